// Compares two matchers on seeded patterns. `FUZZ_RUNS` is a number of patterns, each of which meets 25 texts.
import { expect } from "vitest";
import { fuzzRuns } from "./length.js";
import { randomPatterns } from "./random-patterns.js";
import { times } from "./values.js";

const RUNS = fuzzRuns(2000, 40_000);
const FIRST = Number(process.env.FUZZ_SEED ?? 1);

/** `prepare` gives a pattern, the peer's matcher and ours; or nothing, to have another pattern tried. */
export function expectAgreement(syntax, prepare, longest) {
  const differences = [];
  let [cases, matches] = [0, 0];
  for (let seed = FIRST; cases < RUNS * 25 && differences.length < 5; seed++) {
    const random = randomPatterns(seed, syntax);
    const [pattern, theirs, ours] = prepare(random, seed) ?? [];
    if (pattern === undefined) continue;
    const texts = times(25, () => random.text(longest));
    const text = texts.find((each) => ours.test(each) !== theirs.test(each));
    if (text !== undefined) differences.push({ seed, pattern, text, wanted: theirs.test(text) });
    cases += texts.length;
    matches += texts.filter((each) => ours.test(each)).length;
  }
  expect(differences).toEqual([]);
  expect(Math.min(matches, cases - matches) / cases).toBeGreaterThan(0.15);
}

export function attempt(work) {
  try {
    return work();
  } catch {
    return undefined;
  }
}
