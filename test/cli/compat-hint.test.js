import { expect, test } from "vitest";
import { DRAFT } from "../support/drafts.js";
import { folderWith, jv } from "../support/files.js";

const hiding = { $ref: "#/definitions/text", minLength: 3 };

async function noteFor(keywords) {
  const schema = { $schema: DRAFT[7], definitions: { text: { type: "string" } }, ...keywords };
  const { stdout, stderr } = await jv(folderWith({ "s.json": schema, "a.json": '"x"' }), [
    "s.json",
    "a.json",
  ]);
  return /note: .*ignores (\S+ at \S+);/.exec(stdout + stderr)?.[1];
}

test("the note about --compat names only a schema that validation applies", async () => {
  expect(await noteFor({ then: hiding, not: hiding })).toBe('"minLength" at s.json#/not');
  expect(await noteFor({ then: hiding, not: { type: "string" } })).toBeUndefined();
});
