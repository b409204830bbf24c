import { constants } from "node:buffer";
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { readDocument } from "jsonvet/node";
import { expect, onTestFinished, test, vi } from "vitest";
import { packed } from "../../dist/cli/lines/definition.js";
import { Pool } from "../../dist/cli/lines/pool.js";
import { AS_THREAD } from "../../dist/cli/lines/thread.js";
import { parseOptions } from "../../dist/cli/options.js";
import { Schemas } from "../../dist/cli/schemas.js";
import { folderWith, JV, jv, node } from "../support/files.js";

test("a file that no string can hold is refused, with the limit and the way out", async () => {
  const folder = folderWith({ "s.json": {}, "huge.json": "[" });
  truncateSync(join(folder, "huge.json"), constants.MAX_STRING_LENGTH + 1);
  const reason = /over [\d,]{11,} bytes.*JSON Lines/;
  expect(() => readDocument(join(folder, "huge.json"))).toThrow(reason);
  expect(await jv(folder, "s.json huge.json")).toMatchObject({
    code: 1,
    stdout: expect.stringMatching(reason),
  });
});

test("placing one fault in a large file takes no memory for the other values", async () => {
  const items = '{"a":[1,2,3,4,5,6,7,8]},\n'.repeat(100_000);
  const cwd = folderWith({
    "s.json": { items: { type: "object" } },
    "large.json": `[${items}  7]`,
  });
  const args = ["--max-old-space-size=64", JV, "-o", "github", "s.json", "large.json"];
  expect((await node(args, { cwd })).stdout).toContain("line=100001,col=3::at '/100000'");
});

const SCHEMAS = {
  "s.json": { $id: "https://schemas.test/s.json", properties: { n: { $ref: "n.json" } } },
  "n.json": '{"$id": "https://schemas.test/n.json", "maximum": 0.10000000000000000001}',
};

test("a thread compiles the same validator, and clears only the lines that pass", async () => {
  const schemas = await Schemas.open(parseOptions(["--offline"]));
  const validator = await schemas.compile(join(folderWith(SCHEMAS), "s.json"));
  const definition = packed(schemas.definitionOf(validator));
  const pool = new Pool([JV, AS_THREAD], { definition, forCheck: true }, 1);
  onTestFinished(() => pool.close());
  const lines = ["01", "02"].map((end) => `{"n":0.100000000000000000${end}}`);
  const task = { block: Buffer.from([...lines, "", "{", '{"a":1,"a":1}', "{}"].join("\n")) };
  const until = (isDone) => vi.waitUntil(() => pool.collect() ?? isDone(), { timeout: 60_000 });
  await until(() => pool.offer(task));
  expect(await until(() => task.result)).toEqual({
    lines: 6,
    documents: 5,
    undecided: [1, 3, 4],
  });
});

test("a thread leaves the lines that have a warning to the main thread", async () => {
  const schemas = await Schemas.open(parseOptions(["--offline"]));
  const schema = { properties: { old: { deprecated: true }, replicas: {} } };
  const validator = await schemas.compile(join(folderWith({ "s.json": schema }), "s.json"));
  const definition = packed(schemas.definitionOf(validator));
  const pool = new Pool([JV, AS_THREAD], { definition, forCheck: false, nearMisses: true }, 1);
  onTestFinished(() => pool.close());
  const task = { block: Buffer.from('{"old":1}\n{"replicas":1}\n{"replcias":1}') };
  const until = (isDone) => vi.waitUntil(() => pool.collect() ?? isDone(), { timeout: 60_000 });
  await until(() => pool.offer(task));
  expect((await until(() => task.result)).undecided).toEqual([0, 2]);
});

test("a JSON Lines file that is spread over threads is reported whole and in order", async () => {
  const faults = Array.from({ length: 300 }, (_, index) => index * 1999 + 1);
  const lines = Array(600_000).fill('{"n":0,"text":"é and some more"}');
  for (const line of faults) lines[line - 1] = line % 2 ? '{"n":1}' : "{";
  const input = lines.join("\r\n");
  const folder = folderWith({ ...SCHEMAS, "a.jsonl": input });
  for (const [name, options] of [["a.jsonl"], ["-", { input }]]) {
    const { stdout } = await jv(folder, `--offline -q --syntax jsonl s.json ${name}`, options);
    expect(stdout.match(/(?<=:)\d+/g).map(Number)).toEqual(faults);
  }
});
