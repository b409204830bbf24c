import type {
  evaluate as Evaluate,
  Generate,
  generateWith as GenerateWith,
  watching as Watching,
} from "./index.js";

/** Even a probe for `eval` raises a Content Security Policy report, so these hosts never try. */
export const generate: Generate = () => undefined;
export const watching: typeof Watching = (backend) => backend.closures;
export const generateWhenHot = (_engine: unknown, settled: () => void): unknown => settled();
export const evaluate: typeof Evaluate = () => undefined;
export const generateWith: typeof GenerateWith = () => undefined;
