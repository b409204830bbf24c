// jsonvet/ajv beside Ajv, through the same calls.
import { payloads } from "./payloads.js";
import { printRace, printRatio } from "./print.js";
import { race } from "./race.js";
import { setups, withEdits } from "./setups.js";
import { VALIDATORS } from "./validators.js";
import { damaged } from "./workloads.js";

const PAIR = ["jsonvet/ajv", "Ajv"];

function print(title, result, target, unit) {
  printRace(`In place of Ajv, ${title}`, result, unit);
  const names = [...result.figures.keys()];
  for (const ours of names.slice(0, -1))
    printRatio(result, ours, names.at(-1), ours === names[0] ? target : undefined);
}

/** @param {import("./workloads.js").Workload[] | undefined} corpus */
export async function benchAjv(corpus, rounds) {
  const names = ["jsonvet/ajv", "jsonvet/ajv no-eval", "Ajv"];
  const edit = (workloads) => race(names, workloads, "fresh", rounds + 8);
  print("under servers' options, valid: ns a request", await edit(setups(true)), 1);
  print("under servers' options, invalid: ns a request", await edit(setups(false)), 0.33);

  const widest = corpus ?? payloads();
  if (corpus) {
    print("on the corpus: ns a document", await race(PAIR, corpus, "warm", rounds), 6);
    const edited = withEdits(corpus, await VALIDATORS.Ajv());
    print("on the corpus, with every edit: ns a document", await edit(edited), 1);
  }
  print("on API payloads: ns a document", await race(PAIR, payloads(), "warm", rounds), 1);
  const explaining = PAIR.map((name) => `${name} allErrors`);
  print(
    "on damaged documents: ns a document",
    await race(explaining, await damaged(widest), "warm", rounds),
  );
  print("compile and first verdict: µs", await race(PAIR, widest, "compile", rounds), 1, 1000);
}
