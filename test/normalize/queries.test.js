// Flat objects of text, as query strings are, have quick paths of their own in generated edits.
import { compile, stringifyJson } from "jsonvet";
import { expect, test } from "vitest";
import { seeded } from "../../bench/random.js";
import { fuzzRuns } from "../support/length.js";

const NAMES = ["a", "b", "c", "constructor"];
const TEXTS = [
  "1",
  "7",
  "1.5",
  "",
  "true",
  "on",
  "9007199254740993",
  "null",
  "x",
  ["1", "x"],
  ["7"],
  { other: "1" },
];
const MEMBERS = [
  {},
  { type: "integer", maximum: 5 },
  { type: "integer", default: 9 },
  { type: ["null", "boolean", "number"] },
  { type: ["boolean", "array"], items: { type: "integer" } },
  { type: "array", items: { type: "array", items: { type: "number" } } },
  { type: "array", prefixItems: [{ type: "integer" }, { default: "filled" }] },
  { type: "string", minLength: 2 },
  { $ref: "#" },
];

test.each([true, "form", "loose", "scalars"])(
  "with coerce: %j, they give what the editor gives",
  (coerce) => {
    const { next, pick, many } = seeded(26);
    const verdicts = { true: 0, false: 0 };
    const runs = fuzzRuns(100, 1000);
    for (let run = 0; run < runs; run++) {
      const schema = {
        type: "object",
        properties: Object.fromEntries(many(1, 4, () => [pick(NAMES), pick(MEMBERS)])),
        required: many(0, 1, () => pick(NAMES)),
        additionalProperties: false,
        ...(next() < 0.2 && { maxProperties: 1 }),
      };
      const normalizers = ["generated", "closures"].map((engine) =>
        compile(schema, { engine }).normalizer({
          coerce,
          numbers: run % 2 ? "exact" : "double",
          defaults: true,
          strip: true,
          inPlace: true,
        }),
      );
      for (let query = 0; query < 20; query++) {
        const given = Object.fromEntries(
          many(0, 4, () => [pick([...NAMES, "other"]), pick(TEXTS)]),
        );
        const [found, wanted] = normalizers.map((normalize) => {
          const data = JSON.parse(JSON.stringify(given));
          const { valid, value, issues } = normalize(data);
          return { valid, isSame: value === data, text: stringifyJson([data, issues]) };
        });
        expect(found, JSON.stringify({ schema, given })).toEqual(wanted);
        verdicts[wanted.valid]++;
      }
    }
    expect(Math.min(verdicts.true, verdicts.false)).toBeGreaterThan(runs * 3);
  },
);

const CLOSED = {
  properties: { a: { type: "integer" } },
  required: ["a"],
  additionalProperties: false,
};
const stripping = (engine, schema = CLOSED) =>
  compile(schema, { engine }).normalizer({ strip: true, inPlace: true });

test.each(["generated", "closures"])(
  "on %s, a member that is not enumerable is absent",
  (engine) => {
    const withHidden = (value) => Object.defineProperty({ other: 1 }, "a", { value });
    expect(stripping(engine)(withHidden(1)).valid).toBe(false);
    const optional = stripping(engine, { ...CLOSED, required: [] });
    optional({ other: 1 });
    expect(optional(withHidden("text")).valid).toBe(true);
  },
);

test("a polluted prototype cannot stand in for the data", () => {
  const normalize = stripping("closures");
  Object.defineProperty(Object.prototype, "twin", {
    value: { a: 1 },
    writable: true,
    configurable: true,
  });
  try {
    expect(normalize({ a: "text" }).valid).toBe(false);
  } finally {
    delete Object.prototype.twin;
  }
});
