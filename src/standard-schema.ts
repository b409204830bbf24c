import type { Settings } from "./compilation/settings.js";
import type { Issue } from "./errors/issue.js";
import { withDoubles } from "./json/copy.js";
import { LimitError } from "./json/limits.js";
import type { Normalized } from "./normalize/options.js";
import type { ReportOptions } from "./report/word/call.js";
import { limitIssue } from "./report/word/fields.js";
import { jsonSchemaOf } from "./resolved/json-schema.js";
import type { Resolved } from "./resolved/view.js";

/** What `jsonSchema.input` and `jsonSchema.output` are asked for. */
type JsonSchemaRequest = {
  /** Such as `"draft-2020-12"` or `"draft-07"`. */
  readonly target: string;
};

type StandardResult<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly Issue[] };

/** Standard Schema v1 and Standard JSON Schema v1, as a validator and a normaliser implement them. */
type Properties<Input, Output, MayWait extends boolean> = {
  readonly version: 1;
  readonly vendor: "jsonvet";
  readonly validate: (
    value: unknown,
    options?: { readonly libraryOptions?: Record<string, unknown> | undefined },
  ) =>
    | { readonly value: Output; readonly issues?: undefined }
    | { readonly issues: readonly Issue[] }
    | (true extends MayWait ? Promise<StandardResult<Output>> : never);
  /**
   * Both give a copy of the schema, with all that it refers to and its numbers as doubles, in draft 7,
   * 2020-12 or its own draft. They throw if the target has nothing for one of its keywords.
   */
  readonly jsonSchema: {
    readonly input: (request: JsonSchemaRequest) => Record<string, unknown>;
    readonly output: (request: JsonSchemaRequest) => Record<string, unknown>;
  };
  /** Only for type inference; it is never there at run time. */
  readonly types?: { readonly input: Input; readonly output: Output } | undefined;
};

/**
 * A user's declarations cannot name this file, but TypeScript writes out an alias that is not
 * exported. Going through an index keeps it from attaching this exported name to the type.
 */
export type StandardProperties<T, Index extends 0 = 0> = [Properties<T, T, false>][Index];

export type NormalizerProperties<Input, Output, MayWait extends boolean, Index extends 0 = 0> = [
  Properties<Input, Output, MayWait>,
][Index];

export type StandardCheck = (
  data: unknown,
  options: ReportOptions,
) => Normalized | Promise<Normalized>;

function resultOf(outcome: Normalized): StandardResult<unknown> {
  return outcome.valid ? { value: outcome.value } : { issues: outcome.issues };
}

/** @param check Its caller knows the types of what it takes and gives. */
export function standardProperties<Input, Output, MayWait extends boolean>(
  validator: { readonly schema: Resolved },
  settings: Settings,
  check: StandardCheck,
): Properties<Input, Output, MayWait> {
  const convert = (request: JsonSchemaRequest): Record<string, unknown> =>
    withDoubles(jsonSchemaOf(validator.schema, request?.target, settings)) as Record<
      string,
      unknown
    >;
  const properties: Properties<unknown, unknown, true> = {
    version: 1,
    vendor: "jsonvet",
    validate(value, options) {
      const atLimit = (error: unknown): StandardResult<unknown> => {
        // A framework would take it for a fault of the server's, and not of the data.
        if (!(error instanceof LimitError)) throw error;
        return { issues: [limitIssue(error, value, validator.schema.location)] };
      };
      const { context, messages }: ReportOptions = options?.libraryOptions ?? {};
      try {
        const outcome = check(value, { context, messages, byField: true });
        return outcome instanceof Promise ? outcome.then(resultOf, atLimit) : resultOf(outcome);
      } catch (error) {
        return atLimit(error);
      }
    },
    jsonSchema: { input: convert, output: convert },
  };
  return properties as unknown as Properties<Input, Output, MayWait>;
}
