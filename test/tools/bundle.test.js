import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Compiler } from "jsonvet";
import { compileFile } from "jsonvet/node";
import { bundle } from "jsonvet/tools";
import { expect, test } from "vitest";
import { folderWith, jv } from "../support/files.js";
import { DRAFT, expectVerdicts } from "../support/validators.js";

import { string } from "./schemas.js";

test.each([4, 7, 2020])(
  "in draft %s embeds files that refer to each other, and names no local path",
  async (draft) => {
    const $schema = DRAFT[draft];
    const folder = folderWith({
      "a/main.json": {
        $schema,
        type: "array",
        items: { $ref: "../b/item.json" },
        definitions: { unused: { $ref: "other.json" } },
      },
      "a/other.json": { $schema },
      "b/item.json": {
        $schema,
        $ref: "#/definitions/item",
        definitions: { item: { anyOf: [string, { $ref: "../a/main.json" }] } },
      },
    });
    expect((await jv(folder, "bundle a/main.json --out out/all.json")).code).toBe(0);
    const text = readFileSync(join(folder, "out/all.json"), "utf8");
    expect([text.includes("file:"), text.includes('"other.json": {')]).toEqual([false, true]);
    expectVerdicts(JSON.parse(text), [["a", ["b"]]], [[1], [[1]]]);
    expect(compileFile(join(folder, "out/all.json")).is([[1]])).toBe(false);
  },
);

test("takes a part of a document, and a document whose id is not its URL", () => {
  const compiler = new Compiler()
    .addResource("https://example.com/a", { $defs: { x: { $ref: "b#n" } } })
    .addResource("https://example.com/b", {
      $id: "urn:my:b",
      $defs: { n: { $anchor: "n", ...string } },
    });
  expectVerdicts(bundle(compiler.compile("https://example.com/a#/$defs/x")), ["a"], [1]);
});
