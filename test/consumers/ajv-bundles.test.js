// The aliases of docs/ajv-override.md and the override, in real builds that are then run.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { node } from "../support/files.js";
import { configFile } from "../support/override-page.js";
import { installProjects, run } from "./ajv-projects.js";

const scratch = mkdtempSync(join(tmpdir(), "jsonvet-bundles-"));

/** Each range must run on Node.js 20. */
const BUNDLERS = { esbuild: "0.28", vite: "8", "vite-7": "npm:vite@7", webpack: "5" };
const WITHOUT_EVAL = {
  "@jsonforms/core": "3",
  "@modelcontextprotocol/sdk": "1",
  "@rjsf/core": "5",
  "@rjsf/utils": "5",
  "@rjsf/validator-ajv8": "5",
  react: "18",
  "react-dom": "18",
  zod: "4",
};

beforeAll(() => {
  const common = { "ajv-formats": "3", ...BUNDLERS };
  installProjects(scratch, { real: { ...common, ...WITHOUT_EVAL }, overridden: common });
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const byVite = (name) => `import { build } from "${name}";
  const rollupOptions = { input: "main.mjs", output: { entryFileNames: "out.mjs" } };
  await build({ ...config, configFile: false, logLevel: "error", build: { outDir: "out", rollupOptions, modulePreload: false } });`;

/** Each builds main.mjs for a browser, as out/out.mjs. */
const BUILDS = {
  "vite 8": byVite("vite"),
  "vite 7": byVite("vite-7"),
  webpack: `import webpack from "webpack";
    const output = { path: process.cwd() + "/out", filename: "out.mjs" };
    webpack({ ...config, mode: "production", optimization: { minimize: false }, entry: "./main.mjs", output }, (error, stats) => {
      if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
    });`,
  esbuild: `import { build } from "esbuild";
    await build({ ...config, entryPoints: ["main.mjs"], bundle: true, format: "esm", outfile: "out/out.mjs" });`,
};

/** Gives the path of the bundle. */
function bundled(project, bundler, hasAlias, files) {
  const folder = mkdtempSync(join(scratch, project, "app-"));
  const config = hasAlias
    ? configFile(`${bundler.split(" ")[0]}.config.mjs`)
    : "export default {};";
  const build = `import config from "./config.mjs"; ${BUILDS[bundler]}`;
  for (const [name, text] of Object.entries({ ...files, "config.mjs": config, "build.mjs": build }))
    writeFileSync(join(folder, name), text);
  run(folder, process.execPath, "build.mjs");
  return join(folder, "out/out.mjs");
}

const withoutEval = (path) => node(["--disallow-code-generation-from-strings", path]);

describe.each(Object.keys(BUILDS))("%s", (bundler) => {
  test.each([
    ["the alias", "real", true],
    ["the override", "overridden", false],
    ["both", "overridden", true],
  ])("with %s, import and require share one copy of jsonvet", async (_, project, hasAlias) => {
    const path = bundled(project, bundler, hasAlias, {
      "dependency.cjs": `const Ajv = require("ajv");
        exports.required = () => [Ajv, Ajv.default, Ajv.Ajv, require("ajv/dist/2020"), require("ajv/dist/2019.js"), require("ajv-draft-04")];
        exports.text = () => String(Ajv._\`a\`);`,
      "main.mjs": `import Imported from "ajv";
        import Imported2020 from "ajv/dist/2020.js";
        import addFormats from "ajv-formats";
        import { compile } from "jsonvet";
        import Own from "jsonvet/ajv";
        import Own2019 from "jsonvet/ajv/2019";
        import Own4 from "jsonvet/ajv/draft-04";
        import Own2020 from "jsonvet/ajv/2020";
        import { required, text } from "./dependency.cjs";
        const classes = [Imported, Imported2020, ...required()];
        console.log(classes.map((Class) => [Own, Own2020, Own2019, Own4].indexOf(Class)).join(), text());
        const ajv = addFormats(new Imported());
        ajv.validate({ type: "string", format: "date", formatMinimum: "2020-01-01" }, "2019-01-01");
        console.log(ajv.errorsText(), compile({ type: "null" }).is(1));`,
    });
    expect(await withoutEval(path)).toEqual({
      code: 0,
      stdout: "0,1,0,0,0,1,2,3 a\ndata should be >= 2020-01-01 false\n",
      stderr: "",
    });
    // This message stands once in jsonvet, and nowhere in the parts of Ajv that the plugin loads.
    expect(readFileSync(path, "utf8").split("no schema with key or ref")).toHaveLength(2);
  });
});

const SCHEMA = `const schema = {
  type: "object",
  properties: { age: { type: "integer", minimum: 0 }, email: { type: "string", format: "email" } },
};
const samples = [{ age: 7, email: "a@example.com" }, { age: -1, email: "a" }];`;

test.each([
  [
    "react-jsonschema-form",
    `import Form from "@rjsf/core";
    import validator from "@rjsf/validator-ajv8";
    import { createElement } from "react";
    import { renderToStaticMarkup } from "react-dom/server";
    for (const formData of samples) {
      const html = renderToStaticMarkup(createElement(Form, { schema, formData, validator, liveValidate: true }));
      console.log([...html.matchAll(/list-group-item text-danger">(.*?)</g)].map(([, text]) => text).join() || "ok");
    }`,
    /^ok\n.*age must be &gt;= 0,.*email must match format/,
  ],
  [
    "JSON Forms",
    `import { Actions, coreReducer } from "@jsonforms/core";
    for (const data of samples) {
      const { errors } = coreReducer(undefined, Actions.init(data, schema));
      console.log(errors.map((error) => error.instancePath + " " + error.message).join() || "ok");
    }`,
    /^ok\n\/age must be >= 0,\/email must match format/,
  ],
  [
    "the MCP client",
    `import { Client } from "@modelcontextprotocol/sdk/client/index.js";
    import { InMemoryTransport } from "@modelcontextprotocol/sdk/inMemory.js";
    const [near, server] = InMemoryTransport.createLinkedPair();
    const about = { name: "test", version: "1" };
    const answers = {
      initialize: ({ protocolVersion }) => ({ protocolVersion, capabilities: { tools: {} }, serverInfo: about }),
      "tools/list": () => ({ tools: [{ name: "echo", inputSchema: { type: "object" }, outputSchema: schema }] }),
      "tools/call": (params) => ({ content: [], structuredContent: params.arguments }),
    };
    server.onmessage = ({ id, method, params }) =>
      id === undefined || server.send({ jsonrpc: "2.0", id, result: answers[method](params) });
    const client = new Client(about);
    await client.connect(near);
    await client.listTools();
    for (const data of samples)
      console.log(await client.callTool({ name: "echo", arguments: data }).then(() => "ok", String));`,
    /^ok\n.*data\/age must be >= 0, data\/email must match format/,
  ],
])(
  "with the alias, %s runs where eval is forbidden, and with Ajv it does not",
  async (_, code, output) => {
    const files = { "main.mjs": `${SCHEMA}\n${code}` };
    const [ours, real] = [true, false].map((hasAlias) =>
      bundled("real", "vite 8", hasAlias, files),
    );
    const expected = await node([real]);
    expect(expected.stdout).toMatch(output);
    expect(await withoutEval(ours)).toEqual(expected);
    const { stdout, stderr } = await withoutEval(real);
    expect(stdout).not.toMatch(output);
    expect(stdout + stderr).toContain("Code generation from strings disallowed");
  },
);
