// jsonvet/ajv beside Ajv, through the same calls.
import { payloads } from "./payloads.js";
import { printRace, printRatio } from "./print.js";
import { race } from "./race.js";
import { damaged } from "./workloads.js";

const PAIR = ["jsonvet/ajv", "Ajv"];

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
}
