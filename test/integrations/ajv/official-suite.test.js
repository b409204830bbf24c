import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, test } from "vitest";
import { groupsOf } from "../../../JSON-Schema-Test-Suite/cases.js";
import { DRAFT } from "../../support/drafts.js";
import { pair } from "./pairs.js";

const suite = inject("suite");
const loadSchema = async (url) =>
  JSON.parse(readFileSync(url.replace("http://localhost:1234", join(suite, "remotes")), "utf8"));

/** Ajv's own readings, which are kept. */
const AS_IN_AJV = [
  /ref overrides any sibling keywords/,
  /prevents a sibling \$?id from changing the base uri/,
  /vocabulary\.json/,
  /empty enum/,
];

describe.skipIf(!suite)("the official suite's required cases", () => {
  test.each([
    ["by an engine", (ajv) => ajv],
    ["by the walk alone", (ajv) => ajv.removeKeyword("$comment")],
  ])("pass %s", async (_, prepare) => {
    const wrong = [];
    let count = 0;
    for (const { name, folder, part, schema, tests } of groupsOf(suite)) {
      if (part !== "required" || AS_IN_AJV.some((pattern) => pattern.test(name))) continue;
      const $schema = DRAFT[Number.parseInt(folder.slice("draft".length), 10)];
      const [ajv] = pair($schema, { loadSchema, validateFormats: false });
      const validate = await prepare(ajv)
        .compileAsync(schema)
        .catch(
          ({ message }) =>
            () =>
              message,
        );
      for (const { description, data, valid } of tests) {
        count++;
        if (validate(data) !== valid) wrong.push(`${name}: ${description}: ${validate(data)}`);
      }
    }
    expect(wrong).toEqual([]);
    expect(count).toBeGreaterThan(4500);
  });
});
