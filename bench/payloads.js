// API payloads: regular in shape, which is where the peers are at their best.
import { seeded } from "./random.js";

const { next, int, pick, many, text, word } = seeded(2020);

const string = { type: "string" };
const integer = { type: "integer" };
const number = { type: "number" };
const boolean = { type: "boolean" };
const closed = (properties, required = Object.keys(properties)) => ({
  type: "object",
  properties,
  required,
  additionalProperties: false,
});

const uuid = () => [8, 4, 4, 4, 12].map((length) => text("0123456789abcdef", length)).join("-");
const timestamp = () => new Date(1.7e12 + int(0, 1e10)).toISOString();
const EVENTS =
  "created updated deleted opened closed paid refunded shipped viewed shared rated flagged".split(
    " ",
  );
const tree = (depth) => ({
  name: word(),
  size: int(0, 999),
  children: depth === 0 ? [] : many(0, 4, () => tree(depth - 1)),
});

const PAYLOADS = {
  "small object": [
    closed({
      id: { ...integer, minimum: 1 },
      name: { ...string, minLength: 1, maxLength: 50 },
      active: boolean,
      score: number,
      role: { enum: ["admin", "editor", "viewer"] },
    }),
    () => ({
      id: int(1, 1e6),
      name: word(),
      active: next() < 0.5,
      score: next() * 100,
      role: pick(["admin", "editor", "viewer"]),
    }),
  ],
  order: [
    closed(
      {
        id: { ...string, format: "uuid" },
        email: { ...string, format: "email" },
        placed: { ...string, format: "date-time" },
        note: { ...string, maxLength: 200 },
        lines: {
          type: "array",
          minItems: 1,
          items: closed({
            sku: { ...string, pattern: "^[A-Z]{3}-[0-9]{4}$" },
            quantity: { ...integer, minimum: 1 },
            price: { ...number, exclusiveMinimum: 0 },
          }),
        },
      },
      ["id", "email", "placed", "lines"],
    ),
    () => ({
      id: uuid(),
      email: `${word()}@${word()}.example`,
      placed: timestamp(),
      ...(next() < 0.3 && { note: word() }),
      lines: many(1, 6, () => ({
        sku: `${text("ABCDEFGH", 3)}-${int(1000, 9999)}`,
        quantity: int(1, 9),
        price: int(1, 9999) / 100,
      })),
    }),
  ],
  "tagged union": [
    {
      oneOf: EVENTS.map((type) =>
        closed({ type: { const: type }, id: integer, [`${type}By`]: string, at: number }),
      ),
    },
    () => {
      const type = pick(EVENTS);
      return { type, id: int(1, 1e6), [`${type}By`]: word(), at: next() * 1e9 };
    },
  ],
  unevaluated: [
    {
      type: "object",
      allOf: [{ $ref: "#/$defs/entity" }, { $ref: "#/$defs/audited" }],
      properties: { title: string, tags: { type: "array", items: string } },
      required: ["title"],
      unevaluatedProperties: false,
      $defs: {
        entity: { properties: { id: integer, version: integer }, required: ["id"] },
        audited: { properties: { author: string, draft: boolean }, required: ["author"] },
      },
    },
    () => ({
      id: int(1, 1e6),
      version: int(1, 9),
      author: word(),
      draft: next() < 0.5,
      title: word(),
      tags: many(0, 4, word),
    }),
  ],
  "open object": [
    { type: "object", properties: { id: integer, event: string, live: boolean }, required: ["id"] },
    () => ({
      id: int(1, 1e6),
      event: pick(EVENTS),
      ...Object.fromEntries(EVENTS.map((name) => [`${name}At`, int(0, 1e9)])),
    }),
  ],
  tree: [
    closed({ name: string, size: integer, children: { type: "array", items: { $ref: "#" } } }),
    () => tree(4),
  ],
  tuples: [
    {
      type: "array",
      items: {
        type: "array",
        prefixItems: [
          { ...number, minimum: -180, maximum: 180 },
          { ...number, minimum: -90, maximum: 90 },
        ],
        minItems: 2,
        maxItems: 2,
      },
    },
    () => many(100, 200, () => [next() * 360 - 180, next() * 180 - 90]),
  ],
};

/** @returns {import("./workloads.js").Workload[]} */
export function payloads() {
  return Object.entries(PAYLOADS).map(([name, [schema, make]]) => ({
    name,
    schema: JSON.stringify({ $schema: "https://json-schema.org/draft/2020-12/schema", ...schema }),
    documents: many(300, 300, () => JSON.stringify(make())),
    formats: true,
    valid: true,
  }));
}
