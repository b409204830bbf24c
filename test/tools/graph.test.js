import { graph } from "jsonvet/tools";
import { expect, test } from "vitest";
import { jv, ROOT } from "../support/files.js";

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
