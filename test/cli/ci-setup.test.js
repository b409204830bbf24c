// What `action.yml` and `.pre-commit-hooks.yaml` run.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { readDocument } from "jsonvet/node";
import { expect, test } from "vitest";
import { folderWith, jv, ROOT } from "../support/files.js";

const NAMES = ["a $(touch made) `touch made` 'b\".json", "--quiet=.json"];
const FILES = {
  "s.json": { required: ["a"] },
  "notes.txt": "",
  ...Object.fromEntries(NAMES.map((name) => [name, { $schema: "s.json" }])),
};

test("the action passes each name as one argument, and keeps the exit code", () => {
  const { steps } = readDocument(join(ROOT, "action.yml")).runs;
  expect(steps.filter(({ run }) => run.includes("${{"))).toEqual([]);
  const cwd = folderWith(FILES);
  const env = {
    PATH: process.env.PATH,
    GITHUB_ACTION_PATH: ROOT,
    JV_PATHS: `${NAMES.join("\r\n")}\n`,
    JV_ARGS: "--offline\n--catalog=none",
    JV_OUTPUT: "json",
    JV_OUTPUT_FILE: "my report.jsonl",
  };
  const { status } = spawnSync("bash", ["-eo", "pipefail", "-c", steps.at(-1).run], { cwd, env });
  const report = readFileSync(join(cwd, env.JV_OUTPUT_FILE), "utf8").trim().split("\n");
  expect([status, existsSync(join(cwd, "made"))]).toEqual([1, false]);
  expect(report.map((line) => JSON.parse(line))).toMatchObject(
    NAMES.map((file) => ({ file, issues: [{ keyword: "required" }] })),
  );
});

test("the hook fails the files that are invalid, and passes over those with no schema", async () => {
  const [{ entry, args }] = readDocument(join(ROOT, ".pre-commit-hooks.yaml"));
  const command = [...entry.split(" ").slice(1), "-q", "--catalog=none", ...args];
  expect((await jv(folderWith(FILES), [...command, ...Object.keys(FILES)])).stdout).toBe(
    `${NAMES.map((name) => `instance ${name}: failed\n`).join("")}1 file skipped: no schema\n`,
  );
});
