import { execSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { ENTRIES } from "../../scripts/entries.js";
import { ROOT } from "../support/files.js";

const scratch = mkdtempSync(join(tmpdir(), "jsonvet-package-"));
const run = (command, cwd) => execSync(command, { cwd, encoding: "utf8", stdio: "pipe" });
let tarball;

beforeAll(() => {
  tarball = join(
    scratch,
    run(`npm pack --silent --pack-destination "${scratch}"`, ROOT).trim().split("\n").at(-1),
  );
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

test("publint and attw find nothing wrong", () => {
  expect(run(`npx publint --strict "${tarball}"`, ROOT)).toContain("All good");
  // As with Ajv, `require` gives a default export itself, while the types name it `default`.
  expect(() =>
    run(`npx attw --ignore-rules missing-export-equals -- "${tarball}"`, ROOT),
  ).not.toThrow();
});

test.each([
  ["the packed file", () => tarball],
  ["a git URL", () => `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`],
])("installed from %s, import, require and npx jv work", (name, source) => {
  const folder = join(scratch, name.replaceAll(" ", "-"));
  mkdirSync(folder);
  cpSync(join(ROOT, "examples/data"), folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), "{}");
  writeFileSync(
    join(folder, "a.mjs"),
    'import { compile } from "jsonvet"; import "jsonvet/tools"; console.log(compile({ type: "null" }).is(1));',
  );
  writeFileSync(
    join(folder, "b.cjs"),
    'console.log(require("jsonvet/node").compileFile("schemas/order.json").is(1));',
  );
  run(`npm install "${source()}"`, folder);
  expect([run("node a.mjs", folder), run("node b.cjs", folder)]).toEqual(["false\n", "false\n"]);
  expect(run("npx jv schemas/order.json order.json", folder)).toBe(
    "schema schemas/order.json: ok\ninstance order.json: ok\n",
  );
  expect(run("npx jsonvet -q types schemas/order.json", folder)).toContain("export type Order");
  expect(() => run("npx jv from-types a.mjs T", folder)).toThrow(
    "npm install --save-dev ts-json-schema-generator",
  );
});

test("under Yarn's Plug'n'Play, it reads its own files and a schema in a dependency", () => {
  const folder = join(scratch, "yarn");
  cpSync(join(ROOT, "examples/data"), folder, { recursive: true });
  run("npm install --prefix ../yarn-cli @yarnpkg/cli-dist@4", folder);
  const settings = {
    npmRegistryServer: run("npm config get registry", folder).trim(),
    globalFolder: join(scratch, "yarn-cache"),
    enableImmutableInstalls: false,
    enableTelemetry: false,
  };
  const write = (name, value) => writeFileSync(join(folder, name), JSON.stringify(value));
  write(".yarnrc.yml", settings);
  write("package.json", { dependencies: { jsonvet: `file:${tarball}` } });
  const yarn = (args) => run(`../yarn-cli/node_modules/.bin/yarn ${args}`, folder);
  yarn("install");
  const installed = yarn(`node -p "path.dirname(require.resolve('jsonvet/package.json'))"`).trim();
  expect(installed).toContain(".zip/");
  const schema = join(installed, "examples/data/schemas/order.json");
  write("jv.config.json", { version: 1, catalogs: [], schemas: [{ files: ["order.*"], schema }] });
  expect(yarn("jv check jv.config.json order.json")).toBe(
    "instance jv.config.json: ok\ninstance order.json: ok\n",
  );
  expect(yarn("jv --version")).toMatch(/^jsonvet \d/);
});

describe("in a project with the usual tools", () => {
  const folder = join(scratch, "tools");
  const names = ENTRIES.map(({ subpath }) => `jsonvet${subpath.slice(1)}`);
  const write = (files) => {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  };
  beforeAll(() => {
    mkdirSync(folder);
    write({ "package.json": "{}" });
    const tools =
      "jest27@npm:jest@27 jest29@npm:jest@29 jest@30 webpack@5 webpack-cli@6 @babel/preset-env@7 @types/node@20";
    run(`npm install --ignore-scripts "${tarball}" ${tools}`, folder);
  });

  test("import and require give the same classes", () => {
    write({
      "both.mjs": `import { createRequire } from "node:module";
        for (const name of ${JSON.stringify(names)}) {
          const [imported, required] = [await import(name), createRequire(import.meta.url)(name)];
          const others = Object.keys(imported).filter((key) => imported[key] !== required[key]);
          console.log(Object.keys(imported).length > 0 && others.length === 0);
        }`,
    });
    expect(run("node --no-experimental-require-module both.mjs", folder)).toBe(
      "true\n".repeat(names.length),
    );
  });

  test.each(["jest29", "jest"])("%s loads it as CommonJS, through Babel too", (jest) => {
    write({
      "babel.config.json":
        '{ "presets": [["@babel/preset-env", { "targets": { "node": "20" } }]] }',
      "a.yaml": "a: 1",
      "a.test.js": `import { compile, SchemaError } from "jsonvet";
        import { readDocument } from "jsonvet/node";
        ${names.map((name) => `import "${name}";`).join("")}
        test.each(["closures", "generated"])("%s", (engine) => {
          const schema = { $id: "urn:a:b", properties: { a: { format: "ipv4" }, b: { format: "idn-hostname" } } };
          const { is, validate } = compile(schema, { assertFormat: true, engine });
          expect([is({ a: "1.2.3.4", b: "bücher.example" }), validate({ a: "1" }).issues.length]).toEqual([true, 1]);
          expect(() => compile({ type: 1 })).toThrow(SchemaError);
          expect(readDocument("a.yaml")).toEqual({ a: 1 });
        });`,
    });
    for (const flags of ["", "--transformIgnorePatterns 'node_modules/(?!jsonvet)'"]) {
      const command = `node node_modules/${jest}/bin/jest.js --json --no-cache ${flags}`;
      expect(JSON.parse(run(command, folder)).numPassedTests).toBe(2);
    }
  });

  test("Jest 27, which reads no exports, loads jsonvet/ajv and generates code", () => {
    write({
      "old.spec.cjs": `test.each(["", "/2019", "/2020", "/draft-04"])("jsonvet/ajv%s", (entry) => {
        const Ajv = require("jsonvet/ajv" + entry);
        const code = (cxt) => cxt.fail(Ajv._\`\${cxt.data} > 1\`);
        const validate = new Ajv().addKeyword({ keyword: "small", code }).compile({ small: true });
        expect([validate(1), validate(2)]).toEqual([true, false]);
      });`,
    });
    const config = JSON.stringify({
      testRegex: "old.spec.cjs",
      moduleFileExtensions: ["js", "cjs"],
      transform: {},
    });
    write({ "jest27.json": config });
    const command = "node node_modules/jest27/bin/jest.js --json --no-cache --config jest27.json";
    expect(JSON.parse(run(command, folder)).numPassedTests).toBe(4);
  });

  test.each([
    ["node10", "commonjs", "a.ts"],
    ["node16", "node16", "a.cts a.mts"],
    ["bundler", "esnext", "a.ts"],
  ])("TypeScript with %s finds every subpath", (resolution, module, files) => {
    const source = `${names.map((name, index) => `export * as entry${index} from "${name}";`).join("")}
      import { compile } from "jsonvet";
      import plugin from "jsonvet/fastify";
      export const text: string = compile({ type: "string" }).assert(plugin.call.name);
      // @ts-expect-error
      export const number: number = compile({ type: "string" }).assert("");`;
    write({ "a.ts": source, "a.cts": source, "a.mts": source });
    const tsc = join(ROOT, "node_modules/typescript/bin/tsc");
    const flags = `--noEmit --strict --target es2022 --types node --module ${module} --moduleResolution ${resolution}`;
    expect(run(`node "${tsc}" ${flags} ${files} || true`, folder)).toBe("");
  });

  const esbuild = `"${join(ROOT, "node_modules/.bin/esbuild")}" reads.mjs --bundle --platform=node`;
  test.each([
    [
      "webpack",
      "npx webpack ./reads.mjs --target node --mode production -o ../apart --output-filename out.cjs",
      "../apart/out.cjs",
    ],
    ["esbuild as CommonJS", `${esbuild} --outfile=../apart/out.cjs`, "../apart/out.cjs"],
    ["esbuild as a module", `${esbuild} --format=esm --outfile=out.mjs`, "out.mjs"],
  ])("bundled by %s, it reads every syntax, and downloads", (_, command, output) => {
    write({
      "a.yaml": "a: 1",
      "a.toml": "a = 1",
      "a.json5": "{ a: 1 }",
      "a.jsonc": '{ "a": 1, /* note */ }',
      "reads.mjs": `import { createServer } from "node:http";
        import { httpLoader, readDocument } from "jsonvet/node";
        delete process.getBuiltinModule; // As on Node.js 21 to 22.2.
        console.log(["a.yaml", "a.toml", "a.jsonc", "a.json5"].map((name) => readDocument(name).a).join());
        const server = createServer((_, response) => response.end("true")).listen(0, "127.0.0.1", async () => {
          console.log(await httpLoader("http://127.0.0.1:" + server.address().port));
          server.close();
        });`,
    });
    run(command, folder);
    expect(run(`node ${output}`, folder)).toBe("1,1,1,1\ntrue\n");
  });
});
