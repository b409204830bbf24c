import { execSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, expect, test } from "vitest";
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
  expect(() => run(`npx attw --profile esm-only "${tarball}"`, ROOT)).not.toThrow();
});

test.each([
  ["the packed file", () => tarball],
  ["a git URL", () => `git+${pathToFileURL(ROOT).href.replace(/\/$/, "")}`],
])(
  "installed from %s, import, require and npx jv work",
  (name, source) => {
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
  },
  300_000,
);
