// `npm test` runs each slow check in a short form. `npm run test:long` runs the test files that
// import this module again, at full length.
import { inject } from "vitest";

/** One value for `npm test`, and another for `npm run test:long`. */
export const byLength = (short, long) => (inject("isShort") ? short : long);

/** How many random cases to try. `FUZZ_RUNS` asks for any number. */
export const fuzzRuns = (short, long) => Number(process.env.FUZZ_RUNS ?? byLength(short, long));

/** The whole list in the long run, and every twelfth item in the short one. */
export const allOrSome = (list) => list.filter((_, index) => index % byLength(12, 1) === 0);
