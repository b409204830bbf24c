// A pipe or a device is read if the user names it, and never because a file does.
import { execFileSync } from "node:child_process";
import { existsSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { compileFile } from "jsonvet/node";
import { describe, expect, test } from "vitest";
import { folderWith, JV, jv, makePipe } from "../support/files.js";

const REFUSAL = "it is a pipe or a device, not a file";
const configOf = (members) => ({ "jv.config.json": { version: 1, catalogs: [], ...members } });

describe.each([
  ["a pipe", makePipe],
  ["a link to /dev/zero", (path) => symlinkSync("/dev/zero", path)],
])("%s", (_, make) => {
  const folderWithOne = (name, files) => {
    const folder = folderWith({ ".git/info/other": "", ...files });
    make(join(folder, name));
    return folder;
  };

  test.each([
    ["$schema", 1, { "a.json": { $schema: "odd" } }],
    ["a comment", 1, { "a.yaml": "# $schema: odd\na: 1" }],
    ["$ref", 1, { "a.json": { $schema: "s.json" }, "s.json": { $ref: "odd" } }],
    ["a schema's $schema", 1, { "a.json": { $schema: "s" }, s: { $schema: "odd" } }],
    ["schemas", 1, { "a.json": {}, ...configOf({ schemas: [{ files: ["a.*"], schema: "odd" }] }) }],
    ["catalogs", 1, { "a.json": {}, ...configOf({ catalogs: ["odd"] }) }],
    ["resolve", 2, configOf({ options: { resolve: ["odd"] } })],
    [
      "map",
      1,
      { "a.json": { $schema: "urn:x/odd" }, ...configOf({ options: { map: { "urn:x": "." } } }) },
    ],
    [
      "a catalog",
      1,
      {
        "a.json": {},
        list: { schemas: [{ url: "odd", fileMatch: ["a.json"] }] },
        ...configOf({ catalogs: ["list"] }),
      },
    ],
  ])("is refused where %s names it", async (_, exitCode, files) => {
    const folder = folderWithOne("odd", { ...configOf(), ...files });
    const { code, stdout, stderr } = await jv(folder, "check --offline");
    expect([code, stdout + stderr]).toEqual([exitCode, expect.stringContaining(REFUSAL)]);
  });

  test("is refused as jv.config.json", async () =>
    expect(await jv(folderWithOne("jv.config.json"), "check --catalog none")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(`jv.config.json: ${REFUSAL}`),
    }));

  test.each([".gitignore", ".git/info/exclude", "b.json", "b.jsonl"])(
    "is left out as %s",
    async (name) => {
      const folder = folderWithOne(name, { "a.json": { $schema: "s" }, s: {} });
      expect(await jv(folder, "check --catalog none")).toEqual({
        code: 0,
        stdout: "instance a.json: ok\n",
        stderr: "jv: 1 document valid\n",
      });
    },
  );

  test("is refused by compileFile, as a reference", () => {
    const folder = folderWithOne("odd", { "s.json": { $ref: "odd" } });
    expect(() => compileFile(join(folder, "s.json"))).toThrow(REFUSAL);
  });
});

test.runIf(existsSync("/proc/self/status"))("a file of /proc counts as empty", async () => {
  const folder = folderWith({ "s.json": {} });
  symlinkSync("/proc/self/status", join(folder, "a.json"));
  symlinkSync("/proc/self/stat", join(folder, "a.jsonl"));
  expect((await jv(folder, "s.json .")).stdout.match(/the file is empty/g)).toHaveLength(2);
});

test("a file that is found with the name - is not standard input", async () => {
  const folder = folderWith({ "s.json": { type: "object" }, "-": {} });
  expect((await jv(folder, "s.json ?", { input: "1" })).stdout).toContain("instance ./-: ok");
});

describe("a pipe that the user names", () => {
  const inBash = (command) =>
    execFileSync("bash", ["--norc", "-c", `jv() { "$NODE" "$JV" "$@"; }; ${command}`], {
      cwd: folderWith({ "a.json": {}, "s.json": { $ref: "urn:x" }, "any.json": {} }),
      env: { NODE: process.execPath, JV },
      encoding: "utf8",
    });

  test.each([
    "jv <(echo {}) a.json",
    `jv <(echo '{"a": {}}')#/a a.json`,
    "echo {} | jv /dev/stdin a.json",
    "jv any.json <(echo {})",
    "echo {} | jv --syntax jsonl any.json /dev/stdin",
    `jv --resolve <(echo '{"$id": "urn:x"}') s.json a.json`,
    `jv check --catalog none --resolve <(echo '{"$id": "urn:x"}') --schemas s.json`,
    `jv check --catalog <(echo '{"schemas": [{"url": "'$PWD'/any.json", "fileMatch": ["a.json"]}]}') a.json`,
    `jv check --catalog none --config <(echo '{"version": 1}') --schemas <(echo {})`,
  ])("is read in %s", (command) => expect(inBash(command)).toMatch(/^(?:.*: ok\n)+$/));

  test.each(["readDocument('/dev/stdin').const", "compileFile('/dev/stdin').is(true)"])(
    "is read by %s",
    (call) =>
      expect(inBash(`echo '{"const": true}' | "$NODE" -p "require('jsonvet/node').${call}"`)).toBe(
        "true\n",
      ),
  );
});
