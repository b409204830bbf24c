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

test.each(["bundle", "bundle --flat"])(
  "jv %s only notes a broken reference in an unused definition",
  async (command) => {
    const folder = folderWith({
      "a.json": { items: { $ref: "b.json" }, $defs: { unused: { $ref: "gone.json" } } },
      "b.json": string,
    });
    const { code, stdout, stderr } = await jv(folder, `${command} a.json`);
    expect([code, stderr]).toEqual([
      0,
      "- at '/$defs/unused/$ref': this unused reference leads to no valid schema\n",
    ]);
    expectVerdicts(JSON.parse(stdout), [["a"]], [[1]]);
  },
);

test("a flat bundle has only pointers from its root, and keeps the root's id and names", () => {
  const compiler = new Compiler().addResource("https://example.com/b", {
    $id: "urn:my:b",
    $defs: { name: { $anchor: "n", anyOf: [string, { $ref: "https://example.com/a" }] } },
  });
  const root = {
    $id: "https://example.com/a",
    type: "array",
    items: { $ref: "b#n" },
    $defs: { name: true },
  };
  expect(bundle(compiler.compile(root), { flat: true })).toEqual({
    ...root,
    $schema: DRAFT[2020],
    items: { $ref: "#/$defs/name2" },
    $defs: { name: true, name2: { anyOf: [string, { $ref: "#" }] } },
  });
});

test("a flat bundle converts a second draft to 7 or 2020-12, and to no other", () => {
  const compiler = new Compiler().addResource("old.json", { $schema: DRAFT[7], items: [string] });
  const flat = ($schema) => bundle(compiler.compile({ $schema, $ref: "old.json" }), { flat: true });
  expect(flat(DRAFT[2020]).$defs).toEqual({ old: { prefixItems: [string] } });
  expect(() => flat(DRAFT[2019])).toThrow("2019-09 cannot hold draft-07");
});

test("a flat bundle drops a reference in an unknown keyword, even one that every object inherits", () => {
  const flat = bundle({ constructor: { $ref: "nowhere.json" } }, { flat: true });
  expect(Object.keys(flat)).toEqual(["$schema"]);
});
