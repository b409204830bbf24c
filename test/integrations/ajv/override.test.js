// The packages of `npm run pack:ajv`, in a project that has no real Ajv.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { folderWith, node, ROOT } from "../../support/files.js";

const PLUGINS = ["ajv-formats", "ajv-errors", "ajv-keywords", "fast-deep-equal"];
let packs;

beforeAll(() => {
  packs = mkdtempSync(join(tmpdir(), "jsonvet-"));
  execFileSync(process.execPath, [join(ROOT, "scripts/pack-ajv.js"), packs]);
});
afterAll(() => rmSync(packs, { recursive: true }));

function overridden(files) {
  const folder = folderWith(files);
  for (const name of ["ajv", "ajv-draft-04"]) {
    const cwd = join(folder, "node_modules", name);
    mkdirSync(cwd);
    execFileSync("tar", ["xzf", join(packs, `${name}.tgz`), "--strip-components=1"], { cwd });
  }
  for (const name of PLUGINS)
    cpSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name), {
      recursive: true,
    });
  return folder;
}

async function printed(name, code) {
  const { stdout, stderr } = await node([name], { cwd: overridden({ [name]: code }) });
  return stdout.trim() === "" ? stderr : stdout.trim().split("\n");
}

test("import finds the names of a CommonJS module that passes on jsonvet/ajv", async () => {
  const cwd = folderWith({
    "passes.cjs": 'module.exports = require("jsonvet/ajv");',
    "main.mjs": 'import Class, { Ajv } from "./passes.cjs"; console.log(Ajv === Class, Ajv.name);',
  });
  expect(await node(["main.mjs"], { cwd })).toEqual({ code: 0, stdout: "true Ajv\n", stderr: "" });
});

test("the stock plugins load and work", async () => {
  const lines = await printed(
    "main.cjs",
    `const Ajv = require("ajv");
    const ajv = new Ajv({ allErrors: true, strict: false });
    require("ajv-formats")(ajv);
    require("ajv-keywords")(ajv);
    require("ajv-errors")(ajv, { singleError: " & " });
    ajv.addMetaSchema(require("ajv/dist/refs/json-schema-draft-06.json"));
    const errorMessage = { regexp: "no x", formatMinimum: "early" };
    ajv.validate({ format: "date", formatMinimum: "2020-01-01", regexp: "/x/", errorMessage }, "2019-01-01");
    console.log(ajv.errorsText());
    console.log(Ajv === Ajv.default, Ajv === require("jsonvet/ajv").default, require("ajv/dist/runtime/equal").default([1], [1]));`,
  );
  expect(lines).toEqual(["data no x & early", "true true true"]);
});

test("import finds each class and the named exports; JTD and standalone code load, and then refuse", async () => {
  const lines = await printed(
    "main.mjs",
    `import Ajv, { MissingRefError, _ } from "ajv";
    import { Ajv2019 } from "ajv/dist/2019.js";
    import Ajv2020 from "ajv/dist/2020.js";
    import Ajv4 from "ajv-draft-04";
    import Jtd from "ajv/dist/jtd.js";
    import standalone from "ajv/dist/standalone/index.js";
    for (const Class of [Ajv, Ajv2019, Ajv2020, Ajv4]) console.log(new Class().defaultMeta());
    for (const use of [() => new Jtd(), () => standalone.default(new Ajv())])
      try { use(); } catch ({ message }) { console.log(message); }`,
  );
  expect(lines).toEqual([
    "http://json-schema.org/draft-07/schema",
    "https://json-schema.org/draft/2019-09/schema",
    "https://json-schema.org/draft/2020-12/schema",
    "http://json-schema.org/draft-04/schema",
    "jsonvet/ajv does not support JSON Type Definition; write the schemas as JSON Schema",
    'jsonvet/ajv does not support standalone code; write the module with "jv compile"',
  ]);
});

test("the helpers and the other metaschemas answer as Ajv's do", async () => {
  const code = `const ajv = new (require("ajv"))({ strict: false, logger: false });
    require("ajv/dist/types");
    const util = require("ajv/dist/compile/util");
    console.log(Object.keys(util).sort().join());
    console.log(util.escapeFragment("a/~ b"), util.unescapeFragment("a~1~01%20"), util.toHash(["a"]));
    const isSecure = ajv.compile(require("ajv/dist/refs/json-schema-secure.json"));
    const schemas = [{ pattern: "a" }, { format: "a", maxLength: 1 }, { patternProperties: {} },
      { uniqueItems: true }, { uniqueItems: true, items: { type: "string" } }];
    for (const a of schemas) console.log([a, { items: [a] }, { properties: { a } }].map((each) => isSecure(each)));
    const isReference = ajv.compile(require("ajv/dist/refs/data.json"));
    console.log(isReference({ $data: "1/a" }), isReference({ $data: 1 }), isReference.schema.$id);`;
  const { stdout } = await node(["-e", code], { cwd: ROOT });
  expect(await printed("main.cjs", code)).toEqual(stdout.trim().split("\n"));
});
