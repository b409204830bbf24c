import { expect, test } from "vitest";
import { safeLength } from "../../dist/patterns/estimate.js";
import { isQuick } from "../../dist/patterns/proof.js";
import { ANY_LENGTH, parseExpression } from "../../dist/patterns/syntax.js";
import { pumped, pumpsFor } from "../../dist/tools/lint/pumps.js";
import { stepCounter } from "../../dist/tools/lint/steps.js";
import { fuzzRuns } from "../support/length.js";
import { randomPatterns, SYNTAXES } from "../support/random-patterns.js";

const treeOf = (source, flags = "u") => parseExpression({ source, flags });

test.each([
  ["^(a+)+$"],
  ["a+$"],
  ["a+b"],
  ["^a*a*$"],
  ["^(a*b|a)*"],
  ["^((a*)*b|a)"],
  ["^(?:(?=.*b)a)*$"],
  ["^(?:a(?<=^a*))*$"],
  ["[a-z]{50000}"],
  ["^(é|[à-ü])*$"],
  [String.raw`^(\s|[^\0-\x7f])*$`],
  [String.raw`^(.|\s)*$`],
  ["^(a|A)*$", "iu"],
  ["^[^a]*a", "mu"],
  ["^.{0,900}.{0,900}.{0,900}$"],
  [String.raw`^(?:^a|a|\n)*$`, "mu"],
  [`^a$${"(|)".repeat(30)}b`],
])("%s is not proven quick", (source, flags) => {
  expect(isQuick(treeOf(source, flags), 1e6)).toBe(false);
  expect(safeLength(treeOf(source, flags), source)).toBeLessThan(ANY_LENGTH);
});

test("on a random pattern that is proven quick, the steps of a backtracker grow no faster than the text", () => {
  const syntax = { ...SYNTAXES.unicode, sets: ["a", "a", "b", "[ab]", ".", "\\s", "[^a]", "é"] };
  const counts = { quick: 0, slow: 0 };
  for (let seed = 1; seed <= fuzzRuns(250, 3000); seed++) {
    const random = randomPatterns(seed, syntax);
    const source = random.pattern();
    const tree = treeOf(source, `${random.flags()}u`);
    const stepsOn = stepCounter(tree);
    const growsFaster = (pump) => {
      const [short, long] = [150, 300].map((length) => stepsOn(pumped(pump, length), 1e6));
      return long === 1e6 || long > 3 * short + 3000;
    };
    const pumps = pumpsFor(tree).slice(0, 40);
    const safe = Math.min(safeLength(tree, source), 300);
    for (const text of pumps
      .map((each) => pumped(each, safe))
      .filter((each) => each.length <= safe))
      expect(stepsOn(text, 1e6), source).toBeLessThan(
        3 * (30_000 + safe * (300 + 3 * source.length)),
      );
    const pump = pumps.find(growsFaster);
    if (pump !== undefined) counts.slow++;
    if (!isQuick(tree, 20_000)) continue;
    counts.quick++;
    expect({ source, pump }).toEqual({ source, pump: undefined });
  }
  expect(Math.min(counts.quick, counts.slow)).toBeGreaterThan(fuzzRuns(250, 3000) / 20);
});
