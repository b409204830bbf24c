// A validator that has met few shapes of object generates code for those. Any other must still get its verdict.
import { compile } from "jsonvet";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { fuzzRuns } from "../support/length.js";
import { randomCase } from "../support/random-schemas.js";

/** A validator that has become hot on these documents, and the source that it generated. */
function hotOn(schema, documents) {
  const sources = [];
  const construct = (target, given) => {
    sources.push(given.at(-1));
    return new target(...given);
  };
  vi.stubGlobal("Function", new Proxy(Function, { construct }));
  onTestFinished(() => vi.unstubAllGlobals());
  const { is } = compile(schema);
  for (let call = 0; sources.length === 0; call++) is(documents[call % documents.length]);
  vi.unstubAllGlobals();
  return { is, source: sources.at(-1) };
}

const NAMES = Array.from("abcdefgh");
const properties = Object.fromEntries(NAMES.map((name) => [name, { type: "integer" }]));
const USUAL = { a: 1, b: 2, c: 3 };
const hidden = (name, value) =>
  Object.defineProperty({ ...USUAL }, name, { value, enumerable: false });

describe.each([
  ["an open object", { properties, required: ["a"] }],
  ["a closed object", { properties, required: ["a"], additionalProperties: false }],
  ["an object with a pattern", { properties, patternProperties: { "^[bz]": { maximum: 5 } } }],
])("%s", (_, schema) => {
  test("is read by name once it has had one shape, and not once it has had many", () => {
    const varied = NAMES.map((name) => ({ a: 1, [name]: 1 }));
    expect(hotOn(schema, [USUAL]).source).toContain('v["c"]');
    expect(hotOn(schema, varied).source).not.toContain('v["c"]');
  });

  test("then gets the same verdicts in any other shape", () => {
    const others = [
      ...[{}, { a: 1 }, { a: 1, b: 2 }, { c: 3, b: 2, a: 1 }, new Uint8Array(3)],
      ...["a", "b", "c", "h", "z"].flatMap((name) => [
        ...[9, "text", undefined].map((value) => ({ ...USUAL, [name]: value })),
        hidden(name, "text"),
        hidden(name, 1),
        Object.assign(Object.create({ [name]: "text" }), { a: 1, b: 2 }),
      ]),
      Object.create(USUAL),
    ];
    const wanted = others.map(compile(schema, { engine: "closures" }).is);
    expect(others.map(hotOn(schema, [USUAL]).is)).toEqual(wanted);
    expect(new Set(wanted).size).toBe(2);
  });
});

test("a name that only the data has is not kept in the code", () => {
  const schema = { properties, additionalProperties: { type: "integer" } };
  expect(hotOn(schema, [{ ...USUAL, secret: 1 }]).source).not.toContain("secret");
});

test("on random schemas, the data that a validator got hot on changes no verdict", () => {
  const verdicts = new Set();
  for (let seed = 0; seed < fuzzRuns(60, 1500); seed++) {
    const { schema, instances } = randomCase(seed);
    const cold = compile(schema, { engine: "closures" }).is;
    const all = [...instances(20, cold)];
    const wanted = all.map(cold);
    const [largest] = all
      .filter(cold)
      .sort((a, b) => JSON.stringify(b).length - JSON.stringify(a).length);
    expect(all.map(hotOn(schema, [largest]).is), `seed ${seed}`).toEqual(wanted);
    for (const verdict of wanted) verdicts.add(verdict);
  }
  expect(verdicts.size).toBe(2);
});
