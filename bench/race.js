import { fork } from "node:child_process";
import { once } from "node:events";

/** @typedef {{ workloads: string[], figures: Map<string, (number | null)[]> }} Race */

async function start(name, workloads) {
  const execArgv = [
    "--expose-gc",
    ...(name.endsWith("no-eval") ? ["--disallow-code-generation-from-strings"] : []),
  ];
  const worker = fork(new URL("worker.js", import.meta.url), [name], { execArgv });
  worker.on("exit", (code) => {
    if (code) throw new Error(`the process for ${name} failed`);
  });
  await once(worker, "message");
  await ask(worker, { load: workloads });
  return worker;
}

async function ask(worker, request) {
  worker.send(request);
  return (await once(worker, "message"))[0];
}

/**
 * Measures validators in interleaved rounds, and keeps each workload's best figure. It is `null`
 * where a validator fails to compile the schema or gives a wrong verdict.
 *
 * @param {string[]} names
 * @param {import("./workloads.js").Workload[]} workloads
 * @param {"warm" | "fresh" | "compile" | "memory"} measure
 * @param {number} rounds
 * @returns {Promise<Race>}
 */
export async function race(names, workloads, measure, rounds) {
  const workers = new Map();
  const figures = new Map();
  for (const name of names) workers.set(name, await start(name, workloads));
  for (let round = 0; round < rounds; round++) {
    for (const [name, worker] of workers) {
      const results = await ask(worker, { measure, milliseconds: workloads.length > 50 ? 10 : 30 });
      figures.set(
        name,
        results.map(
          (figure, index) => figure && Math.min(figure, figures.get(name)?.[index] ?? Infinity),
        ),
      );
    }
  }
  for (const worker of workers.values()) worker.disconnect();
  return { workloads: workloads.map(({ name }) => name), figures };
}

/** @param {number[]} values */
export function geometricMean(values) {
  return Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);
}

/**
 * How many times faster `ours` is than `theirs`, over the workloads that both get right.
 *
 * @param {Race} result
 */
export function ratio({ workloads, figures }, ours, theirs) {
  const ratios = workloads.map((_, index) => figures.get(theirs)[index] / figures.get(ours)[index]);
  if (figures.get(ours).includes(null)) throw new Error(`${ours} gets a workload wrong`);
  return {
    times: geometricMean(ratios.filter(Boolean)),
    leftOut: workloads.filter((_, index) => ratios[index] === 0),
    worst: Math.min(...ratios.filter(Boolean)),
    slowerOn: workloads.filter((_, index) => ratios[index] > 0 && ratios[index] < 1),
  };
}
