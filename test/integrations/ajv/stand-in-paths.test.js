// The inner files of Ajv that packages load. Each program must print the same with the stand-in.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { folderWith, node, ROOT } from "../../support/files.js";

let packs;

beforeAll(() => {
  packs = mkdtempSync(join(tmpdir(), "jsonvet-"));
  execFileSync(process.execPath, [join(ROOT, "scripts/pack-ajv.js"), packs]);
});
afterAll(() => rmSync(packs, { recursive: true }));

function withStandIn(code, flags = []) {
  const cwd = folderWith();
  const folder = join(cwd, "node_modules/ajv");
  mkdirSync(folder);
  execFileSync("tar", ["xzf", join(packs, "ajv.tgz"), "--strip-components=1"], { cwd: folder });
  return node([...flags, "-e", code], { cwd });
}

async function expectSameOutput(code, flags) {
  const real = await node(["-e", code], { cwd: ROOT });
  expect(real).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/true.*false|false.*true/s),
  });
  expect(await withStandIn(code, flags)).toEqual(real);
}

const WITH_JTD_TYPE = `const ajv = new (require("ajv"))({ strict: false });
  ajv.addKeyword({ ...require("ajv/dist/vocabularies/jtd/type").default, keyword: "x-type" });`;

test("the type keyword of JTD works under another name, without eval", () =>
  expectSameOutput(
    `${WITH_JTD_TYPE}
    const values = ["", true, null, 0.5, -129, -128, -1, 127, 128, 255, 256, 2 ** 31, 2 ** 32];
    for (const type of ["string", "boolean", "float32", "int8", "uint8", "int16", "int32", "uint32"])
      for (const others of [{}, { type: ["string", "boolean", "number"], nullable: true }])
        for (const value of values)
          console.log(ajv.validate({ "x-type": type, ...others }, value), JSON.stringify(ajv.errors));`,
    ["--disallow-code-generation-from-strings"],
  ));

test("its timestamp is refused", async () => {
  const { stderr } = await withStandIn(`${WITH_JTD_TYPE} ajv.compile({ "x-type": "timestamp" });`);
  expect(stderr).toContain('does not support the type "timestamp"');
});

test("the metaschemas are in lib/refs too", () =>
  expectSameOutput(`const ajv = new (require("ajv"))();
    ajv.addMetaSchema(require("ajv/lib/refs/json-schema-draft-06.json"));
    const { $id } = require("ajv/lib/refs/json-schema-draft-07.json");
    for (const type of ["string", 1])
      console.log(ajv.validateSchema({ $schema: $id.replace("07", "06"), type }));`));

test("a keyword may be written with the functions of the code generator", () =>
  expectSameOutput(`const { _, and, or, not, operators, getProperty, regexpCode, strConcat, str } = require("ajv/dist/compile/codegen");
    const { useFunc } = require("ajv/dist/compile/util");
    const { rootData } = require("ajv/dist/compile/names").default;
    const ajv = new (require("ajv"))().addKeyword({
      keyword: "k",
      error: { message: ({ data }) => strConcat(str\`no \`, _\`\${data}.a\`) },
      code(cxt) {
        const [a, b] = ["a", "b c"].map((name) => _\`\${rootData}\${getProperty(name)}\`);
        const isSmall = _\`\${useFunc(cxt.gen, Math.abs)}(\${a}) \${operators.LT} 2\`;
        cxt.pass(and(or(isSmall, _\`\${a} === 5\`), not(_\`\${regexpCode(/x/i)}.test(\${b})\`)));
      },
    });
    for (const data of [{ a: -1 }, { a: 5 }, { a: 3 }, { a: 1, "b c": "X" }])
      console.log(ajv.validate({ k: 1 }, data), ajv.errorsText());`));
