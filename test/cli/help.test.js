import { expect, test } from "vitest";
import { run } from "./sample.js";

const ORDER = { type: "object", properties: { id: { type: "integer" } } };
/** The files that the examples name. */
const FILES = {
  "schema.json": ORDER,
  "config.yaml": "id: 1",
  "data/a.json": {},
  "deploy/a.json": { $schema: "../order.json" },
  "jv.config.json": { version: 1, catalogs: [] },
  "order.json": ORDER,
  "order.ts": "export type Order = { id: number };",
  "schemas/order.json": ORDER,
  "tests/a.json": [{ schema: ORDER, tests: [{ data: {}, valid: true }] }],
};

test.each([
  ["", "--max-errors", "--catalog"],
  ["check", "--catalog", "--out "],
  ["test", "--output", "--config"],
  ["lint", "--disable", "--syntax"],
  ["types", "--assume-objects", "--output"],
  ["from-types", "--out", "--offline"],
  ["compile", "--out", "--flat"],
  ["bundle", "--flat", "--to"],
  ["convert", "--separate", "--target"],
  ["strict", "--target", "--depth"],
  ["graph", "--max-classes", "--disable"],
])("jv %s --help has its own options, and an example that runs", async (name, own, other) => {
  const words = name ? [name] : [];
  const [help, same] = await Promise.all([run([...words, "--help"]), run(["help", ...words])]);
  expect([help.code, same]).toEqual([0, help]);
  expect(help.stdout).toContain(`Usage: ${["jv", ...words].join(" ")} [OPTIONS]`);
  const [, options] = help.stdout.split("\nOptions:\n");
  expect([options.includes(own), options.includes(other)]).toEqual([true, false]);
  const [, example] = /^Example:\n {2}jv (.*)/m.exec(help.stdout);
  expect(await run(example.replaceAll("'", ""), FILES)).toMatchObject({ code: 0 });
});

test("jv help names the command that was meant, and a file called help is still a schema", async () => {
  expect(await run("help chekc")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('there is no command "chekc"; did you mean "check"?'),
  });
  expect((await run("help good.json", { help: ORDER })).stdout).toContain("schema help: ok");
});

test("wrong usage points to the help of its command", async () =>
  expect((await run("-o json check --nope")).stderr).toBe(
    "jv: unknown option --nope\nUsage: jv check [OPTIONS] [PATH...]; jv check --help says more.\n",
  ));
