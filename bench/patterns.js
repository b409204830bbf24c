// Each pattern on the texts that are slowest for it, with a new validator each time, so that the time
// includes building its states and trying its proof.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "../dist/bundle/index.mjs";
import { compilePattern } from "../dist/patterns/pattern.js";
import { parseExpression } from "../dist/patterns/syntax.js";
import { slowPump } from "../dist/tools/lint/backtracking.js";
import { pumped, pumpsFor } from "../dist/tools/lint/pumps.js";
import { printTable } from "./print.js";
import { seeded } from "./random.js";

const TARGET = 20;
const SIZES = [100_000, 1_000_000];

/** Exponential or polynomial for an engine that backtracks. */
const CLASSIC = [
  "^(x+)+$",
  "^(a|a)*$",
  "^(a|aa)+$",
  "^(a|a?)+$",
  "^(a*)*b",
  "^([a-zA-Z]+)*$",
  "^(\\w+\\s?)*$",
  "(x+x+)+y",
  "^(.*a){20}$",
  "^(.*?,){11}P",
  "^(a?){30}a{30}$",
  "\\s+$",
  ".*.*=.*;",
  "^(?=(a+)+$)",
  "(?<=^(a|aa)+)b",
  "^(?:(?!ab)\\w+\\b\\s*)*$",
  "^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==)?$",
  "[a-z]{1,5000}!$",
  "^([a-z]{1,5000})+$",
];

/** These lead to more states than are kept, so each character costs a step of every thread. */
const MANY_STATES = ["a.{20}b+$", "a.{5000}b$", "^(\\w{1,1000}\\s?){1,1000}$"];

function patternsIn(folder) {
  const found = new Set();
  const note = (name, value) => {
    if (name === "pattern" && typeof value === "string") found.add(value);
    if (name === "patternProperties") for (const key of Object.keys(value ?? {})) found.add(key);
    return value;
  };
  for (const name of readdirSync(folder, { recursive: true })) {
    if (name.endsWith(".json") && !/\b(?:in)?valid\b/.test(name))
      JSON.parse(readFileSync(join(folder, name), "utf8"), note);
  }
  return [...found];
}

function timeOf(is, text) {
  const start = performance.now();
  is(text);
  return performance.now() - start;
}

/** Functions from a size to a text: the three slowest pumps, pieces in random order, and Chinese characters. */
function slowTexts(pattern) {
  const tree = parseExpression(compilePattern(pattern).expression);
  const pumps = tree ? pumpsFor(tree) : [];
  const { is } = compile({ pattern });
  const slowest = pumps
    .map((pump) => [pump, pumped(pump, 2000)])
    .map(([pump, text]) => [pump, Math.min(timeOf(is, text), timeOf(is, text))])
    .sort((one, other) => other[1] - one[1])
    .slice(0, 3)
    .map(([pump]) => pump);
  const { start = "", end = "" } = slowest[0] ?? {};
  const { pick, int } = seeded(27);
  const pieces = [...new Set(pumps.flatMap(({ piece }) => [piece, ...piece])), "a"];
  const filled = (bytes, next) => (size) => {
    const parts = [start];
    for (let length = 0; length < size / bytes; length += parts.at(-1).length) parts.push(next());
    return parts.join("") + end;
  };
  return [
    ...[...slowest, tree && slowPump(tree)]
      .filter(Boolean)
      .map((pump) => (size) => pumped(pump, size)),
    filled(1, () => pick(pieces)),
    filled(3, () => String.fromCharCode(int(0x3400, 0x9fff))),
  ];
}

/** The time for the slowest text of each size: the better of two runs. */
function measure(pattern) {
  const texts = slowTexts(pattern);
  const once = (text) => timeOf(compile({ pattern }).is, text);
  const times = SIZES.map((size) =>
    Math.max(
      // Parsing makes a text flat, as real data is.
      ...texts
        .map((make) => JSON.parse(JSON.stringify(make(size))))
        .map((text) => Math.min(once(text), once(text))),
    ),
  );
  return [pattern.length > 60 ? `${pattern.slice(0, 59)}…` : pattern, ...times];
}

function report(title, patterns, shown, hasTarget = true) {
  const rows = patterns.map(measure).sort((one, other) => other[1] - one[1]);
  printTable(`${title}: ms on the slowest text`, [["", "100 KB", "1 MB"], ...rows.slice(0, shown)]);
  if (!hasTarget) return;
  const over = rows.filter(([, small]) => small > TARGET).length;
  const median = rows[rows.length >> 1][1].toFixed(2);
  const largest = Math.max(...rows.map(([, , large]) => large)).toFixed(0);
  console.log(
    `\n${rows.length} patterns; median ${median} ms on 100 KB; at most ${largest} ms on 1 MB; target ${TARGET} ms on 100 KB: ${over ? `MISSED by ${over}` : "met"}`,
  );
}

export function benchPatterns(folder) {
  report("Classic bad patterns", CLASSIC, Infinity);
  report("Patterns built to have too many states", MANY_STATES, Infinity, false);
  if (existsSync(folder)) report("The slowest real patterns", patternsIn(folder), 8);
  else console.log("\nThere are no real schemas here; name a folder with --patterns DIR.");
}
