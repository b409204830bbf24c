import { join } from "node:path";
import { types } from "jsonvet/tools";
import { expect, test } from "vitest";
import { folderWith, jv, ROOT, typeErrors } from "../support/files.js";
import { expectVerdicts } from "../support/validators.js";

import { object, string } from "./schemas.js";

test("names roots and definitions without clashes, with TSDoc", () => {
  const schema = {
    title: "user record",
    ...object(
      {
        id: { ...string, description: "Its id.", default: "0", deprecated: true },
        boss: { $ref: "#" },
        tags: { type: "array", items: { $ref: "#/$defs/tag" } },
      },
      ["id"],
    ),
    $defs: { tag: { title: "UserRecord", enum: ["a", 1] } },
  };
  expect(types(schema)).toBe(
    'export type UserRecord = {\n  /**\n   * Its id.\n   * @default "0"\n   * @deprecated\n   */\n  id: string;\n  boss?: UserRecord;\n  tags?: UserRecord2[];\n};\n\nexport type UserRecord2 = "a" | 1;\n',
  );
});

test("refuse wrong values, survive cycles, and keep text as text", () => {
  const evil = '*/ throw 1; /* "\n`${x}`';
  const schema = {
    title: "T",
    description: evil,
    default: evil,
    ...object({
      [evil]: { const: evil, description: evil },
      pair: { type: "array", prefixItems: [string], items: false },
      loop: { $ref: "#/$defs/a" },
    }),
    $defs: { a: { title: evil, anyOf: [string, { $ref: "#/$defs/a" }] } },
  };
  const uses = `export const good: T = ${JSON.stringify({ [evil]: evil, pair: ["a"] })};\n// @ts-expect-error\nexport const bad: T = { pair: [1] };\n// @ts-expect-error\nexport const extra: T = { other: 1 };`;
  expect(typeErrors([join(folderWith({ "t.mts": types(schema) + uses }), "t.mts")])).toEqual([]);
});

test("jv types names a schema once across files", async () => {
  expect(
    (await jv(ROOT, ["types", "examples/data/schemas/*.json"])).stdout.match(/^export type \w+/gm),
  ).toEqual(["export type Line", "export type Order"]);
});

test("jv from-types keeps descriptions, enums, unions and constraints", async () => {
  const source =
    '/** A job. */\nexport interface Job {\n  /** @minimum 1 */\n  tries: number;\n  state: "new" | "done";\n  owner?: string | { id: number };\n}';
  const folder = folderWith({ "job.ts": source });
  const { stdout } = await jv(folder, "from-types job.ts Job");
  const job = { tries: 1, state: "new" };
  expect(stdout).toContain('"description": "A job."');
  expectVerdicts(
    JSON.parse(stdout),
    [job, { ...job, owner: { id: 1 } }],
    [{ ...job, tries: 0 }, { ...job, state: "old" }, { ...job, owner: 1 }, { tries: 1 }],
  );
  expect(await jv(folder, "from-types job.ts Nope")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("cannot make a schema of Nope"),
  });
});
