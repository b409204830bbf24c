import { join } from "node:path";
import { compile } from "jsonvet";
import { validateFile } from "jsonvet/node";
import { expect, test } from "vitest";
import { folderWith, jv } from "../support/files.js";

const POST = { type: "object", properties: { draft: { type: "boolean" } } };
const validate = (text, schema = POST) =>
  validateFile(compile(schema), join(folderWith({ "post.md": text }), "post.md"));

test.each([
  ["YAML", "---\ntitle: a\ndraft: 1\n---\n\n---\n\n{ not: YAML", 3, 8],
  ["YAML that ends with dots", "---\ndraft: 1\n...\nText", 2, 8],
  ["TOML", '+++\ntitle = "a"\ndraft = 1\n+++\n', 3, 9],
  ["Windows text", "\ufeff--- \r\ndraft: 1\r\n--- \r\nText\r\n", 2, 8],
  ["UTF-16", Buffer.from("\ufeff---\ndraft: 1\n---", "utf16le"), 2, 8],
  ["a file that starts with blank lines", "\n\n---\ndraft: 1\n---\n", 4, 8],
  ["a file that is all JSON", '{\n"draft": 1}', 2, 10],
])("an issue in %s has the line and column of the file", (_, text, line, column) =>
  expect(validate(text).issues).toMatchObject([{ path: ["draft"], line, column }]),
);

test.each(["", "# Title\n\n---\ndraft: 1\n---\n", "[a link](b)", "---\n---\n", "+++\n+++\n"])(
  "%j has no members",
  (text) => expect(validate(text)).toEqual({ valid: true, value: {} }),
);

test("an issue says so if there is no front matter, or if it is not closed", () => {
  expect(validate("# Title", { required: ["title"] }).issues).toMatchObject([
    { line: 1, message: expect.stringMatching(/"title".*; the file has no front matter$/) },
  ]);
  expect(validate("---\ndraft: true\n\nText").issues).toMatchObject([
    { keyword: "syntax", message: "the front matter is not closed; end it with a line of ---" },
  ]);
});

test("jv reads an instance as Markdown by its name or --syntax, but never a schema", async () => {
  const input = "---\ndraft: 1\n---\n";
  const folder = folderWith({ "s.json": POST, "post.md": input, "README.md": "# Title" });
  for (const args of ["s.json post.md", "--syntax markdown s.json -"])
    expect((await jv(folder, args, { input })).stdout).toContain("- at '/draft': expected a bool");
  expect((await jv(folder, "README.md s.json")).stdout).toContain("schema README.md: failed");
});
