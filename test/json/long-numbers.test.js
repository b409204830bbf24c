import { parseJson } from "jsonvet";
import { expect, test } from "vitest";
import { seeded } from "../../bench/random.js";
import { readJson } from "../../dist/json/reader.js";
import { fuzzRuns } from "../support/length.js";

const { next, int, pick, text } = seeded(17);
const fraction = () => next() + next() / 2 ** 32;

/** Doubles of every size, and those at which the gap between doubles, or the count of digits, changes. */
const DOUBLES = [
  () => fraction() * 360 - 180,
  () => fraction() * 10 ** int(-9, 22),
  () => 2 ** int(-25, 60) * (1 + int(-4, 4) * 2 ** -53),
  () => 10 ** int(-6, 18) * (1 + int(-4, 4) * 2 ** -53),
  () => 2 ** int(46, 55) + int(0, 400) / 8,
];
const SPELLINGS = [
  String,
  String,
  (double) => double.toPrecision(int(15, 18)),
  (double) => String(double).replace(/\d$/, text("0123456789", int(1, 2))),
  (double) => double.toExponential().replace(/e.*/, `e${pick([int(-9, 9), int(-330, 330)])}`),
];

test("a long number is kept as a double exactly where the thorough reader keeps it", () => {
  const kinds = { number: 0, object: 0, bigint: 0 };
  const runs = fuzzRuns(20_000, 500_000);
  for (let run = 0; run < runs; run++) {
    const token = pick(SPELLINGS)(pick(DOUBLES)()).replace(/^(-?)0+(?=\d)/, "$1");
    // Alone, and after another long number, which starts a run.
    const json = run % 2 ? token : `[0.30000000000000004,{"a":1},${token}]`;
    const [found, wanted] = [parseJson(json), readJson(json).value].map((all) =>
      [all].flat().pop(),
    );
    kinds[typeof wanted]++;
    if (typeof found !== typeof wanted) expect(found, json).toEqual(wanted);
  }
  expect(Math.min(...Object.values(kinds))).toBeGreaterThan(runs / 200);
});

test.each([
  '["0.30000000000000004","1.2.3.4.5.6.7.8.9.0",0.10000000000000001]',
  '[0.30000000000000004,"deadbeef1e",0.10000000000000001]',
  `[0.30000000000000004,"${"a".repeat(29)}",0.10000000000000001]`,
  "[0.30000000000000004,1e999]",
])("a run of long numbers hides no inexact one: %s", (json) => {
  expect(typeof parseJson(json).pop()).toBe("object");
});
