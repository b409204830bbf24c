import type { ExactNumber } from "../json/exact-number.js";
import type { JsonType } from "../json/kinds.js";
import { escapeControls } from "../json/strings.js";

// The parts of an issue are aliases that are not exported. TypeScript writes those out in a user's
// declarations, where it fails on an interface, or on a name that the package's entry does not have.
// Other modules get them through second names, which TypeScript does not attach to the types.
type SharedFailure = Failure;
type SharedForms = Forms;
type SharedFound = Found;
type SharedPatternHints = PatternHints;

export type {
  SharedFailure as Failure,
  SharedForms as Forms,
  SharedFound as Found,
  SharedPatternHints as PatternHints,
};

type Key = string | number;

/** Where Standard Schema puts an object's issue that has no field. It is react-hook-form's own name. */
export const WHOLE_FORM = "form";

/** The value at fault. `found` is there for scalars, unless `omitValues` leaves it out. */
type Found = {
  found?: unknown;
  /** Absent for a value that JSON cannot hold. */
  foundType?: JsonType;
  /** For an object that is more than its members: `"Date"`, `"File"`, `"Map"` and so on. */
  foundClass?: string;
};

type Bound = {
  limit: number | ExactNumber;
  exclusive: boolean;
  found?: number | ExactNumber;
};

type Count = {
  limit: number;
  count: number;
};

type Explained = Found & {
  reason?: string;
};

type Dependency = {
  missing: string;
  present: string;
};

/** The forms that a value may take, where its type alone would say too little. */
type Forms = {
  values?: readonly unknown[];
  /** Each has its least and its greatest number. */
  ranges?: readonly (readonly [number, number])[];
  types?: readonly JsonType[];
  patterns?: readonly string[];
  formats?: readonly string[];
};

/** For a demand that holds only because of other members. */
type Decided = {
  decidedBy?: {
    names: string[];
    /** That of the one member, if it is a scalar that the condition tests. */
    value?: unknown;
    /** Set if the one member decides by its absence. */
    isMissing?: boolean;
  };
};

/** What helps with text that fails a pattern. */
type PatternHints = {
  /** The schema's `patternErrorMessage`. */
  explanation?: string;
  /** The sentence of its `description` that says what the text is like. */
  description?: string;
  /** One of its `examples` that passes. */
  example?: string;
  suggestion?: string;
};

type WrongValue = Found & {
  accepted?: Forms;
  /** The change that makes the value pass: taking its quotes off, or putting it in an array. */
  cure?: "unquote" | "wrap";
  /** Set for text that was not coerced, because a double would change its number. */
  isTooLong?: boolean;
};

/** For a member that is written a level or two away from its place. */
type Misplaced = {
  /** The ways, from the object that has it, to those that would take it. The likeliest is first. */
  belongsInside?: Key[][];
  /** Set if little speaks for that place, as for a map, which would take any name. */
  isGuess?: boolean;
  /** The member that it is in, and should stand beside. */
  belongsOutside?: string;
  /** Set if it stands directly in a map, and belongs in one of the map's entries. */
  belongsInEntry?: boolean;
};

type UnknownName = Misplaced & {
  name: string;
  suggestion?: string;
  /** In place of a suggestion: the names that are equally near. */
  near?: string[];
  /** A required member that is missing, and that this one's value would do for. */
  missing?: string;
  /** Set if another branch of a union knows the name: the members that rule that branch out. */
  conflicts?: string[];
  /** The `patternProperties` that the name could have matched, if there is no suggestion. */
  patterns?: string[];
};

type Union = Found & {
  /** For each branch that came equally close, its one issue. */
  reasons?: string[];
  /** Set if each of those lacks one member. */
  missingOneOf?: string[];
  /** Set if each of those asks for another form of the value. */
  accepted?: Forms;
  /** Members that belong to different branches, and so exclude one another. */
  present?: readonly string[];
};

type Contained = Count & {
  schema: unknown;
  /** What the schema takes, where that can be said without quoting it. */
  accepted?: Forms;
};

type Forbidden = Found & {
  schema: unknown;
  /** The members, when all that the schema forbids is having them. */
  present?: readonly string[];
  /** The members, when it forbids the values that they have together. */
  members?: readonly string[];
  /** What it forbids, where that can be said without quoting it. */
  refused?: Forms;
  /** The name of the array that must not contain this item. */
  within?: string;
  /** The one member that it forbids, and those that rule it out. */
  name?: string;
  conflicts?: string[];
};

/**
 * The `params` of each keyword's issues. Declare your own keywords' here too:
 * `declare module "jsonvet" { interface KeywordParams { even: { found: number } } }`.
 */
export interface KeywordParams extends StandardParams {}

export interface StandardParams {
  /** Where an object is wanted, `members` are its main ones, the required first; for a map, `entries` is its values' type. */
  type: { expected: JsonType[]; members?: string[]; entries?: JsonType } & WrongValue;
  /** `near` are the values of a long list that are most like the one found. */
  enum: { allowed: readonly unknown[]; suggestion?: string; near?: string[] } & WrongValue &
    Decided;
  const: { expected: unknown } & WrongValue & Decided;
  maximum: Bound;
  minimum: Bound;
  exclusiveMaximum: Bound;
  exclusiveMinimum: Bound;
  multipleOf: { divisor: number | ExactNumber; found?: number | ExactNumber };
  maxLength: Count;
  minLength: Count;
  pattern: { pattern: string; found?: string } & PatternHints;
  format: { format: string } & Explained;
  contentEncoding: { encoding: string } & Explained;
  contentMediaType: { mediaType: string } & Explained;
  contentSchema: object;
  maxItems: Count;
  minItems: Count;
  uniqueItems: { indexes: [number, number] };
  contains: Contained;
  minContains: Contained;
  maxContains: Contained;
  items: { index: number };
  additionalItems: { index: number };
  unevaluatedItems: { index: number };
  maxProperties: Count;
  minProperties: Count;
  /** `similar` is a member that may be this one misspelt. `allowed` lists the values of a tag. */
  required: { missing: string; similar?: string; allowed?: readonly unknown[] } & Misplaced &
    Decided;
  dependentRequired: Dependency;
  dependencies: Dependency;
  additionalProperties: UnknownName & Decided;
  unevaluatedProperties: UnknownName & Decided;
  propertyNames: { name: string; reasons: string[] };
  not: Forbidden & Decided;
  anyOf: Union & PatternHints;
  /** `schemas` are the branches that a scalar matches, where they have no `titles`. */
  oneOf: Union & PatternHints & { matches?: number[]; titles?: string[]; schemas?: unknown[] };
  /** The schema `false`. `name` is the member that it forbids, if it is about one. Also an issue from `refine`. */
  false: { name?: string; conflicts?: string[]; isRefinement?: boolean } & Decided;
  refCycle: object;
  /**
   * Text that cannot be parsed; or that repeats `name`, where that is refused. `isTruncated` is set if
   * it is JSON that was only cut short.
   */
  syntax: { reason?: string; name?: string; isTruncated?: boolean };
}

/** Where a failure is, in the data and in the schema, and what it says. */
type Failure = {
  message: string;
  /** The way to the value, such as `["lines", 0, "price"]`. */
  path: Key[];
  /** The same as a JSON Pointer. */
  instanceLocation: string;
  /** A JSON Pointer to the keyword by the way that validation took, through every `$ref`. */
  keywordLocation: string;
  absoluteKeywordLocation: string;
};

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

/** An issue that `refine` found. */
export interface Refinement {
  /** The way to the field at fault. Without one, the issue is about the whole value. */
  readonly path?: readonly Key[] | undefined;
  readonly message: string;
}

/** Whether an issue is about a member's name, and not its value. */
export function isAboutName({ params }: Issue): boolean {
  return "name" in params;
}

export function issueLine({ instanceLocation, message }: Failure, afterPlace = ""): string {
  return `${escapeControls(`- at '${instanceLocation}'${afterPlace}`)}: ${message}`;
}

/** How many issues a message lists. */
const LISTED = 10;

export function listIssues(issues: readonly Issue[]): string {
  const lines = issues.slice(0, LISTED).map((issue) => `\n${issueLine(issue)}`);
  return lines.join("") + (issues.length > LISTED ? `\n… and ${issues.length - LISTED} more` : "");
}
