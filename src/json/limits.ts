/** Bounds on the work that one compilation or validation may do. */
export interface Limits {
  /** How many arrays and objects deep validation follows the data. Default 500. */
  maxDepth: number;
  /** How many issues one result holds before it is `truncated`. Default 1000. */
  maxErrors: number;
  /** How deep a schema document nests, and how long a chain of references is. Default 1000. */
  maxSchemaDepth: number;
  /** How many JSON values one schema document holds. Default 2,000,000. */
  maxSchemaSize: number;
  /** How many documents one compilation asks its loader for. Default 1000. */
  maxDocuments: number;
  /** How many units `output` returns, and how many defaults `normalize` adds. Default 1,000,000. */
  maxOutputSize: number;
}

export const defaultLimits: Readonly<Limits> = {
  maxDepth: 500,
  maxErrors: 1000,
  maxSchemaDepth: 1000,
  maxSchemaSize: 2_000_000,
  maxDocuments: 1000,
  maxOutputSize: 1_000_000,
};

/** The data or the schema went past one of the {@link Limits}. It says nothing about validity. */
export class LimitError extends Error {
  override readonly name = "LimitError";
  /** The limit that was reached; `"stack"` is the JavaScript engine's own. */
  readonly limit: keyof Limits | "stack";

  constructor(limit: keyof Limits | "stack", problem: string) {
    super(limit === "stack" ? problem : `${problem}; if that is intended, raise limits.${limit}`);
    this.limit = limit;
  }
}

export function tooDeep(): never {
  throw new LimitError("maxDepth", "the data is nested too deeply, or contains itself");
}

export function isTooDeep(error: unknown): error is LimitError {
  return error instanceof LimitError && error.limit === "maxDepth";
}

export function tooManyUnits(): never {
  throw new LimitError("maxOutputSize", "the output has too many units");
}

export function isStackOverflow(error: unknown): boolean {
  return error instanceof Error && /^(?:Maximum call stack|too much recursion)/.test(error.message);
}

/** Rethrows `error`, as a `LimitError` if it is the engine's report of a full call stack. */
export function rethrow(error: unknown): never {
  throw isStackOverflow(error)
    ? new LimitError("stack", "the schema and the data together nest too deeply for the call stack")
    : error;
}

export function schemaTooDeep(): never {
  throw new LimitError("maxSchemaDepth", "the schema is nested too deeply");
}

export function schemaTooLarge(): never {
  throw new LimitError("maxSchemaSize", "the schema holds too many values");
}
