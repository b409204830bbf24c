// npm run bench -- [--corpus DIR] [--patterns DIR] [--history DIR] [--rounds N] [--chart FILE] [SECTION...]
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { benchAjv } from "./ajv.js";
import { benchChanges } from "./changes.js";
import { drawChart } from "./chart.js";
import { benchCommand } from "./command.js";
import { hintedFaults, plainFaults } from "./faults.js";
import { benchLinked } from "./linked.js";
import { benchMistakes } from "./mistakes.js";
import { payloads } from "./payloads.js";
import { printRace, printRatio } from "./print.js";
import { race } from "./race.js";
import { buildFirstRelease, FIRST_RELEASE } from "./release.js";
import { bodies, queries } from "./requests.js";
import { benchScaling } from "./scaling.js";
import { benchSizes } from "./sizes.js";
import { benchStartup } from "./startup.js";
import { longDecimals, payloadTexts } from "./texts.js";
import { corpus, damaged } from "./workloads.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    corpus: { type: "string" },
    rounds: { type: "string", default: "8" },
    patterns: { type: "string" },
    history: { type: "string" },
    chart: { type: "string" },
  },
});
const rounds = Number(flags.rounds);
const folder = flags.corpus ?? [here("../../shared/corpus")].find(existsSync);
const real = folder === undefined ? undefined : corpus(folder);
const PEERS = ["Ajv", "ata", "tjs", "TypeBox", "schemasafe"];
/** A target holds for the corpus; without one, the same measure runs on the payloads. */
const target = (times) => real && times;

const SECTIONS = {
  async corpus() {
    if (real === undefined)
      return console.log("\nThere is no corpus of real schemas here; name one with --corpus DIR.");
    const names = [
      "jsonvet",
      "jsonvet validate",
      "jsonvet no-eval",
      ...PEERS,
      "ata no-eval",
      "bare walk",
    ];
    const result = await race(names, real, "warm", rounds);
    printRace("Warm verdicts on the corpus: ns a document", result);
    for (const peer of PEERS) printRatio(result, "jsonvet", peer, 7.5);
    printRatio(result, "jsonvet no-eval", "Ajv", 4);
    printRatio(result, "jsonvet no-eval", "ata no-eval", 2);
    printRatio(result, "jsonvet validate", "jsonvet");
    printRatio(result, "jsonvet", "bare walk");
    if (flags.chart) drawChart(result, ["jsonvet", "jsonvet no-eval", ...PEERS], flags.chart);
  },
  async payloads() {
    const result = await race(
      ["jsonvet", "jsonvet no-eval", ...PEERS, "bare walk"],
      payloads(),
      "warm",
      rounds,
    );
    printRace("Warm verdicts on API payloads: ns a document", result);
    for (const peer of PEERS) printRatio(result, "jsonvet", peer, 1);
    printRatio(result, "jsonvet no-eval", "Ajv", 1);
  },
  async samples() {
    const samples = here("../../shared/schemastore");
    if (!existsSync(samples)) return console.log("\nThe SchemaStore samples are not here.");
    const result = await race(
      ["jsonvet", "jsonvet no-eval", "Ajv", "ata"],
      corpus(samples),
      "warm",
      rounds,
    );
    console.log("\n## Warm verdicts on the SchemaStore samples, of one shape each\n");
    printRatio(result, "jsonvet", "ata", 1);
    for (const ours of ["jsonvet", "jsonvet no-eval"]) printRatio(result, ours, "Ajv");
  },
  async requests() {
    const plugins = ["jsonvet plugin", "jsonvet plugin no-eval"];
    const copies = ["jsonvet normalize", "jsonvet normalize no-eval"];
    for (const [title, workloads, [ours, closures], theirs, times] of [
      ["Fastify's validation step on valid bodies", bodies(), plugins, "Fastify", 1.5],
      ["The same on query strings that need every edit", queries(), plugins, "Fastify", 1],
      ["normalize with a copy", [...bodies(), ...payloads()], copies, "JSON.parse", 1],
    ]) {
      // Parsing takes most of a round, so a large body needs more of them before its code is hot.
      const result = await race([ours, closures, theirs], workloads, "fresh", rounds + 8);
      printRace(`${title}: ns a document`, result);
      printRatio(result, ours, theirs, times);
      printRatio(result, closures, theirs);
    }
  },
  async text() {
    const names = ["validateJson", "JSON.parse and validate"];
    for (const [title, workloads, times] of [
      ["numbers of 17 digits", longDecimals(), 1 / 1.6],
      ["API payloads", payloadTexts()],
    ]) {
      const result = await race(names, workloads, "warm", rounds);
      printRace(`validateJson on ${title}: ns a document`, result);
      printRatio(result, ...names, times);
    }
  },
  async compile() {
    const earlier = buildFirstRelease() ? [FIRST_RELEASE] : [];
    const peers = [...earlier, "TypeBox", "Hyperjump"];
    const result = await race(["jsonvet", "Ajv", ...peers], real ?? payloads(), "compile", rounds);
    printRace("Compile and first verdict: µs", result, 1000);
    printRatio(result, "jsonvet", "Ajv", target(15));
    for (const peer of peers) printRatio(result, "jsonvet", peer, target(1));
  },
  async errors() {
    const result = await race(
      ["jsonvet validate", "Ajv allErrors"],
      await damaged(real ?? payloads()),
      "warm",
      rounds,
    );
    printRace("Damaged documents, every message read: ns a document", result);
    printRatio(result, "jsonvet validate", "Ajv allErrors", target(1));
  },
  async faults() {
    const names = ["jsonvet validate", "Ajv allErrors"];
    for (const [title, workloads, times] of [
      ["One plain fault in a small request", plainFaults(), 0.3],
      ["One fault that is searched for a hint", hintedFaults()],
    ]) {
      const result = await race(names, workloads, "warm", rounds);
      printRace(`${title}, its message read: ns a document`, result);
      printRatio(result, ...names, times);
    }
  },
  async memory() {
    printRace(
      "Heap held by one hot validator: KiB",
      await race(["jsonvet", "jsonvet no-eval", "Ajv"], real ?? payloads(), "memory", 1),
      1024,
    );
  },
  linked: benchLinked,
  startup: benchStartup,
  ajv: () => benchAjv(real, rounds),
  mistakes: benchMistakes,
  changes: () => benchChanges(flags.history),
  sizes: benchSizes,
  command: benchCommand,
  scaling: () => benchScaling(flags.patterns ?? here("../../shared/schemastore")),
};

const unknown = positionals.find((name) => !Object.hasOwn(SECTIONS, name));
if (unknown !== undefined)
  throw new Error(`the sections are ${Object.keys(SECTIONS).join(", ")}, not ${unknown}`);
if (!existsSync(here("node_modules"))) execSync("npm ci", { cwd: here("."), stdio: "inherit" });

const manifest = (path) => JSON.parse(readFileSync(here(`${path}/package.json`), "utf8"));
const versions = Object.keys(manifest(".").dependencies).map(
  (name) => `${name} ${manifest(`node_modules/${name}`).version}`,
);
console.log(
  `Node.js ${process.version}, ${cpus().length} × ${cpus()[0]?.model}\n${versions.join(", ")}`,
);
for (const [name, section] of Object.entries(SECTIONS)) {
  if (positionals.length === 0 || positionals.includes(name)) await section();
}
