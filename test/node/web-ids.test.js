import { join } from "node:path";
import { compileFile } from "jsonvet/node";
import { expect, test } from "vitest";
import { folderWith, jv } from "../support/files.js";

const at = (path, schema) => ({ $id: `https://schemas.test/${path}`, ...schema });
const DATA = { "one.json": 1, "text.json": '"a"' };
const verdicts = async (folder, ...args) =>
  (await jv(folder, ["--offline", "-q", ...args, "one.json", "text.json"])).stdout.match(/\w+$/gm);

test.each([
  ["beside it", "b.json", { "v1/b.json": at("v1/b.json", { type: "number" }) }],
  ["in another folder", "../c/b.json", { "c/b.json": at("c/b.json#", { type: "number" }) }],
  [
    "with an extension that its id lacks",
    "b",
    { "v1/b.schema.yaml": at("v1/b", { type: "number" }) },
  ],
  [
    "with a space in its name",
    "b%20c.json",
    { "v1/b c.json": at("v1/b%20c.json", { type: "number" }) },
  ],
  [
    "that refers on, and back",
    "b.json",
    {
      "v1/b.json": at("v1/b.json", { $ref: "/d/c.json", items: { $ref: "a.json" } }),
      "v1/c.json": at("d/c.json", { type: "number" }),
    },
  ],
])("a file with a web id finds a file %s", async (_, $ref, files) => {
  const folder = folderWith({ ...DATA, ...files, "v1/a.json": at("v1/a.json", { $ref }) });
  expect([1, "a"].map(compileFile(join(folder, "v1/a.json")).is)).toEqual([true, false]);
  expect(await verdicts(folder, "v1/a.json")).toEqual(["ok", "ok", "failed"]);
});

test.each([[{}], [at("other.json")]])("a file that holds %j is not taken for it", (beside) => {
  const folder = folderWith({ "a.json": at("a.json", { $ref: "b.json" }), "b.json": beside });
  expect(compileFile(join(folder, "a.json"), { loader: () => false }).is(1)).toBe(false);
});

test("a fault in the file beside it is placed there", async () => {
  for (const text of [
    JSON.stringify(at("b.json", { type: 1 })),
    `${JSON.stringify(at("b.json"))},`,
  ]) {
    const folder = folderWith({ "a.json": at("a.json", { $ref: "b.json" }), "b.json": text });
    expect((await jv(folder, "--offline -o pretty a.json")).stdout).toMatch(/^b\.json:1:\d\d: /);
  }
});

test("--resolve makes files known by their ids", async () => {
  const folder = folderWith({
    ...DATA,
    "a.json": { $ref: "urn:my:first" },
    "lib/1.json": { $id: "urn:my:first", $ref: "https://schemas.test/x" },
    "lib/more/2.yaml": at("x", { type: "number" }),
    "lib/package.json": {},
    "twin.json": at("x", { type: "string" }),
  });
  for (const schema of ["a.json", "https://schemas.test/x"])
    expect(await verdicts(folder, "--resolve", "lib", schema)).toEqual(["ok", "ok", "failed"]);
  const said = async (flags) => Object.values(await jv(folder, `--offline ${flags} a.json`)).join();
  expect(await said("--resolve lib --resolve twin.json")).toMatch(/^1,.*is also in/s);
  expect(await said("--resolve lib/package.json")).toMatch(/^2,.*package.json has no \$id/s);
  expect(await said("--resolve none")).toMatch(/^2,.*none: there is no such file/s);
});
