// The programs in ajv/ are written for Ajv. They must type-check with it, and with jsonvet in its place.
import { execFileSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import ts from "typescript";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { node, ROOT } from "../support/files.js";
import { program, typeErrors } from "../support/typescript.js";

const scratch = mkdtempSync(join(tmpdir(), "jsonvet-"));
const PROGRAMS = join(ROOT, "test/types/ajv");
const PLUGINS = { addFormats: "ajv-formats", addErrors: "ajv-errors", addKeywords: "ajv-keywords" };

// Copies, since through a link TypeScript would find this repository's Ajv, and could name any file.
beforeAll(() => {
  execFileSync(process.execPath, [join(ROOT, "scripts/pack-ajv.js"), scratch]);
  const install = (project, from, to) =>
    cpSync(join(ROOT, from), join(scratch, project, to ?? from), { recursive: true });
  for (const project of ["real", "overridden"]) {
    for (const part of ["package.json", "dist"])
      install(project, part, `node_modules/jsonvet/${part}`);
    for (const name of [...Object.values(PLUGINS), "fast-uri"])
      install(project, `node_modules/${name}`);
  }
  install("real", "node_modules/ajv");
  const cwd = join(scratch, "overridden/node_modules/ajv");
  mkdirSync(cwd);
  execFileSync("tar", ["xzf", join(scratch, "ajv.tgz"), "--strip-components=1"], { cwd });
});
afterAll(() => rmSync(scratch, { recursive: true }));

const toJsonvet = (source) =>
  source.replace(/from "ajv(?:\/dist(\/20\d\d)\.js)?"/g, 'from "jsonvet/ajv$1"');

describe.each([
  ["real Ajv", "real", (source) => source, ["released.ts", "sources.ts"]],
  ["jsonvet/ajv beside real Ajv", "real", toJsonvet, ["sources.ts"]],
  ["the override", "overridden", (source) => source, []],
  ["jsonvet/ajv under the override", "overridden", toJsonvet, []],
])("with %s", (_, project, rewrite, leftOut) => {
  test.each([
    ["ES modules", "module", ts.ModuleKind.NodeNext],
    ["CommonJS", "commonjs", ts.ModuleKind.NodeNext],
    ["a bundler's modules", "module", ts.ModuleKind.Preserve],
  ])("the programs type-check as %s, and their declarations can be written", (_, type, module) => {
    // Node.js gives an ES module the whole of `module.exports` as the default import.
    const member = type === "module" && module === ts.ModuleKind.NodeNext ? ".default" : "";
    const files = {
      "plugins.ts": Object.entries(PLUGINS)
        .map(
          ([name, from]) =>
            `import ${name}_ from "${from}"; export const ${name} = ${name}_${member};`,
        )
        .join("\n"),
      "default.ts": rewrite(
        `import Ajv from "ajv"; export const ajv: Ajv${member} = new Ajv${member}();`,
      ),
    };
    for (const name of readdirSync(PROGRAMS).filter((name) => !leftOut.includes(name))) {
      const source = readFileSync(join(PROGRAMS, name), "utf8");
      files[name] = name === "dependency.ts" ? source : rewrite(source);
    }
    const folder = mkdtempSync(join(scratch, project, "app-"));
    writeFileSync(join(folder, "package.json"), JSON.stringify({ type }));
    for (const [name, source] of Object.entries(files)) writeFileSync(join(folder, name), source);
    const paths = Object.keys(files).map((name) => join(folder, name));
    const options = {
      module,
      declaration: true,
      noEmit: false,
      skipLibCheck: false,
      skipDefaultLibCheck: true,
    };
    expect(typeErrors(paths, options)).toEqual([]);
  });
});

test("the stand-in's declarations are sound, and each value that they declare exists", async () => {
  const folder = join(scratch, "overridden/node_modules/ajv");
  const paths = readdirSync(folder, { recursive: true })
    .filter((path) => path.endsWith(".d.ts"))
    .map((path) => join(folder, path));
  const options = { skipLibCheck: false, skipDefaultLibCheck: true };
  expect(typeErrors(paths, options)).toEqual([]);

  const checked = program(paths, options);
  const checker = checked.getTypeChecker();
  const declared = paths
    // One needs the package `re2`, and those that pass on the main file's names are for its types.
    .filter((path) => !path.endsWith("re2.d.ts"))
    .filter((path) => !/export \* from "\./.test(readFileSync(path, "utf8")))
    .flatMap((path) =>
      checker
        .getTypeOfSymbol(checker.getSymbolAtLocation(checked.getSourceFile(path)))
        .getProperties()
        .map(({ name }) => [path.replace(/d\.ts$/, "js"), name]),
    );
  expect(declared.length).toBeGreaterThan(50);
  const code = `for (const [path, name] of JSON.parse(fs.readFileSync(0)))
    if (require(path)[name] === undefined) console.log(path, name);`;
  const env = { NODE_PATH: join(ROOT, "node_modules") };
  const result = await node(["-e", code], { input: JSON.stringify(declared), env });
  expect(result).toEqual({ code: 0, stdout: "", stderr: "" });
});
