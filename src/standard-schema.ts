import type { Settings } from "./compilation/settings.js";
import type { DraftName } from "./dialects/dialect.js";
import { type Issue, WHOLE_FORM } from "./errors/issue.js";
import { withDoubles } from "./json/copy.js";
import { LimitError } from "./json/limits.js";
import { isObject } from "./json/members.js";
import { formatPointer } from "./json/pointer.js";
import type { ReportOptions } from "./report/word/call.js";
import { everySchema, isWhole } from "./resolved/documents.js";
import { selfContained } from "./resolved/self-contained.js";
import { isTargetDraft } from "./resolved/target.js";
import type { Resolved } from "./resolved/view.js";

/** What `jsonSchema.input` and `jsonSchema.output` are asked for. */
type JsonSchemaRequest = {
  /** Such as `"draft-2020-12"` or `"draft-07"`. */
  readonly target: string;
};

/** Standard Schema v1 and Standard JSON Schema v1, as a validator implements them. */
type Properties<T> = {
  readonly version: 1;
  readonly vendor: "jsonvet";
  readonly validate: (
    value: unknown,
    options?: { readonly libraryOptions?: Record<string, unknown> | undefined },
  ) => { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };
  /**
   * Both give a copy of the schema, with all that it refers to and its numbers as doubles, in draft 7,
   * 2020-12 or its own draft. They throw if the target has nothing for one of its keywords.
   */
  readonly jsonSchema: {
    readonly input: (request: JsonSchemaRequest) => Record<string, unknown>;
    readonly output: (request: JsonSchemaRequest) => Record<string, unknown>;
  };
  /** Only for type inference; it is never there at run time. */
  readonly types?: { readonly input: T; readonly output: T } | undefined;
};

/**
 * A user's declarations cannot name this file, but TypeScript writes out an alias that is not
 * exported. Going through an index keeps it from attaching this exported name to the type.
 */
export type StandardProperties<T, Index extends 0 = 0> = [Properties<T>][Index];

function jsonSchemaOf(schema: Resolved, target: string, settings: Settings): unknown {
  const { draft, value } = schema;
  const wanted = String(target).replace(/^draft-(?=20)/, "");
  if (wanted !== draft && !isTargetDraft(wanted))
    throw new Error(`this schema cannot be given as ${target}; ask for draft-07 or draft-2020-12`);
  if (typeof value === "boolean") return value ? {} : { not: {} };
  // Under `compat`, the siblings of a `$ref` take effect, but other readers would ignore them.
  const isReady =
    settings.compat === "none" &&
    isWhole(schema) &&
    (isTargetDraft(wanted) ? everySchema([schema]) : []).every((each) => each.draft === wanted);
  return isReady ? value : selfContained(schema, wanted as DraftName, settings);
}

/** For data that could not be validated. Like the schema `false`, it blames no keyword. */
function limitIssue({ message }: LimitError, data: unknown, { location }: Resolved): Issue {
  // react-hook-form submits an object whose only issue has an empty path.
  const path = isObject(data) ? [WHOLE_FORM] : [];
  return {
    keyword: "false",
    message,
    path,
    instanceLocation: formatPointer(path),
    keywordLocation: "",
    absoluteKeywordLocation: location,
    params: {},
  };
}

/** @param issuesOf Gives `undefined` for valid data. */
export function standardProperties<T>(
  validator: { readonly schema: Resolved },
  settings: Settings,
  issuesOf: (data: unknown, options: ReportOptions) => Issue[] | undefined,
): Properties<T> {
  const convert = ({ target }: JsonSchemaRequest): Record<string, unknown> =>
    withDoubles(jsonSchemaOf(validator.schema, target, settings)) as Record<string, unknown>;
  return {
    version: 1,
    vendor: "jsonvet",
    validate(value, options) {
      try {
        const issues = issuesOf(value, { ...options?.libraryOptions, byField: true });
        return issues === undefined ? { value: value as T } : { issues };
      } catch (error) {
        // A framework would take it for a fault of the server's, and not of the data.
        if (!(error instanceof LimitError)) throw error;
        return { issues: [limitIssue(error, value, validator.schema)] };
      }
    },
    jsonSchema: { input: convert, output: convert },
  };
}
