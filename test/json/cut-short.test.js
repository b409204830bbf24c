// Text from a language model: cut off at its token limit, or wrapped in Markdown.
import { compile, parseJson } from "jsonvet";
import { expect, test } from "vitest";
import { thrownBy } from "../support/validators.js";

const { validateJson } = compile({});
const isTruncated = (text, options) => validateJson(text, options).issues[0].params.isTruncated;
const WHOLE = ' {"a": [true, false, null, -1.5e+10, 0], "b\\n\\u00e9é😀": {"c": ""}}';

test("every start of JSON text is cut short, as text or as bytes", () => {
  const bytes = new TextEncoder().encode(WHOLE);
  for (const whole of [WHOLE, bytes])
    for (let end = 0; end < whole.length; end++)
      for (const numbers of ["exact", "double"])
        expect([end, isTruncated(whole.slice(0, end), { numbers })]).toEqual([end, true]);
  for (const text of ["tru", " -", "1e"])
    expect(thrownBy(() => parseJson(text)).isTruncated).toBe(true);
});

test.each([
  ...["[1,]", "{'a'", '{"a" 1', "[tx", "[01", "[1.e", "[1 2", "[1 .", "[--", '["\\x', '["\\u12g'],
  ...["{t", '["a" t', "{} {", "true t", "[NaN", '["a\n', "```json\n{"],
])("%j is malformed, and no more text would mend it", (text) =>
  expect(isTruncated(text)).toBeUndefined(),
);

test.each([
  ['```json\n{"a": 1}\n```', 1],
  ['Here it is:\n```\n{"a": 1}\n```\n', 2],
  ['Here it is:\n\n```json\n{"a": 1}\n```\nAnything else?', 3],
  ['```json {"a": 1} ```', 1],
])("%j is told of its code fence", (text, line) =>
  expect(validateJson(text).issues).toMatchObject([
    { line, column: 1, message: expect.stringContaining("a Markdown code fence; remove the ```") },
  ]),
);

test("a fence on the line of the data is not removed with its line", () =>
  expect(validateJson("```json {} ```").issues[0].message).toContain("remove the ``` marks"));

test("a fence inside a string is not blamed", () =>
  expect(validateJson('{"code": "```\nx\n```\n",}').issues[0].message).not.toContain("fence"));

test("bytes are UTF-8, with or without a byte-order mark, and others are an issue", () => {
  expect(validateJson(Buffer.from('\ufeff"é\ufffd"')).value).toBe("é\ufffd");
  expect(compile(false).validateJson(Buffer.from("\n 1")).issues).toMatchObject([{ line: 2 }]);
  expect(validateJson(Buffer.from('[\n"é"]', "latin1")).issues).toMatchObject([
    { keyword: "syntax", line: 2, column: 2, message: expect.stringContaining("not UTF-8") },
  ]);
});
