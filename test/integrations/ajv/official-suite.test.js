import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, test } from "vitest";
import { groupsOf } from "../../../JSON-Schema-Test-Suite/cases.js";
import { DRAFT } from "../../support/drafts.js";
import { allOrSome, byLength } from "../../support/length.js";
import { heated, ourAjv } from "./pairs.js";
import { watchVerdicts } from "./verdicts.js";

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

/** Expects each case to get its verdict. `afterCase` gets the name and verdict of each. */
async function expectToPass({ prepare = (ajv) => ajv, afterCompile, afterCase }) {
  const wrong = [];
  let count = 0;
  for (const { name, folder, part, schema, tests } of allOrSome([...groupsOf(suite)])) {
    if (part !== "required" || AS_IN_AJV.some((pattern) => pattern.test(name))) continue;
    const $schema = DRAFT[Number.parseInt(folder.slice("draft".length), 10)];
    const ajv = ourAjv($schema, { loadSchema, validateFormats: false });
    const validate = await prepare(ajv)
      .compileAsync(schema)
      .then(afterCompile)
      .catch(
        ({ message }) =>
          () =>
            message,
      );
    for (const { description, data, valid } of tests) {
      count++;
      if (validate(data) !== valid) wrong.push(`${name}: ${description}: ${validate(data)}`);
      afterCase?.(`${name}: ${description}`, valid);
    }
  }
  expect(wrong).toEqual([]);
  expect(count).toBeGreaterThan(byLength(300, 4500));
}

describe.skipIf(!suite)("the official suite's required cases", () => {
  // The walk would correct a wrong refusal, so the engine's own verdict is checked too.
  test("pass by an engine", async () => {
    const verdicts = watchVerdicts();
    const unjudged = [];
    await expectToPass({
      afterCase(name, valid) {
        if (verdicts.splice(0).join() !== String(valid)) unjudged.push(name);
      },
    });
    expect(unjudged).toEqual([]);
  });

  test.each([
    ["cold", undefined],
    ["hot", heated],
  ])("pass by the walk alone, when it is %s", async (_, afterCompile) => {
    const verdicts = watchVerdicts();
    await expectToPass({ prepare: (ajv) => ajv.removeKeyword("$comment"), afterCompile });
    expect(verdicts).toEqual([]);
  });
});
