import type { evaluate as Evaluate, Generate } from "./index.js";

/** Even a probe for `eval` raises a Content Security Policy report, so these hosts never try. */
export const generate: Generate = () => undefined;
export const evaluate: typeof Evaluate = () => undefined;
