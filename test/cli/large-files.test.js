import { constants } from "node:buffer";
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { readDocument } from "jsonvet/node";
import { expect, test } from "vitest";
import { folderWith, JV, jv, node } from "../support/files.js";

test("a file that no string can hold is refused, with the limit and the way out", async () => {
  const folder = folderWith({ "s.json": {}, "huge.json": "[" });
  truncateSync(join(folder, "huge.json"), constants.MAX_STRING_LENGTH + 1);
  const reason = /over [\d,]{11,} bytes.*JSON Lines/;
  expect(() => readDocument(join(folder, "huge.json"))).toThrow(reason);
  expect(await jv(folder, "s.json huge.json")).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(reason),
  });
});

test("placing one fault in a large file takes no memory for the other values", async () => {
  const items = '{"a":[1,2,3,4,5,6,7,8]},\n'.repeat(100_000);
  const cwd = folderWith({
    "s.json": { items: { type: "object" } },
    "large.json": `[${items}  7]`,
  });
  const args = ["--max-old-space-size=64", JV, "-o", "github", "s.json", "large.json"];
  expect((await node(args, { cwd })).stdout).toContain("line=100001,col=3::at '/100000'");
});
