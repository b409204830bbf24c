import { type Issue, WHOLE_FORM } from "./errors/issue.js";
import { DEFAULT_BASE } from "./errors/locations.js";
import { withDoubles } from "./json/copy.js";
import { LimitError } from "./json/limits.js";
import { isObject } from "./json/members.js";
import { formatPointer, valueAt } from "./json/pointer.js";
import { documentRoot, everySchema, idKeyword } from "./resolved/documents.js";
import { selfContained } from "./resolved/self-contained.js";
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
   * Both give a copy of the schema with all that it refers to and its numbers as doubles. They throw if
   * the target is not the schema's own draft.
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

/** Whether a schema is a document whose references need neither another, nor the URL that it came from. */
function isWhole(root: Resolved): boolean {
  const id = valueAt(root.value, [idKeyword(root)]);
  const staysInside = ({ references, keywords }: Resolved): boolean =>
    Object.entries(references).every(
      ([keyword, target]) =>
        documentRoot(target) === root &&
        (id || root.document === DEFAULT_BASE || /^#/.test(String(keywords[keyword]))),
    );
  return root.parent === undefined && everySchema([root]).every(staysInside);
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
  issuesOf: (data: unknown, context: unknown) => Issue[] | undefined,
): Properties<T> {
  const convert = ({ target }: JsonSchemaRequest): Record<string, unknown> => {
    const { schema } = validator;
    const { draft, value } = schema;
    const own = draft.replace(/^\d/, "draft-$&");
    if (target !== own) {
      throw new Error(`this schema is written in ${own}, and cannot be given as ${target}`);
    }
    if (typeof value === "boolean") return value ? {} : { not: {} };
    return withDoubles(isWhole(schema) ? value : selfContained(schema)) as Record<string, unknown>;
  };
  return {
    version: 1,
    vendor: "jsonvet",
    validate(value, options) {
      try {
        const issues = issuesOf(value, options?.libraryOptions?.context);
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
