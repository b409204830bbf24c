import fc from "fast-check";
import JSON5 from "json5";
import { expect, test } from "vitest";
import { ExactNumber } from "../../dist/index.js";
import { DocumentError } from "../../dist/node/index.js";
import { parseJson5 } from "../../dist/parsers/json5.js";
import { folderWith, jv } from "../support/files.js";
import { byLength } from "../support/length.js";

test("numbers stay exact in each of JSON5's spellings", () =>
  expect(
    parseJson5("[0x20000000000001, -0XfF, +.5, 5., 5.e1, .10000000000000000001, -Infinity]").value,
  ).toEqual([
    2n ** 53n + 1n,
    -255,
    0.5,
    5,
    50,
    new ExactNumber("0.10000000000000000001"),
    -Infinity,
  ]));

test("random text is read or refused as the reference parser has it", () => {
  const piece = fc.constantFrom(
    ...`{}[],:'"\\ \n\t01+-.exua$é\u00a0`,
    ...["//", "/*", "*/", "null", "true", "NaN", "Infinity", "\\u0061", "0x", "\r\n", "__proto__"],
  );
  const inside = fc.constantFrom("_", "[_]", "{_:1}", "{a:_}", "'_'", "[1_]");
  const texts = fc
    .tuple(inside, fc.string({ unit: piece, maxLength: 4 }))
    .map(([outer, inner]) => outer.replace("_", () => inner));
  const outcome = (read, Refusal) => {
    try {
      return [read()];
    } catch (error) {
      return error instanceof Refusal || error;
    }
  };
  fc.assert(
    fc.property(texts, (text) => {
      expect(outcome(() => parseJson5(text).value, DocumentError)).toEqual(
        outcome(() => JSON5.parse(text), SyntaxError),
      );
    }),
    { seed: 5, numRuns: byLength(2000, 10_000) },
  );
});

test("a line separator in a string is text, and prints no warning", async () => {
  const files = { "s.json": { const: "\u2028\n" }, "a.json5": "// \u2028'\u2028\\\u2029\\n'" };
  expect(await jv(folderWith(files), "s.json a.json5")).toMatchObject({ code: 0, stderr: "" });
});

test("issues and syntax errors have a line and a column", async () => {
  const folder = folderWith({
    "s.json": { properties: { a: { items: { type: "string" } } }, additionalProperties: false },
    "a.json5": "// é\r\n{a: ['x', 1,],\r\n b: 2}",
    "b.json5": "{\n  a: 1 2}",
    "deep.json5": "[".repeat(100_000),
  });
  const { stdout } = await jv(folder, "-o pretty s.json a.json5 b.json5 deep.json5");
  expect(stdout.match(/^\w+\.json5:.*/gm)).toEqual([
    expect.stringMatching(/^a.json5:2:11: expected a string/),
    expect.stringMatching(/^a.json5:3:2: unknown property/),
    expect.stringMatching(/^b.json5:2:8: invalid JSON5: /),
    "deep.json5:1:100001: invalid JSON5: unexpected end of input",
  ]);
});
