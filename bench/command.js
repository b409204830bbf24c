// The `jv` command as a whole process.
import { spawnSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { payloads } from "./payloads.js";
import { printTable } from "./print.js";

const JV = fileURLToPath(new URL("../dist/jv.cjs", import.meta.url));

/** The quickest plain script: no `readline`, and no promise for each line. */
const PARSE_ONLY = `
let rest = "";
require("node:fs").createReadStream(process.argv[2], "utf8").on("data", (chunk) => {
  const lines = (rest + chunk).split("\\n");
  rest = lines.pop();
  for (const line of lines) JSON.parse(line);
});`;
const PEAK_MEMORY = 'process.on("exit", () => console.error(process.resourceUsage().maxRSS));';

function run(args) {
  const start = performance.now();
  // With no environment: NODE_EXTRA_CA_CERTS, for one, slows every start and would flatter the ratio.
  const { status, stderr } = spawnSync(process.execPath, args, { env: {}, encoding: "utf8" });
  if (status !== 0) throw new Error(`node ${args.join(" ")} failed: ${stderr}`);
  return { milliseconds: performance.now() - start, stderr };
}

function compare(title, ours, baseline, rounds, target) {
  const best = [Infinity, Infinity];
  for (let round = 0; round < rounds; round++) {
    for (const [index, args] of [ours, baseline].entries())
      best[index] = Math.min(best[index], run(args).milliseconds);
  }
  return [
    title,
    ...best,
    best[0] / best[1],
    `${target}: ${best[0] / best[1] <= target ? "met" : "MISSED"}`,
  ];
}

export function benchCommand() {
  const folder = mkdtempSync(join(tmpdir(), "jsonvet-bench-"));
  const file = (name, text) => {
    writeFileSync(join(folder, name), text);
    return join(folder, name);
  };
  try {
    const order = payloads().find(({ name }) => name === "order");
    const block = `${order.documents.join("\n")}\n`;
    const fortyMegabytes = block.repeat(Math.ceil(40e6 / block.length));
    const schema = file("schema.json", order.schema);
    const lines = file("orders.jsonl", fortyMegabytes);
    printTable("The command: best wall time, ms", [
      ["", "jv", "baseline", "ratio", "target"],
      compare(
        "one small file, against node -e 0",
        [JV, schema, file("order.json", order.documents[0])],
        ["-e", "0"],
        40,
        1.6,
      ),
      compare(
        "40 MB of JSON Lines, against parsing alone",
        [JV, schema, lines],
        [file("parse.cjs", PARSE_ONLY), lines],
        7,
        1.25,
      ),
    ]);
    const peak = () =>
      Math.round(run(["-r", file("peak.cjs", PEAK_MEMORY), JV, schema, lines]).stderr / 1024);
    const small = peak();
    for (let copy = 1; copy < 10; copy++) appendFileSync(lines, fortyMegabytes);
    console.log(`\npeak memory: ${small} MB for 40 MB of input, ${peak()} MB for 400 MB`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
