import { invalid, schema } from "./cases.js";

const closed = (properties, required = []) => ({
  type: "object",
  properties,
  required,
  additionalProperties: false,
});
const pet = (kind, name) =>
  closed({ kind: { const: kind }, [name]: { type: "integer" } }, ["kind"]);

const form = closed(
  {
    name: { type: "string", minLength: 2, maxLength: 5 },
    age: { type: "integer", minimum: 18, exclusiveMaximum: 99 },
    zip: { type: "string", pattern: "^\\d{5}$" },
    plan: { enum: ["free", "team"], default: "free" },
    tags: { type: "array", items: { type: "integer" }, minItems: 1, maxItems: 2 },
    terms: { const: true },
  },
  ["name"],
);
const FORMS = [
  { name: "Ada", age: "20", tags: "[1]", terms: "on", plan: "" },
  { nmae: "Ada", age: "7", zip: "1", plan: "teem", tags: [], terms: false },
  { name: "A", age: "99999999999999999999", tags: ["", "x", 1, 2] },
  { other: "Ada", tags: 1 },
  null,
];

const others = {
  ...closed({
    pet: { oneOf: [pet("cat", "lives"), pet("dog", "tricks")] },
    level: { anyOf: [{ enum: ["off", "warn"] }, { type: "integer", minimum: 0, maximum: 2 }] },
    time: { pattern: "^\\d\\d:\\d\\d$", description: "A time", examples: ["09:00"] },
    "the plan": { ...closed({ days: { type: "integer" } }, ["days"]), maxProperties: 1 },
    env: { propertyNames: { pattern: "^[A-Z]+$" }, additionalProperties: { type: "string" } },
    pair: { prefixItems: [{ const: 1 }, false], items: false },
    some: { contains: { const: 1 }, maxContains: 1, not: { contains: { const: 0 } } },
    token: { type: "string", writeOnly: true, errorMessage: { type: "not ${0}" } },
    card: { allOf: [{ dependentRequired: { number: ["cvc"] } }], not: { required: ["pin"] } },
    path: { $id: "path", if: { properties: { a: { const: 1 } } }, then: { required: ["b"] } },
  }),
  patternProperties: { "^x_": false },
};
const OTHERS = [
  { pet: { kind: "cat", tricks: 1 }, level: "wran", time: "9:00", token: 7 },
  { pet: {}, level: 3, "the plan": {}, days: 7, x_a: 1, zzz: 1 },
  { env: { a: 1 }, pair: [2, 1, 1], some: [1, 1, 0], card: { number: 1, pin: 1 }, path: {} },
];
const conditional = {
  if: { required: ["a"] },
  then: { properties: { b: { type: "array", default: [1] } } },
};

/** What each `format-2-NAME.js` was generated from: its schema, the options of `compile` and of `standalone`, and data. */
export const modules = {
  verdicts: [schema, { assertFormat: true }, {}, invalid],
  plain: [form, {}, { messages: "de" }, FORMS],
  form: [
    form,
    {},
    { messages: "form/en", normalize: { coerce: "form", defaults: true, numbers: "exact" } },
    FORMS,
  ],
  loose: [
    conditional,
    { omitValues: true },
    { normalize: { coerce: "loose", defaults: true } },
    [{ a: 1 }, { a: 1, b: 2 }, { a: 1, b: {} }],
  ],
  others: [others, {}, { messages: "fr" }, OTHERS],
};

/** What these modules say of their data, as `format-2.json` records it. Words may get better, so it records only that each has some. */
export function said(loaded) {
  const results = Object.values(modules).map(([, , , cases], index) =>
    cases.map((data) => {
      const { value, issues } = loaded[index].validate(data);
      return (
        value ??
        issues.map(({ keyword, instanceLocation, keywordLocation, message, params }) =>
          [
            keyword,
            instanceLocation,
            keywordLocation,
            Object.keys(params).sort(),
            /^(?!.*undefined)./.test(message),
          ].join(" "),
        )
      );
    }),
  );
  return JSON.stringify(results, null, 2);
}
