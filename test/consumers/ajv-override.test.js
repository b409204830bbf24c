// Packages that depend on Ajv, with the override installed.
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { promisify } from "node:util";
import { describe, expect, inject, test } from "vitest";
import { folderWith, listen, node } from "../support/files.js";
import { load } from "./load.js";

const MODULES = dirname(inject("consumerLoader"));
const loadDefault = async (name) => (await load(name)).default;

test("no real Ajv is installed", () => {
  const versions = readdirSync(MODULES, { recursive: true })
    .filter((path) => /(^|node_modules.)ajv(-draft-04)?.package\.json$/.test(path))
    .map((path) => JSON.parse(readFileSync(join(MODULES, path), "utf8")).version);
  expect(versions.sort()).toEqual(["1.99.0", "8.99.0"]);
});

// A plugin's keyword is known by the code that it writes, which a new release may change.
test("the newest stock plugins need no eval", async () => {
  const main = `const ajv = new (require("ajv"))({ allErrors: true, strict: false, $data: true });
    for (const plugin of ["ajv-formats", "ajv-keywords", "ajv-errors"]) require(plugin)(ajv);
    console.log(ajv.validate({
      transform: ["trim"], typeof: "string", regexp: "/^2/", format: "date", formatMinimum: "2020-01-01",
      deepRequired: ["/a"], patternRequired: ["a"], select: "a", selectCases: {}, errorMessage: "no",
    }, "2019-01-01"), ajv.errorsText());`;
  const flags = ["--disallow-code-generation-from-strings", "-e"];
  const { stdout, stderr } = await node([...flags, main], { cwd: dirname(MODULES) });
  expect(stderr + stdout).toBe("false data no\n");
});

test("ajv-i18n and better-ajv-errors word the errors", async () => {
  const main = `const schema = { type: "object", required: ["a"] };
    const validate = new (require("ajv"))().compile(schema);
    validate({});
    console.log(require("better-ajv-errors").default(schema, {}, validate.errors, { format: "js" })[0].error);
    require("ajv-i18n").de(validate.errors);
    console.log(validate.errors[0].message);`;
  const { stdout, stderr } = await node(["-e", main], { cwd: dirname(MODULES) });
  expect(stderr + stdout).toMatch(
    /required property 'a'\nmuss das erforderliche Attribut a enthalten\n$/,
  );
});

describe("webpack", async () => {
  const webpack = await loadDefault("webpack");
  const MiniCssExtractPlugin = await loadDefault("mini-css-extract-plugin");

  test("builds with MiniCssExtractPlugin", async () => {
    const context = folderWith({ "main.js": 'import "./a.css";', "a.css": "a { color: red }" });
    const stats = await promisify(webpack)({
      mode: "none",
      context,
      entry: "./main.js",
      output: { path: join(context, "out") },
      resolveLoader: { modules: [MODULES] },
      module: { rules: [{ test: /\.css$/, use: [MiniCssExtractPlugin.loader, "css-loader"] }] },
      plugins: [new MiniCssExtractPlugin({ filename: "style.css" })],
    });
    expect(stats.compilation.errors).toEqual([]);
    expect(readFileSync(join(context, "out/style.css"), "utf8")).toContain("color: red");
  });

  test("reports a mistake in its configuration, or in a plugin's", () => {
    expect(() => webpack({ entyr: "./main.js" })).toThrow("has an unknown property 'entyr'");
    expect(() => webpack({ output: { path: "out" } })).toThrow('"out" is not an absolute path!');
    expect(() => webpack({ plugins: [new MiniCssExtractPlugin({ filenam: "" })] })).toThrow(
      "has an unknown property 'filenam'",
    );
  });
});

test("schema-utils runs its own keywords", async () => {
  const { validate } = await load("schema-utils");
  const properties = {
    path: { type: "string", absolutePath: true },
    since: { type: "string", format: "date", formatMinimum: "2020-01-01" },
  };
  const check = (options) => () => validate({ type: "object", properties }, options);
  expect(check({ path: "/a", since: "2020-01-01" })).not.toThrow();
  expect(check({ path: "a" })).toThrow('path: The provided value "a" is not an absolute');
  expect(check({ since: "2019-01-01" })).toThrow(/since should be .*2020-01-01/);
});

test("express-openapi-validator checks a request, and serializes a date in the response", async () => {
  const express = await loadDefault("express");
  const { middleware } = await load("express-openapi-validator");
  const properties = { at: { type: "string", format: "date-time" } };
  const content = { "application/json": { schema: { type: "object", properties } } };
  const post = { requestBody: { content }, responses: { 200: { description: "", content } } };
  const apiSpec = {
    openapi: "3.0.3",
    info: { title: "", version: "1" },
    paths: { "/a": { post } },
  };
  const app = express()
    .use(express.json(), middleware({ apiSpec, validateResponses: true }))
    .post("/a", ({ body }, response) => response.json({ at: new Date(body.at) }))
    .use(({ status, message }, _request, response, _next) => response.status(status).json(message));
  const origin = await listen(createServer(app));
  async function send(at) {
    const headers = { "content-type": "application/json" };
    const body = JSON.stringify({ at });
    const response = await fetch(new URL("/a", origin), { method: "POST", headers, body });
    return [response.status, await response.json()];
  }
  expect(await send("2020-01-01T00:00:00Z")).toEqual([200, { at: "2020-01-01T00:00:00.000Z" }]);
  expect(await send(1)).toEqual([400, "request/body/at must be string"]);
});

test("@feathersjs/schema coerces, and rejects with Ajv's errors", async () => {
  const { schema } = await load("@feathersjs/schema");
  const user = schema({ $id: "User", type: "object", properties: { age: { type: "number" } } });
  expect(await user.validate({ age: "7" })).toEqual({ age: 7 });
  await expect(user.validate({ age: "old" })).rejects.toMatchObject({
    name: "BadRequest",
    data: [{ instancePath: "/age", message: "must be number" }],
  });
});

test("ajv-cli tells a valid file from an invalid one", async () => {
  const cwd = folderWith({ "schema.json": { type: "array" }, "a.json": [], "b.json": {} });
  const command = [join(MODULES, "ajv-cli/dist/index.js"), "-s", "schema.json", "--errors=text"];
  expect(await node([...command, "-d", "a.json", "-d", "b.json"], { cwd })).toEqual({
    code: 1,
    stdout: "a.json valid\n",
    stderr: "b.json invalid\ndata must be array\n",
  });
});

test("react-hook-form's ajvResolver works in async mode", async () => {
  const { ajvResolver } = await load("@hookform/resolvers/ajv");
  const age = { type: "number", minimum: 18, errorMessage: "too young" };
  const resolver = ajvResolver({ type: "object", properties: { age } }, {}, { mode: "async" });
  const resolve = (values) => resolver(values, undefined, { fields: {} });
  expect(await resolve({ age: 18 })).toEqual({ values: { age: 18 }, errors: {} });
  expect(await resolve({ age: 7 })).toHaveProperty("errors.age.message", "too young");
});

describe("Spectral", async () => {
  const { Spectral } = await loadDefault("@stoplight/spectral-core");
  const functions = await loadDefault("@stoplight/spectral-functions");

  function withRule(given, check, functionOptions) {
    const spectral = new Spectral();
    spectral.setRuleset({ rules: { a: { given, then: { function: check, functionOptions } } } });
    return spectral;
  }

  function faultsOf(...rule) {
    try {
      return withRule(...rule);
    } catch ({ errors }) {
      return errors.map(({ code, path }) => `${code} at ${path.join("/")}`);
    }
  }

  test("lints a document", async () => {
    const spectral = withRule("$.name", functions.schema, { schema: { type: "string" } });
    expect(await spectral.run({ name: "a" })).toEqual([]);
    expect(await spectral.run({ name: 1 })).toMatchObject([{ code: "a", path: ["name"] }]);
  });

  test("says where a ruleset is wrong", () => {
    expect(faultsOf("#Missing", functions.truthy)).toEqual(["undefined-alias at rules/a/given"]);
    expect(faultsOf("$", functions.length, { min: "" })).toEqual([
      "invalid-function-options at rules/a/then/functionOptions/min",
    ]);
  });
});
