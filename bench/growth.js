// Inputs on which validators commonly grow too fast. The tests check the outcomes of these too.
import { builtInFormatNames } from "../dist/formats/table.js";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const named = (count, make) =>
  Object.fromEntries(times(count, (index) => [`p${index}`, make(index)]));

function expression(depth, leaf) {
  return depth === 0
    ? { value: leaf, op: "number" }
    : { operand: expression(depth - 1, leaf), op: "sqrt" };
}

const operator = (op) => ({
  type: "object",
  properties: { operand: { $ref: "#" }, op: { const: op } },
  required: ["operand", "op"],
});

/**
 * Each case is its size, and a function from a size to a schema, valid data and invalid data.
 *
 * @type {Record<string, [number, (size: number) => [object, unknown, unknown]]>}
 */
export const GROWTH = {
  "uniqueItems, small objects": [
    20_000,
    (size) => {
      const items = times(size, (id) => ({ id, name: `n${id}` }));
      return [{ uniqueItems: true }, items, [...items, { name: "n7", id: 7 }]];
    },
  ],
  properties: [
    3000,
    (size) => [
      {
        properties: named(size, (minimum) => ({ type: "integer", minimum })),
        required: Object.keys(named(size, Number)),
        additionalProperties: false,
      },
      named(size, Number),
      { ...named(size, Number), [`p${size - 1}`]: -1 },
    ],
  ],
  "oneOf constants": [
    3000,
    (size) => [
      { oneOf: times(size, (index) => ({ const: `v${index}` })) },
      `v${size - 1}`,
      "other",
    ],
  ],
  "enum strings": [
    3000,
    (size) => [{ enum: times(size, (index) => `v${index}`) }, `v${size - 1}`, "other"],
  ],
  "expression tree, tag last": [
    20,
    (size) => [
      {
        oneOf: [
          ...["neg", "abs", "sqrt"].map(operator),
          {
            type: "object",
            properties: { value: { type: "number" }, op: { const: "number" } },
            required: ["value", "op"],
          },
        ],
      },
      expression(size, 1),
      expression(size, "one"),
    ],
  ],
  "doubling allOf": [
    30,
    (size) => {
      const $defs = named(size, (index) => ({
        allOf: times(2, () => ({ $ref: `#/$defs/p${index + 1}` })),
      }));
      return [
        { $ref: "#/$defs/p0", $defs: { ...$defs, [`p${size}`]: { type: "integer" } } },
        1,
        "one",
      ];
    },
  ],
  "items that all fail": [
    100_000,
    (size) => [{ items: { type: "string" } }, times(size, String), times(size, Number)],
  ],
};

export const FORMATS = builtInFormatNames();

/** Long strings that go wrong only at their end, in the shapes that make patterns backtrack. */
export function nearMisses(length) {
  const starts = [
    "",
    "a@",
    "http://",
    "http://a.b/",
    "/",
    "#/",
    "0/",
    "P",
    "{",
    '"',
    "1.0.0-",
    "2020-01-01T00:00:00.",
    "00:00:00.",
  ];
  const units = ["a", "1", "a.", "a-", "1:", "/", "%41", "\u00fc", "(", "a@", "{a}", "\\p{L}"];
  return starts.flatMap((start) =>
    units.map((unit) => `${start}${unit.repeat(length / unit.length)}\n~[ `),
  );
}
