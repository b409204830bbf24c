// What a standalone module exports beside `is`.

import type { Issue } from "./errors/issue.js";
import { LimitError } from "./json/limits.js";
import type { Messages } from "./locales/catalogue.js";
import { missingNames } from "./report/choose/causes.js";
import { issuesByField, limitIssue } from "./report/word/fields.js";
import { ValidationError } from "./result.js";
import type { Normalizing } from "./standalone/edits.js";
import { chosenFrom, type Finish, issueOf, type Stage, type Telling } from "./standalone/issues.js";
import { explain, type Fault, type Outline, type Visit } from "./standalone/outline.js";

/** What a standalone module's `validate` returns: the data, or what is wrong with it. It has no tree. */
export type StandaloneResult<T> =
  { valid: true; value: T } | { valid: false; issues: Issue[]; truncated: boolean };

/** The second argument of a standalone module's `validate` and `assert`. */
export interface StandaloneCallOptions {
  /** This call's language. Keywords that it leaves out keep the module's messages. */
  messages?: Partial<Messages> | undefined;
}

/** The default export of a standalone module. `Output` is what its `validate` makes of an `Input`. */
export interface StandaloneValidator<T, Input = T, Output = T> {
  /** Whether the data is valid as it is. */
  readonly is: (data: unknown) => data is T;
  /** The data, or what is wrong with it. */
  readonly validate: (
    data: unknown,
    options?: StandaloneCallOptions | number,
  ) => StandaloneResult<Output>;
  /** The data, typed. It throws a `ValidationError`, with no tree, if that is not valid. */
  readonly assert: (data: unknown, options?: StandaloneCallOptions | number) => Output;
  /** The Standard Schema interface, by which frameworks and form libraries take a validator. */
  readonly "~standard": {
    readonly version: 1;
    readonly vendor: "jsonvet";
    readonly validate: (
      value: unknown,
      options?: { readonly libraryOptions?: Record<string, unknown> | undefined },
    ) =>
      | { readonly value: Output; readonly issues?: undefined }
      | { readonly issues: readonly Issue[] };
    /** Only for type inference; it is never there at run time. */
    readonly types?: { readonly input: Input; readonly output: Output } | undefined;
  };
}

/** All that a module says about its schema. It is built on first use. */
type Build = () => [
  uri: string,
  outline: Outline,
  messages: Partial<Messages>,
  stages: Stage[],
  finishes: Finish[],
  maxErrors: number,
  Normalizing?,
];

export function standaloneValidator(
  is: (data: unknown) => boolean,
  build: Build,
): StandaloneValidator<unknown> {
  let built: ReturnType<Build> | undefined;
  function check(
    data: unknown,
    options?: StandaloneCallOptions | number,
    byField?: boolean,
  ): StandaloneResult<unknown> {
    built ??= build();
    const [uri, outline, own, stages, finishes, most, normalize] = built;
    const edited = normalize?.(data, outline) ?? { value: data };
    const { value } = edited;
    if (is(value)) return { valid: true, value };
    const root: Visit = {
      steps: [],
      outline,
      value,
      path: [],
      instanceLocation: "",
      keywordLocation: "",
      uri,
      most,
    };
    const messages = { ...own, ...(options as StandaloneCallOptions | undefined)?.messages };
    const telling: Telling = { ...edited, root, stages, finishes, messages, byField };
    const found = explain(root);
    // With no fault, a getter has changed its answer. The refusal stands, and says so.
    const chosen = found[0]
      ? chosenFrom(found, telling)
      : [{ located: root, violation: { keyword: "false", params: {} } }];
    const word = (fault: Fault): Issue => issueOf(fault, telling);
    const hidden = chosen.flatMap(({ standsFor = [] }: Fault) => standsFor);
    const all = byField
      ? issuesByField(chosen, hidden, word, ({ violation }) => missingNames(violation), value)
      : chosen.map(word);
    const seen = new Set<string>();
    const issues = all.filter(
      ({ instanceLocation, message, params }) =>
        seen.size <
        seen.add([instanceLocation, message, (params as { missing?: string }).missing].join("\n"))
          .size,
    );
    return {
      valid: false,
      issues: issues.slice(0, most),
      truncated: telling.isCut || Math.max(found.length, issues.length) > most,
    };
  }
  return {
    is: is as (data: unknown) => data is unknown,
    validate: (data, options) => check(data, options),
    assert(data, options) {
      const result = check(data, options);
      if (result.valid) return result.value;
      throw new ValidationError(result as never);
    },
    "~standard": {
      version: 1,
      vendor: "jsonvet",
      validate(data, options) {
        const result = check(data, options?.libraryOptions, true);
        return result.valid ? { value: result.value } : { issues: result.issues };
      },
    },
  };
}

/** For a schema that can meet a limit. A framework would take the error for a fault of the server's. */
export function withLimitAsIssue(
  validator: StandaloneValidator<unknown>,
  uri: string,
): StandaloneValidator<unknown> {
  const standard = validator["~standard"];
  const validate: typeof standard.validate = (data, options) => {
    try {
      return standard.validate(data, options);
    } catch (error) {
      if (!(error instanceof LimitError)) throw error;
      return { issues: [limitIssue(error, data, uri)] };
    }
  };
  return { ...validator, "~standard": { ...standard, validate } };
}
