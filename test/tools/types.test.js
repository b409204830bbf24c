import { join } from "node:path";
import { compile } from "jsonvet";
import { compileOpenApi } from "jsonvet/openapi";
import { types } from "jsonvet/tools";
import { expect, test } from "vitest";
import { folderWith, jv, ROOT } from "../support/files.js";
import { typeErrors } from "../support/typescript.js";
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

/** The compiler's complaints, when each valid value is assigned to the type `T` and each wrong one must not be. */
function complaints(cases) {
  const files = cases.map(({ schema, options, valid = [], wrong = [], code = "" }, index) => {
    expect([schema, valid.filter((value) => !compile(schema).is(value))]).toEqual([schema, []]);
    const uses = [
      ...valid.map((value) => `${JSON.stringify(value)} satisfies T;`),
      ...wrong.map((value) => `// @ts-expect-error\n${JSON.stringify(value)} satisfies T;`),
    ].map((line) => line.replace(/^(?!\/\/).*(?= satisfies)/m, (value) => `(${value})`));
    const text = types({ title: "T", ...schema }, options);
    return [`${index}.mts`, [text, ...uses, "declare const t: T;", code].join("\n")];
  });
  const folder = folderWith(Object.fromEntries(files));
  return typeErrors(files.map(([name]) => join(folder, name)));
}

const number = { type: "number" };
const needs = (properties) => ({ properties, required: Object.keys(properties) });
const is = (kind) => needs({ kind: { const: kind } });
const kinds = { type: "object", ...needs({ kind: { enum: ["a", "b", "c"] } }) };
const base = { $ref: "#/$defs/base" };

test("conditions give a tagged union, or else optional members", () => {
  const [a, b] = [needs({ a: string }), needs({ b: number })];
  const tagged = {
    valid: [{ kind: "a", a: "" }, { kind: "b", b: 1, a: 1 }, { kind: "c" }],
    wrong: [{ kind: "a" }, { kind: "b", b: "" }],
    code: 'if (t.kind === "a") t.a.length; else if (t.kind === "b") t.b.toFixed();',
  };
  const untagged = { type: "object", if: { minProperties: 2 }, then: a };
  expect(
    complaints([
      { ...tagged, schema: { ...kinds, if: is("a"), then: a, else: { if: is("b"), then: b } } },
      {
        ...tagged,
        schema: {
          ...kinds,
          allOf: [
            { if: is("a"), then: a },
            { if: is("b"), then: b },
          ],
        },
      },
      {
        schema: {
          properties: { on: { type: "boolean" } },
          if: { properties: { on: { const: true } } },
          then: a,
        },
        valid: [{ a: "" }, { on: false }, 1],
        wrong: [{}, { on: true }],
      },
      { schema: { ...untagged, else: b }, valid: [{ a: "", c: 1 }, { b: 1 }], wrong: [{ c: 1 }] },
      {
        schema: untagged,
        valid: [{ a: 1 }],
        code: 'type Known = $Names<T>; type $Names<T> = keyof { [K in keyof T as string extends K ? never : K]: 1 }; "a" satisfies Known;',
      },
      { schema: untagged, options: { indexSignatures: false }, code: "t.a?.length;" },
      {
        schema: { ...untagged, unevaluatedProperties: false },
        valid: [{}],
        wrong: [{ b: 1 }],
        code: "t.a?.length;",
      },
    ]),
  ).toEqual([]);
});

test("a type that cannot occur is left out", () => {
  const $defs = { base: needs({ id: number }) };
  const extended = { allOf: [base, needs({ a: string }), { type: "object" }] };
  expect(types({ ...extended, $defs })).not.toMatch(/unknown\[\]|boolean|null/);
  expect(
    complaints([
      { schema: { ...extended, $defs }, wrong: [1], code: "t.id.toFixed(); t.a.length;" },
      {
        schema: { type: "object", ...needs({ extended, base }), $defs },
        valid: [{ extended: { id: 1, a: "" }, base: 1 }],
        code: "t.extended.id.toFixed();",
      },
    ]),
  ).toEqual([]);
});

test("unevaluatedProperties: false leaves no index signature, but for names that are evaluated", () => {
  const closed = { type: "object", properties: { a: string }, unevaluatedProperties: false };
  const $defs = { base: { type: "object", ...needs({ id: number }) } };
  expect(types(closed)).toBe("export type Schema = {\n  a?: string;\n};\n");
  expect(
    complaints([
      {
        schema: { ...closed, allOf: [base, { properties: { b: number } }], $defs },
        valid: [{ id: 1, a: "", b: 1 }],
        wrong: [{ id: 1, other: 1 }, {}],
      },
      {
        schema: { ...closed, allOf: [{ patternProperties: { "^x": number } }] },
        valid: [{ x1: 1 }],
      },
      {
        schema: { type: "object", unevaluatedProperties: number },
        valid: [{ x: 1 }],
        wrong: [{ x: "" }],
      },
    ]),
  ).toEqual([]);
});

test("jv types can assume objects, and leave out the index signatures of all but maps", async () => {
  const folder = folderWith({
    "t.json": { properties: { map: { additionalProperties: number } } },
  });
  expect((await jv(folder, "types --assume-objects --no-index-signatures t.json")).stdout).toBe(
    "export type T = {\n  map?: { [name: string]: number };\n};\n",
  );
  expect((await jv(folder, "lint --assume-objects t.json")).stderr).toContain("goes with jv types");
});

test("a name keeps its letters in any script", () => {
  const $defs = { 用户: string, größe·x: string, "имя файла": string, नाम: string, "🙂": string };
  expect(types({ title: "T", $defs }).match(/(?<=type )\S+/g)).toEqual([
    "T",
    "用户",
    "GroßeX",
    "ИмяФайла",
    "नाम",
    "Schema",
  ]);
  expect(complaints([{ schema: { $defs } }])).toEqual([]);
});

test("OpenAPI's nullable adds null", () => {
  const document = {
    openapi: "3.0.3",
    components: { schemas: { N: { ...string, nullable: true } } },
  };
  expect(types(compileOpenApi(document, "#/components/schemas/N"))).toBe(
    "export type N = string | null;\n",
  );
});

test("a tuple may contain itself in an optional item", () => {
  const lists = { type: "array", items: { $ref: "#" } };
  const schema = { type: ["string", "array"], prefixItems: [lists], items: lists };
  const direct = { ...schema, prefixItems: [{ type: "array" }], items: { $ref: "#" } };
  const values = { valid: [[["a"], [[]]]], wrong: [["a"]] };
  expect(
    complaints([
      { schema, ...values },
      { schema: direct, ...values },
    ]),
  ).toEqual([]);
});
