// jsonvet/ajv beside Ajv, through the same calls.
import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { payloads } from "./payloads.js";
import { printRace, printRatio } from "./print.js";
import { race } from "./race.js";
import { damaged } from "./workloads.js";

const PAIR = ["jsonvet/ajv", "Ajv"];

/** Nanoseconds for a new process to import the class, compile a small schema and give a verdict. */
function fromNewProcess(name, folder) {
  const program = `const start = performance.now();
    const { default: Ajv } = await import("${name}");
    const schema = { type: "object", properties: { name: { type: "string" } }, required: ["name"] };
    if (new Ajv().compile(schema)({ name: "a" })) console.log((performance.now() - start) * 1e6);`;
  const cwd = fileURLToPath(new URL(folder, import.meta.url));
  return Number(
    execFileSync(process.execPath, ["--input-type=module", "-e", program], { cwd, env: {} }),
  );
}

function starts(rounds) {
  const best = [Infinity, Infinity];
  for (let round = 0; round < rounds * 2; round++) {
    // The package finds itself by name from its own root, and Ajv from here.
    best[0] = Math.min(best[0], fromNewProcess("jsonvet/ajv", ".."));
    best[1] = Math.min(best[1], fromNewProcess("ajv", "."));
  }
  return {
    workloads: ["one small schema"],
    figures: new Map(PAIR.map((name, index) => [name, [best[index]]])),
  };
}

/** @param {import("./workloads.js").Workload[] | undefined} corpus */
export async function benchAjv(corpus, rounds) {
  const print = (title, result, target, unit) => {
    printRace(`In place of Ajv, ${title}`, result, unit);
    printRatio(result, ...result.figures.keys(), target);
  };
  const widest = corpus ?? payloads();
  if (corpus) print("on the corpus: ns a document", await race(PAIR, corpus, "warm", rounds), 6);
  print("on API payloads: ns a document", await race(PAIR, payloads(), "warm", rounds), 1);
  const explaining = PAIR.map((name) => `${name} allErrors`);
  print(
    "on damaged documents: ns a document",
    await race(explaining, await damaged(widest), "warm", rounds),
  );
  print("compile and first verdict: µs", await race(PAIR, widest, "compile", rounds), 1, 1000);
  print("from a new process: ms", starts(rounds), 1, 1e6);
}
