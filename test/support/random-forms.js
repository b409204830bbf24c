// Random schemas of the kind that people write for forms and requests, with data that has people's mistakes.

import { seeded } from "../../bench/random.js";

const NAMES = [
  "name",
  "email",
  "age",
  "plan",
  "tags",
  "address",
  "newsletter",
  "zip code",
  "a/b",
  "lines",
];
const WRONG = [
  7,
  "7",
  "",
  "on",
  "true",
  "fre",
  "x",
  null,
  true,
  false,
  1.5,
  [],
  ["a", "a"],
  "[1]",
  {},
  { name: 1 },
];

/** `instances` are valid at first, and then get up to three mistakes. */
export function randomForm(seed) {
  const { next, pick, many } = seeded(Math.imul(seed, 0x9e3779b1) >>> 0);
  const sometimes = (share, part) => (next() < share ? part : {});
  // One form in three has nothing but plain keywords.
  const extras = seed % 3 === 0 ? 0 : 0.12;
  const $defs = {};

  /** Each gives a schema, and a value that passes it. */
  const scalars = [
    () => [{ type: "string", ...sometimes(0.5, { minLength: 2, maxLength: 5 }) }, "ada"],
    () => [{ type: "string", format: "email" }, "a@example.com"],
    () => [
      {
        type: "string",
        pattern: "^\\d+$",
        ...sometimes(extras, { description: "Digits", examples: ["1"] }),
      },
      "12",
    ],
    () => [
      { type: pick(["integer", "number"]), minimum: 2, ...sometimes(0.3, { exclusiveMaximum: 7 }) },
      3,
    ],
    () => [{ type: pick(["boolean", ["boolean", "null"], ["integer", "boolean"]]) }, true],
    () => [{ ...sometimes(0.5, { type: "string" }), enum: ["free", "team"] }, "team"],
    () => [{ enum: [1, 7] }, 1],
    () => [{ const: true }, true],
  ];
  function list(depth) {
    const [items, item] = field(depth - 1);
    return [
      { type: "array", items, ...sometimes(0.3, { minItems: 1, uniqueItems: true }) },
      [item],
    ];
  }
  function object(depth) {
    const fields = [...new Set(many(1, 5, () => pick(NAMES)))].map((name) => [
      name,
      field(depth - 1),
    ]);
    const [[first, [, firstValue]], [last]] = [fields[0], fields.at(-1)];
    const schema = {
      type: "object",
      ...sometimes(0.3, { required: [] }),
      properties: Object.fromEntries(fields.map(([name, [part]]) => [name, part])),
      ...sometimes(0.5, { additionalProperties: false }),
      required: fields.map(([name]) => name).filter(() => next() < 0.5),
      ...sometimes(extras, { dependentRequired: { [first]: [last] } }),
      ...sometimes(extras, {
        if: { properties: { [first]: { const: firstValue } } },
        then: { required: [last] },
      }),
    };
    return [schema, Object.fromEntries(fields.map(([name, [, value]]) => [name, value]))];
  }
  function field(depth) {
    const choice = depth > 0 ? next() : 1;
    let [schema, value] =
      choice < 0.15 ? object(depth) : choice < 0.35 ? list(depth) : pick(scalars)();
    schema = {
      ...schema,
      ...sometimes(0.15, { default: value }),
      ...sometimes(0.05, { writeOnly: true }),
      ...sometimes(extras / 2, {
        errorMessage: pick([`not \${0}`, { type: "type" }, { required: "fill in" }]),
      }),
    };
    if (next() < extras / 2) schema = { anyOf: [schema, { type: "null" }] };
    if (next() > 0.1) return [schema, value];
    const name = `d${Object.keys($defs).length}`;
    $defs[name] = schema;
    return [{ $ref: `#/$defs/${name}` }, value];
  }
  const [root, valid] = object(3);

  function damage(value) {
    const keys = typeof value === "object" && value !== null ? Object.keys(value) : [];
    if (keys.length === 0 || next() < 0.05)
      return next() < 0.3 ? String(value) : structuredClone(pick(WRONG));
    const [key, choice] = [pick(keys), next()];
    if (Array.isArray(value)) return choice < 0.3 ? value[0] : value.with(key, damage(value[key]));
    const { [key]: part, ...rest } = value;
    if (choice < 0.15) return rest;
    if (choice < 0.35) return { ...rest, [pick([`${key}s`, key.toUpperCase(), "other"])]: part };
    return { ...value, [key]: damage(part) };
  }
  const instances = (count) =>
    Array.from({ length: count }, () =>
      many(0, 3, () => damage).reduce((value, next) => next(value), valid),
    );
  return { schema: { ...root, $defs }, instances };
}
