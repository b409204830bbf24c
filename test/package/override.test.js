// Each form of the override in docs/ajv-override.md, installed by its package manager.
import { execSync } from "node:child_process";
import { cpSync, mkdtempSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ROOT } from "../support/files.js";
import { rowBelow, settingsBelow } from "../support/override-page.js";

const scratch = mkdtempSync(join(tmpdir(), "jsonvet-override-"));
const run = (command, cwd) => execSync(command, { cwd, encoding: "utf8", stdio: "pipe" });
const tool = (path) => `node "${join(scratch, "tools/node_modules", path)}"`;
const MANAGERS = {
  npm: "npm",
  pnpm: tool("pnpm/bin/pnpm.mjs"),
  "pnpm 10": tool("pnpm-10/bin/pnpm.cjs"),
  "pnpm 9": tool("pnpm-9/bin/pnpm.cjs"),
  Yarn: tool("@yarnpkg/cli-dist/bin/yarn.js"),
  "Yarn 1": tool("yarn/bin/yarn.js"),
};
let registry;

beforeAll(() => {
  const tools = "pnpm@12 pnpm-10@npm:pnpm@10 pnpm-9@npm:pnpm@9 @yarnpkg/cli-dist@4 yarn@1";
  run(`npm install --prefix tools --ignore-scripts --no-bin-links ${tools}`, scratch);
  run(`node "${join(ROOT, "scripts/pack-ajv.js")}" vendor`, scratch);
  const tarball = run(`npm pack --silent --ignore-scripts "${ROOT}"`, scratch);
  renameSync(join(scratch, tarball.trim().split("\n").at(-1)), join(scratch, "vendor/jsonvet.tgz"));
  registry = run("npm config get registry", scratch).trim();
});
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const DEPENDENCIES = {
  jsonvet: "file:./vendor/jsonvet.tgz",
  eslint: "9",
  "ajv-formats": "3",
  // This asks for ranges that the stand-ins do not meet: `~8.13.0` and `~1.0.0`.
  "@rushstack/node-core-library": "5.10.0",
  // This is the one that the page exempts.
  table: "6",
};

const PROBE = `const { createRequire } = require("node:module");
  const { AjvCore } = require("jsonvet/ajv");
  function seenBy(from, name = "ajv") {
    const load = createRequire(from);
    return new (load(name))() instanceof AjvCore ? "jsonvet" : load(name + "/package.json").version[0];
  }
  const [eslint, library] = ["eslint", "@rushstack/node-core-library"].map((name) => require.resolve(name));
  console.log(JSON.stringify({
    own: seenBy(__filename),
    formats: seenBy(require.resolve("ajv-formats")),
    library: [seenBy(library), seenBy(library, "ajv-draft-04")],
    table: seenBy(require.resolve("table")),
    eslint: [seenBy(eslint), seenBy(createRequire(eslint).resolve("@eslint/eslintrc"))],
    lint: new (require("eslint").Linter)().verify("a == 1", { rules: { eqeqeq: [2, "always"] } }).length,
  }));`;

test.each(
  Object.keys(MANAGERS).flatMap((name) => [
    [name, "reaches every user of Ajv 8", "jsonvet"],
    [name, "can exempt a package", "8"],
  ]),
)("the override for %s %s, and spares ESLint", (name, _, table) => {
  const family = name.replace(/^pnpm.*/, "pnpm");
  let settings = settingsBelow(name === "pnpm 10" ? family : name);
  if (table !== "jsonvet") {
    const [entry] = rowBelow("Exempting a package", family);
    settings = settings
      .replace(/"(overrides|resolutions)": \{/, `$& ${entry},`)
      .replace(/^overrides:/, `$&\n  ${entry}`);
  }
  const isYaml = !settings.startsWith("{");
  const { dependencies } = JSON.parse(settingsBelow("The override"));
  const folder = mkdtempSync(join(scratch, "project-"));
  const files = {
    "package.json": JSON.stringify({
      dependencies: { ...DEPENDENCIES, ...dependencies },
      ...(!isYaml && JSON.parse(settings)),
    }),
    ...(isYaml && { "pnpm-workspace.yaml": `${settings}storeDir: ${scratch}/pnpm-store\n` }),
    "probe.cjs": PROBE,
    ".npmrc": `registry=${registry}\n${family === "pnpm" ? `store-dir=${scratch}/pnpm-store\n` : ""}`,
    ".yarnrc": `registry "${registry}"\ncache-folder "${scratch}/yarn-1"\ndisable-self-update-check true\n`,
    ".yarnrc.yml": JSON.stringify({
      npmRegistryServer: registry,
      globalFolder: join(scratch, "yarn"),
      enableImmutableInstalls: false,
      enableTelemetry: false,
    }),
  };
  for (const [path, text] of Object.entries(files)) writeFileSync(join(folder, path), text);
  cpSync(join(scratch, "vendor"), join(folder, "vendor"), { recursive: true });

  const manager = MANAGERS[name];
  run(`${manager} install`, folder);
  const probed = run(`${name === "Yarn" ? manager : ""} node probe.cjs`, folder);
  expect(JSON.parse(probed)).toEqual({
    own: "jsonvet",
    formats: "jsonvet",
    library: ["jsonvet", "jsonvet"],
    table,
    eslint: ["6", "6"],
    lint: 1,
  });
  const [command, shown] = rowBelow("Which Ajv is in use", family);
  // pnpm 9 puts a space before the version.
  const listed = run(command.replace(/^\w+/, manager), folder).replaceAll("ajv 8", "ajv@8");
  expect(listed).toContain(shown);
});
