// Random schemas of the kind that servers have, with requests that need edits or have a fault.
import { seeded } from "../../../bench/random.js";

const NAMES = ["id", "kind", "a/b", "~", "it's", "0", "length", ...Array.from("abcdefghijklm")];
const SCALARS = [null, false, true, 0, 1, 7, 1.5, "", "1", "1.5", "true", "null", "abc", " a "];
const FITTING = {
  string: ["abc", " a ", 7],
  integer: [1, 7, "1"],
  number: [1.5, 7, "1.5"],
  boolean: [true, false, "true"],
};
const OPTIONS = {
  allErrors: [false, true],
  coerceTypes: [false, true, "array"],
  useDefaults: [false, true, "empty"],
  removeAdditional: [false, true, "all", "failing"],
  inlineRefs: [true, false],
  ownProperties: [false, false, true],
  jsPropertySyntax: [false, false, true],
  verbose: [false, false, true],
};

/** Keywords of each kind that is defined by a function. Their errors show the context that they got. */
export function addFunctions(ajv) {
  function notFirst(_value, _data, _schema, { instancePath, parentData, parentDataProperty }) {
    const params = { instancePath, parentDataProperty, inList: Array.isArray(parentData) };
    notFirst.errors = [{ keyword: "notFirst", message: "is first", params }];
    return parentDataProperty !== 0 && parentDataProperty !== "a";
  }
  function trim(data, { parentData, parentDataProperty }) {
    parentData[parentDataProperty] = data.trim();
    return true;
  }
  return ajv.addVocabulary([
    { keyword: "notFirst", validate: notFirst },
    { keyword: "odd", type: "number", errors: false, compile: () => (data) => data % 2 === 1 },
    { keyword: "trim", type: "string", modifying: true, schema: false, validate: trim },
  ]);
}

export function randomRequest(seed) {
  const { next, int, pick, many } = seeded(Math.imul(seed + 1, 0x85ebca6b) >>> 0);
  const sometimes = (chance, members) => (next() < chance ? members : {});
  const definitions = {};

  // Each of these gives a schema, and a function that makes data for it.
  function scalar() {
    const type = pick(Object.keys(FITTING));
    const schema = {
      type,
      ...sometimes(0.15, { nullable: true }),
      ...sometimes(0.3, { default: pick(FITTING[type]) }),
      ...sometimes(0.2, pick([{ maxLength: 3 }, { pattern: "a" }, { minimum: 1 }])),
      ...sometimes(0.1, pick([{ enum: FITTING[type] }, { maximum: { $data: "1/a" } }])),
      ...sometimes(0.15, { [pick(["notFirst", "odd", "trim"])]: true }),
    };
    return [schema, () => pick(FITTING[type])];
  }

  function object(depth, tag) {
    const names = new Set(next() < 0.15 ? NAMES.slice(int(0, 4)) : many(1, 4, () => pick(NAMES)));
    const members = [...names].map((name) => [name, ...part(names.size > 4 ? 0 : depth - 1)]);
    if (tag) members.push(["type", { const: tag }, () => tag]);
    const required = members
      .map(([name]) => name)
      .filter((name) => name === "type" || next() < 0.2);
    const schema = {
      type: "object",
      properties: Object.fromEntries(members),
      required,
      ...sometimes(0.5, { additionalProperties: pick([false, false, { type: "integer" }]) }),
    };
    function make() {
      const given = members.filter(([name]) => next() < (required.includes(name) ? 0.98 : 0.5));
      const entries = given.map(([name, , each]) => [name, each()]);
      if (next() < 0.1) entries.push(["extra", pick(SCALARS)]);
      return Object.fromEntries(next() < 0.5 ? entries : entries.reverse());
    }
    return [schema, make];
  }

  function list(depth) {
    const [items, make] = part(depth - 1);
    const schema = { type: "array", items: next() < 0.2 ? [items, items] : items };
    return [schema, () => (next() < 0.1 ? make() : many(0, 3, make))];
  }

  function union(depth) {
    const branches = ["cat", "dog", "eel"].map((tag) => object(depth, tag));
    const schemas = branches.map(([schema]) => schema);
    const tagged = { type: "object", discriminator: { propertyName: "type" }, oneOf: schemas };
    return [pick([{ oneOf: schemas }, { anyOf: schemas }, tagged]), () => pick(branches)[1]()];
  }

  function nullable(depth) {
    const [schema, make] = part(depth - 1);
    return [{ anyOf: [schema, { type: "null" }] }, () => (next() < 0.2 ? null : make())];
  }

  function extended(depth) {
    const [[base, makeBase], [own, makeOwn]] = [object(depth), object(depth)];
    const condition = { if: { required: ["a"] }, then: base, else: own };
    return [pick([{ allOf: [base, own] }, condition]), () => ({ ...makeBase(), ...makeOwn() })];
  }

  function referred(depth) {
    const [schema, make] = pick([object, list, union])(depth);
    const name = `d${Object.keys(definitions).length}`;
    definitions[name] = schema;
    return [{ $ref: `#/definitions/${name}` }, make];
  }

  function part(depth) {
    const kinds = [scalar, scalar, object, list, union, nullable, extended, referred];
    const [schema, make] = depth <= 0 ? scalar() : pick(kinds)(depth);
    return [schema, () => (next() < 0.03 ? pick(SCALARS) : make())];
  }

  const [schema, make] = pick([object, object, union, extended])(int(2, 3));
  const chosen = Object.entries(OPTIONS).map(([name, values]) => [name, pick(values)]);
  return {
    schema: { ...schema, definitions },
    options: { ...Object.fromEntries(chosen), discriminator: true, $data: true },
    instances: many(30, 30, make),
  };
}
