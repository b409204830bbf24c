// One member for each group of helpers that a standalone module can import.
const bound = (type) => ({
  $id: type,
  $ref: "list",
  $defs: { item: { $dynamicAnchor: "item", type } },
});
const link = (name) => ({ properties: { next: { $ref: "#/properties/chain" } }, required: [name] });

/** What `format-1.js` was generated from, with formats asserted. */
export const schema = {
  properties: {
    price: { type: "number", multipleOf: 0.01, maximum: 9007199254740993n },
    name: { type: "string", minLength: 2, maxLength: 3 },
    day: { format: "date" },
    set: {
      uniqueItems: true,
      contains: { const: { a: 1 } },
      unevaluatedItems: { type: "integer" },
    },
    open: {
      anyOf: [{ properties: { a: { type: "null" } } }, { minProperties: 1 }],
      if: { properties: { b: { minimum: 1 } } },
      unevaluatedProperties: false,
    },
    tag: {
      oneOf: [1, 2].map((kind) => ({ properties: { kind: { const: kind } }, required: ["kind"] })),
    },
    lists: { prefixItems: [{ $ref: "number" }, { $ref: "string" }] },
    loop: { anyOf: [{ type: "null" }, { $ref: "#/properties/loop" }] },
    chain: { oneOf: [link("a"), link("b")] },
  },
  $defs: {
    list: {
      $id: "list",
      items: { $dynamicRef: "#item" },
      $defs: { item: { $dynamicAnchor: "item" } },
    },
    n: bound("number"),
    s: bound("string"),
  },
};

export const valid = [
  { price: 0.07, name: "😀😀", day: "2024-02-29", set: [{ a: 1 }, 2], open: { a: null, b: 1 } },
  {
    price: 9007199254740993n,
    tag: { kind: 2n },
    lists: [[1], ["a"]],
    loop: null,
    chain: { a: 1, next: { b: 1 } },
  },
];

export const invalid = [
  { price: 0.075 },
  { price: 9007199254740994n },
  { name: "😀" },
  { day: "2023-02-29" },
  { set: [{ a: 1 }, 2, 2] },
  { set: [{ a: 1 }, "x"] },
  { open: { a: 1 } },
  { open: { b: 0 } },
  { tag: { kind: 3 } },
  { lists: [["a"]] },
  { loop: 1 },
  { chain: { a: 1, next: {} } },
];
