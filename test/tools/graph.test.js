import { graph } from "jsonvet/tools";
import { expect, test } from "vitest";
import { folderWith, jv, ROOT } from "../support/files.js";

import { ORDER, object, string } from "./schemas.js";

// Mermaid's own parser reads these in the browser tests.
test("draws objects as classes, and references and combinations as relations", () => {
  const lines = graph({
    title: "A",
    allOf: [{ $ref: "#/$defs/base" }],
    oneOf: [{ title: "B", ...object({ "x}": string }, ["x}"]) }, string],
    $defs: { base: object({ id: string }) },
  }).split("\n");
  expect(lines).toEqual(
    expect.arrayContaining([
      "    oneOf string",
      "    +id? : string",
      "    +x#125; : string",
      "  A --|> Base : allOf",
      "  A ..> B : oneOf",
    ]),
  );
});

test("--depth only names what is further away", async () => {
  const drawn = async (...flags) => (await jv(ROOT, ["graph", ...flags, ORDER])).stdout;
  expect([await drawn(), await drawn("--depth", "0")]).toEqual([
    expect.stringContaining("+sku : string"),
    expect.stringContaining("class Line {\n    <<external>>"),
  ]);
});

test("jv graph says when Mermaid would refuse the diagram, and its advice works", async () => {
  const members = Object.fromEntries(
    Array.from({ length: 30 }, (_, index) => [`member${index}`, string]),
  );
  const classes = Array.from({ length: 100 }, (_, index) => [`c${index}`, object({ ...members })]);
  const folder = folderWith({ "s.json": object(Object.fromEntries(classes)) });
  const [advice] = /--max-classes \d+/.exec((await jv(folder, "graph s.json")).stderr);
  const { stdout, stderr } = await jv(folder, `graph ${advice} s.json`);
  expect([stderr, stdout.length <= 50_000, stdout.length > 30_000]).toEqual(["", true, true]);
});

test("a union lists its numbers, like its other values", () => {
  expect(graph({ oneOf: [{ const: 1 }, { const: -2 }, { const: "a" }] })).toContain(
    "oneOf 1 or -2 or #34;a#34;",
  );
});

test('{ "not": {} } is drawn as false is', () => {
  const drawn = (none) =>
    graph(
      object({
        member: none,
        list: { type: "array", prefixItems: [string], items: none },
        map: { type: "object", additionalProperties: none },
      }),
    );
  expect(drawn({ not: {} })).toBe(drawn(false));
});
