// Files with what came along when their text was copied.
import { expect, test } from "vitest";
import { folderWith, jv, read } from "../support/files.js";

const FENCE = "a Markdown code fence; remove the ``` lines, and any text outside them";
const SPACE = "a no-break space (U+00A0); replace it with an ordinary space";

test.each([
  ["a.json", "```json\n{}\n```\n", 1],
  ["a.json", "Here it is:\r\n\r\n```json\r\n{}\r\n```\r\n", 3],
  ["a.json", "{}\n```", 2],
  ["a.jsonc", "```\n{}\n```", 1],
  ["a.json5", "```\n{}\n```", 1],
  ["a.yaml", "```yaml\na: 1\n```\n", 1],
  ["a.yaml", "\n```yaml\n- a\n```\nThat is all.\n", 2],
  ["a.yaml", "a: 1\n```\n", 2],
  ["a.jsonl", "{}\n{}\n```\n", 3],
  ["a.toml", "```toml\na = 1\n```\n", 1],
  [".toolrc", "```\na: 1\n```\n", 1],
])("a code fence in %s is named: %j", (name, text, line) =>
  expect(() => read(name, text)).toThrow(`line ${line}, column 1: ${FENCE}`),
);

test.each([
  ["a.yaml", "a:\xa01\nb: 2\n", "line 1, column 3"],
  ["a.yaml", "a: 1\nb:\xa02\nc: 3\n", "line 2, column 3"],
  ["a.yaml", "a:\xa0\n  b: 1\n", "line 1, column 3"],
  ["a.yaml", "- a\n-\xa0b\n", "line 2, column 2"],
  ["a.yaml", 'a: "x:\xa0y"\nb:\xa02\n', "line 2, column 3"],
  ["a.yaml", "a:\n\xa0\xa0- b\n", "line 2, column 1"],
  ["a.json", '{"a":\xa01}', "line 1, column 6"],
  ["a.jsonc", '{\n\xa0"a": 1}', "line 2, column 1"],
  ["a.toml", "a =\xa01", "line 1, column 4"],
])("a no-break space in %s is named: %j", (name, text, place) =>
  expect(() => read(name, text)).toThrow(
    new RegExp(`${name}: ${place}: .*no-break space \\(U\\+00A0\\); replace`),
  ),
);

test.each([
  ["a.json", "[1,\u200b2]", "an invisible character (U+200B); remove it"],
  ["a.json", "[-Infinity]", "column 2: -Infinity, which JSON does not allow"],
  ["a.toml", "a = 1\rb = 2\r", "a line ends with CR alone"],
  [
    "a.yaml",
    "a: |\n  ```\n  b:\xa01\n  ```\nc: @d\n",
    "line 5, column 4: invalid YAML: a value cannot start with @",
  ],
  ["a.toml", 'a = ?\nb = """\n```\nx\n```\n"""\n', "line 1, column 5: invalid TOML"],
])("the true cause in %s is named: %j", (name, text, message) =>
  expect(() => read(name, text)).toThrow(message),
);

test("a fence or a no-break space inside a value is kept", () =>
  expect(read("a.yaml", "a: |\n  ```\nb: c:\xa0d\n")).toEqual({ a: "```\n", b: "c:\xa0d" }));

test.each([
  ["a.jsonl", "```\n{}\n```\n", `- at line 3, column 1: ${FENCE}`],
  ["a.yaml", "a:\xa01\n", `; it has ${SPACE}`],
  ["a.yaml", "a:\n\xa0\xa0b: 1\n", `; it has ${SPACE}`],
])("jv explains %s: %j", async (name, text, message) => {
  const schema = { type: "object", properties: { a: {} }, additionalProperties: false };
  const { stdout } = await jv(folderWith({ "s.json": schema, [name]: text }), ["s.json", name]);
  expect(stdout).toContain(message);
});
