// Finds a number. The arithmetic is exact: all numbers are scaled by one power of ten into bigints.
import { type JsonNumber, parseNumber, toExact } from "../../json/numbers.js";
import { atomsOf, solution, TOO_LARGE, type TypeSolver, unmet } from "./answer.js";

/** How many numbers are tried for each step, beyond those that are listed as excluded. */
const TRIES = 60;
const LARGEST_EXPONENT = 1000;
/** With these further decimals, there are numbers between any two bounds that no divisor divides. */
const SPARE_DECIMALS = 2;

const gcd = (a: bigint, b: bigint): bigint => (b === 0n ? a : gcd(b, a % b));
const floorTo = (value: bigint, step: bigint): bigint => value - (((value % step) + step) % step);

export const solveNumber: TypeSolver = (literals, { judge }) => {
  const passes = (value: JsonNumber): boolean => literals.every((each) => judge.holds(each, value));
  const [uppers, lowers] = atomsOf(literals, "below");
  const [divisors, nonDivisors] = atomsOf(literals, "multiple");
  const limits = [...uppers, ...lowers].map(({ limit }) => limit);
  // Past 2⁵³, other programs cannot tell a bound from the number next to it.
  const far = limits.map(Number).filter((limit) => Math.abs(limit) > Number.MAX_SAFE_INTEGER);
  const round = far.flatMap((limit) =>
    [2, 0.5].map((factor) => Number((limit * factor).toPrecision(1))),
  );
  const excluded = atomsOf(literals, "values")[1].flatMap(({ values }) => values);
  // The unique items of an array are found one after another, each with those before excluded.
  const plain = [1, Number(excluded.at(-1)) + 1, ...round].filter(Number.isFinite).find(passes);
  if (plain !== undefined) return solution(plain);

  const written = [...limits, ...[...divisors, ...nonDivisors].map(({ divisor }) => divisor)];
  const exponents = written.map((each) => Number(toExact(each).exponent));
  if (exponents.some((each) => Math.abs(each) > LARGEST_EXPONENT)) return TOO_LARGE;
  const decimals = BigInt(SPARE_DECIMALS - Math.min(0, ...exponents));
  const scaled = (value: JsonNumber): bigint => {
    const { sign, digits, exponent } = toExact(value);
    return BigInt(sign) * BigInt(digits) * 10n ** (exponent + decimals);
  };
  let low: bigint | undefined;
  let high: bigint | undefined;
  for (const { limit, orEqual } of lowers) {
    const least = scaled(limit) + BigInt(orEqual);
    if (low === undefined || least > low) low = least;
  }
  for (const { limit, orEqual } of uppers) {
    const most = scaled(limit) - BigInt(!orEqual);
    if (high === undefined || most < high) high = most;
  }
  const multiples = divisors.map(({ divisor }) => scaled(divisor));
  const common = multiples.length > 0 ? multiples.reduce((a, b) => (a * b) / gcd(a, b)) : undefined;
  if (common && nonDivisors.some(({ divisor }) => common % scaled(divisor) === 0n))
    return unmet("none", "number", literals);

  const { guesses } = judge;
  const tries = TRIES + excluded.length;
  const one = 10n ** decimals;
  const tenths = Array.from(
    { length: Number(decimals) },
    (_, index) => one / 10n ** BigInt(index + 1),
  );
  let count = 0;
  for (const step of common ? [common] : [one, one / 2n, ...tenths]) {
    count = 0;
    for (const each of multiplesWithin(step, low, high)) {
      if (++count > tries) break;
      judge.spend(10);
      const value = unscaled(each, decimals);
      if (passes(value)) return solution(value);
    }
  }
  const triedAll = common ? count <= tries : count <= 1;
  return unmet(triedAll && guesses === judge.guesses ? "none" : "unknown", "number", literals);
};

/** The multiples of `step` between two bounds, the nearest to zero first. */
function* multiplesWithin(step: bigint, low?: bigint, high?: bigint): Generator<bigint> {
  let up = low !== undefined && low > 0n ? -floorTo(-low, step) : 0n;
  let down = floorTo(high !== undefined && high < 0n ? high : -1n, step);
  for (; ; up += step, down -= step) {
    const inRange = [up, down].filter((each) => each >= (low ?? each) && each <= (high ?? each));
    if (inRange.length === 0) return;
    yield* inRange;
  }
}

function unscaled(value: bigint, decimals: bigint): JsonNumber {
  const one = 10n ** decimals;
  return parseNumber(value % one === 0n ? String(value / one) : `${value}e-${decimals}`);
}
