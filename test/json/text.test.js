import fc from "fast-check";
import { compile, ExactNumber, parseJson } from "jsonvet";
import { expect, test } from "vitest";

const { validateJson } = compile({});
const refuse = { duplicateKeys: "refuse" };

test("numbers are exact unless doubles are asked for, and are judged as they are read", () => {
  const text = "[0.10000000000000001, 9007199254740993]";
  expect(validateJson(text).value).toEqual([
    new ExactNumber("0.10000000000000001"),
    9007199254740993n,
  ]);
  expect(validateJson(text, { numbers: "double" }).value).toEqual(JSON.parse(text));
  const verdicts = (schema, each) =>
    ["exact", "double"].map((numbers) => compile(schema).validateJson(each, { numbers }).valid);
  expect(verdicts({ maximum: 0.1 }, "0.10000000000000001")).toEqual([false, true]);
  expect(verdicts({ type: "number" }, "1e999")).toEqual([true, false]);
  expect(validateJson("[1,\n]", { numbers: "double" }).issues).toMatchObject([
    { keyword: "syntax", line: 2 },
  ]);
  expect(() => validateJson("1", { numbers: "float" })).toThrow("must be one of exact, double");
});

test("a repeated name is an issue at the second, if that is asked for", () => {
  const text = '[{}, {"a": {"a": "a"}, "b": [{"\\\\": 1, "a/": "\\"",\n "\\u0061/": 2}]}]';
  expect(validateJson(text).value[1].b[0]["a/"]).toBe(2);
  expect(validateJson(text, refuse).issues).toMatchObject([
    {
      keyword: "syntax",
      message: 'invalid JSON: the name "a/" comes twice',
      path: [1, "b", 0, "a/"],
      instanceLocation: "/1/b/0/a~1",
      line: 2,
      column: 2,
    },
  ]);
});

test("no text that JSON.stringify writes repeats a name, and any does with one more", () =>
  fc.assert(
    fc.property(fc.jsonValue(), fc.string(), (value, name) => {
      const member = `${JSON.stringify(name)}:${JSON.stringify(value)}`;
      expect(validateJson(`{${member}}`, refuse).valid).toBe(true);
      expect(validateJson(`{${member},${member}}`, refuse).issues[0].path).toEqual([name]);
    }),
    { seed: 13, numRuns: 1000 },
  ));

test("one leading byte-order mark is skipped, and takes no column", () => {
  expect(["\ufeff[1]", "\ufeff9007199254740993"].map((text) => parseJson(text))).toEqual([
    [1],
    9007199254740993n,
  ]);
  expect(compile({ items: false }).validateJson("\ufeff[1]").issues).toMatchObject([
    { line: 1, column: 2 },
  ]);
  expect(validateJson("\ufeff\ufeff1").issues).toMatchObject([{ keyword: "syntax", column: 1 }]);
});

test("a misspelt option is refused, since its check would be lost, and any other is let be", () => {
  expect(() => validateJson("{}", { duplicatekeys: "refuse" })).toThrow(
    'validateJson: "duplicatekeys" is not known; did you mean "duplicateKeys"?',
  );
  expect(validateJson("{}", { signal: 1, context: 2 }).valid).toBe(true);
});
