import type { ExactNumber } from "../json/exact-number.js";
import type { JsonType } from "../json/kinds.js";
import type { Key } from "../json/pointer.js";
import { escapeControls } from "../json/strings.js";

/** The value at fault. `found` is there for scalars, unless `omitValues` leaves it out. */
export interface Found {
  found?: unknown;
  /** Absent for a value that JSON cannot hold. */
  foundType?: JsonType;
}

interface Bound {
  limit: number | ExactNumber;
  exclusive: boolean;
  found?: number | ExactNumber;
}

interface Count {
  limit: number;
  count: number;
}

interface Explained extends Found {
  reason?: string;
}

interface Dependency {
  missing: string;
  present: string;
}

interface UnknownName {
  name: string;
  suggestion?: string;
  /** The `patternProperties` that the name could have matched, if there is no suggestion. */
  patterns?: string[];
}

interface Union {
  /** For each branch that came equally close, its one issue. */
  reasons?: string[];
}

/**
 * The `params` of each keyword's issues. Declare your own keywords' here too:
 * `declare module "jsonvet" { interface KeywordParams { even: { found: number } } }`.
 */
export interface KeywordParams extends StandardParams {}

export interface StandardParams {
  type: { expected: JsonType[] } & Found;
  enum: { allowed: readonly unknown[]; suggestion?: string } & Found;
  const: { expected: unknown } & Found;
  maximum: Bound;
  minimum: Bound;
  exclusiveMaximum: Bound;
  exclusiveMinimum: Bound;
  multipleOf: { divisor: number | ExactNumber; found?: number | ExactNumber };
  maxLength: Count;
  minLength: Count;
  pattern: { pattern: string; found?: string };
  format: { format: string } & Explained;
  contentEncoding: { encoding: string } & Explained;
  contentMediaType: { mediaType: string } & Explained;
  contentSchema: object;
  maxItems: Count;
  minItems: Count;
  uniqueItems: { indexes: [number, number] };
  contains: Count & { schema: unknown };
  minContains: Count & { schema: unknown };
  maxContains: Count & { schema: unknown };
  items: { index: number };
  additionalItems: { index: number };
  unevaluatedItems: { index: number };
  maxProperties: Count;
  minProperties: Count;
  required: { missing: string; similar?: string };
  dependentRequired: Dependency;
  dependencies: Dependency;
  additionalProperties: UnknownName;
  unevaluatedProperties: UnknownName;
  propertyNames: { name: string; reasons: string[] };
  /** `present` names the members, when all that the schema forbids is having them. */
  not: { schema: unknown; present?: readonly string[] } & Found;
  anyOf: Union;
  oneOf: Union & { matches?: number[]; titles?: string[] };
  /** The schema `false`. `name` is the member that it forbids, if it is about one. */
  false: { name?: string };
  refCycle: object;
  /** Text given to `validateJson` that is not JSON; or that repeats `name`, where that is refused. */
  syntax: { reason?: string; name?: string };
}

/** Where a failure is, in the data and in the schema, and what it says. */
export interface Failure {
  message: string;
  /** The way to the value, such as `["lines", 0, "price"]`. */
  path: Key[];
  /** The same as a JSON Pointer. */
  instanceLocation: string;
  /** A JSON Pointer to the keyword by the way that validation took, through every `$ref`. */
  keywordLocation: string;
  absoluteKeywordLocation: string;
}

/** One thing that a person should fix. Plain data, told apart by `keyword`. */
export type Issue = {
  [Keyword in keyof KeywordParams]: Failure & {
    keyword: Keyword;
    params: KeywordParams[Keyword];
    /** From `validateJson`: where the value is in the text, counted from 1. */
    line?: number;
    column?: number;
  };
}[keyof KeywordParams];

/** Whether an issue is about a member's name, and not its value. */
export function isAboutName({ params }: Issue): boolean {
  return "name" in params;
}

export function issueLine(
  { instanceLocation, message }: Failure,
  keywordLocation?: string,
): string {
  const keyword = keywordLocation === undefined ? "" : ` [${keywordLocation}]`;
  return `${escapeControls(`- at '${instanceLocation}'${keyword}`)}: ${message}`;
}

/** How many issues a message lists. */
const LISTED = 10;

export function listIssues(issues: readonly Issue[]): string {
  const lines = issues.slice(0, LISTED).map((issue) => `\n${issueLine(issue)}`);
  return lines.join("") + (issues.length > LISTED ? `\n… and ${issues.length - LISTED} more` : "");
}
