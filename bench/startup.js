// A new process: load the package, compile a small schema, and give one verdict.
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { payloads } from "./payloads.js";
import { printTable } from "./print.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const LOADERS = { import: ["mjs", "await import"], require: ["cjs", "require"] };
const AS_AJV = "new loaded.default().compile(schema)(data)";
const VERDICTS = { ajv: AS_AJV, "jsonvet/ajv": AS_AJV, jsonvet: "loaded.compile(schema).is(data)" };

export function benchStartup() {
  const folder = mkdtempSync(join(tmpdir(), "jsonvet-bench-"));
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(here(".."), join(folder, "node_modules/jsonvet"));
  symlinkSync(here("node_modules/ajv"), join(folder, "node_modules/ajv"));
  const [{ schema, documents }] = payloads();
  const scripts = Object.entries(LOADERS).flatMap(([way, [extension, load]]) =>
    Object.entries(VERDICTS).map(([name, verdict], index) => {
      const path = join(folder, `${index}.${extension}`);
      const source = `const [{ $schema, ...schema }, data] = [${schema}, ${documents[0]}];
        const start = process.hrtime.bigint();
        const loaded = ${load}("${name}");
        if (!${verdict}) throw new Error("a wrong verdict");
        const elapsed = process.hrtime.bigint() - start;
        console.log(Number(elapsed) / 1e6);`;
      writeFileSync(path, source);
      return { way, name, path, best: Infinity };
    }),
  );
  for (let round = 0; round < 30; round++) {
    for (const script of scripts)
      script.best = Math.min(
        script.best,
        execFileSync(process.execPath, [script.path], { env: {} }),
      );
  }
  rmSync(folder, { recursive: true });
  const ajv = (way) => scripts.find((each) => each.way === way && each.name === "ajv").best;
  printTable(
    "From a new process to the first verdict: ms; the target is 3× Ajv, and 1× for jsonvet/ajv",
    [
      ["", "time", "× Ajv"],
      ...scripts.map(({ way, name, best }) => [`${way} ${name}`, best, ajv(way) / best]),
    ],
  );
}
