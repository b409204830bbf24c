// One request, an order with eight lines, under the options and schemas that servers give to Ajv.
import { seeded } from "./random.js";

const { next, int, pick, many, word } = seeded(26);
const string = { type: "string" };
const integer = { type: "integer" };
const object = (properties, required, more) => ({ type: "object", properties, required, ...more });
const CLOSED = { additionalProperties: false };

const EDITS = { useDefaults: true, coerceTypes: true, removeAdditional: true };
const FASTIFY = { ...EDITS, coerceTypes: "array" };
const MIDDY = { allErrors: true, coerceTypes: "array", useDefaults: "empty" };

const MEMBERS = {
  sku: { ...string, minLength: 1 },
  quantity: { ...integer, minimum: 1 },
  stock: integer,
  price: { type: "number" },
  gift: { type: "boolean", default: false },
};
const REQUIRED = ["sku", "quantity", "price"];
const lineWith = (more) => object({ ...MEMBERS, ...more }, REQUIRED, CLOSED);
const { sku, quantity, ...rest } = MEMBERS;
const KINDS = ["book", "toy", "tool"];
const oneOf = KINDS.map((kind) => object({ kind: { const: kind }, ...MEMBERS }, ["kind", "sku"]));
const kind = () => ({ kind: pick(KINDS) });

/** The options, the schema of a line, and what its data has besides the usual members. */
const SETUPS = {
  "no edits": [{}, lineWith()],
  "no edits, allErrors": [{ allErrors: true }, lineWith()],
  edits: [EDITS, lineWith()],
  "edits that are all needed": [EDITS, lineWith(), () => ({ quantity: `${int(1, 9)}`, ref: 1 })],
  "edits with allOf": [
    EDITS,
    { allOf: [object({ sku, quantity }, ["sku", "quantity"]), object(rest, ["price"])] },
  ],
  "edits with oneOf": [EDITS, { oneOf }, kind],
  "edits with a nullable anyOf": [
    EDITS,
    lineWith({ note: { anyOf: [{ type: "null" }, { ...string, maxLength: 40 }] } }),
    () => ({ note: next() < 0.5 ? null : word() }),
  ],
  "edits with discriminator": [
    { ...EDITS, discriminator: true },
    { type: "object", discriminator: { propertyName: "kind" }, oneOf },
    kind,
  ],
  "edits with a recursive $ref": [EDITS, lineWith({ parts: { $ref: "#/properties/lines" } })],
  'useDefaults: "empty"': [MIDDY, lineWith(), () => (next() < 0.5 ? { gift: null } : {})],
  "a validate keyword": [{}, lineWith({ stock: { ...integer, divisibleBy: 5 } })],
  $data: [{ $data: true }, lineWith({ quantity: { ...integer, maximum: { $data: "1/stock" } } })],
  "a scalar to wrap": [
    FASTIFY,
    lineWith({ tags: { type: "array", items: string } }),
    () => ({ tags: word() }),
  ],
};

/** The keyword of the setup that has one. */
export const DIVISIBLE_BY = {
  keyword: "divisibleBy",
  type: "number",
  validate: (divisor, data) => data % divisor === 0,
};

/** Faults that no edit mends. */
const FAULTS = [
  (line) => ({ ...line, quantity: "many" }),
  (line) => ({ ...line, sku: "" }),
  ({ sku: _, ...line }) => line,
];

function order(more, valid) {
  const lines = many(8, 8, () => ({
    sku: word(),
    quantity: int(1, 9),
    stock: 5 * int(2, 20),
    price: int(1, 9999) / 100,
    ...(next() < 0.5 && { gift: true }),
    ...more?.(),
  }));
  const damaged = valid ? -1 : int(0, 7);
  const given = lines.map((line, index) => (index === damaged ? pick(FAULTS)(line) : line));
  return { id: int(1, 1e6), customer: word(), lines: given };
}

/** @returns {import("./workloads.js").Workload[]} */
export function setups(valid) {
  return Object.entries(SETUPS).map(([name, [options, items, more]]) => {
    const members = {
      id: integer,
      customer: string,
      currency: { enum: ["EUR", "USD"], default: "EUR" },
      lines: { type: "array", items },
    };
    const schema = object(members, ["id", "lines"], CLOSED);
    return {
      name,
      schema: JSON.stringify({ $schema: "http://json-schema.org/draft-07/schema#", ...schema }),
      documents: many(100, 100, () => JSON.stringify(order(more, valid))),
      formats: true,
      valid,
      options,
    };
  });
}

/**
 * The same workloads under the edits that Fastify asks for, with the documents that then still pass.
 *
 * @param {import("./workloads.js").Workload[]} workloads
 * @param compile Real Ajv's entry in `VALIDATORS`.
 */
export function withEdits(workloads, compile) {
  return workloads.flatMap((workload) => {
    const validate = compile(JSON.parse(workload.schema), workload.formats, FASTIFY);
    const documents = workload.documents.filter((text) => {
      try {
        return validate(JSON.parse(text));
      } catch {
        // In a recursive schema, Ajv may wrap a scalar in arrays until its stack runs out.
        return false;
      }
    });
    return documents.length === 0 ? [] : { ...workload, documents, options: FASTIFY };
  });
}
