// `compile` does not use `Compiler`, so a bundle that needs only this leaves out that class.

import { type CompilerOptions, settingsFrom } from "./compilation/settings.js";
import { Workspace } from "./compilation/workspace.js";
import type { DraftName } from "./dialects/dialect.js";
import { SchemaError } from "./errors/schema-error.js";
import type { Infer, InferFilled, SchemaSource } from "./inference/infer.js";
import { rethrow } from "./json/limits.js";
import { classOf } from "./json/members.js";
import { resolvedGraph } from "./resolved/view.js";
import { Validator } from "./validator.js";

export function newWorkspace(options: CompilerOptions): Workspace<Validator> {
  return new Workspace<Validator>(
    settingsFrom(options),
    (program, settings, links) => new Validator(program, settings, () => resolvedGraph(links)),
  );
}

export function compileIn(workspace: Workspace<Validator>, schema: unknown): Validator {
  try {
    return workspace.loading.run(workspace.compile(sourceOf(schema)));
  } catch (error) {
    return rethrow(error);
  }
}

/** Hermes has no `URL` of its own, and under jsdom there are two. */
export function isUrl(value: unknown): value is URL {
  const isOwn = typeof URL === "function" && value instanceof URL;
  return isOwn || classOf(value) === "URL";
}

export function sourceOf(schema: unknown): unknown {
  if (typeof schema === "string" && /^\s*(?:[{[]|$)/.test(schema)) {
    const reason = "a string must be the URL of a schema; parse JSON text with parseJson first";
    throw new SchemaError("invalid-url", "", reason);
  }
  return isUrl(schema) ? schema.href : schema;
}

// `_NotByHand` keeps `compile<T>(…)`, with its one type argument, out of the overloads that infer.

/** Compiles one schema: short for `new Compiler(options).compile(schema)`. */
export function compile<
  const Schema extends SchemaSource,
  _NotByHand,
  Default extends DraftName = "2020-12",
>(
  schema: Schema,
  options?: CompilerOptions<Default>,
): Validator<Infer<Schema, Default>, InferFilled<Schema, Default>>;
export function compile<T = unknown>(schema: unknown, options?: CompilerOptions): Validator<T>;
export function compile(schema: unknown, options: CompilerOptions = {}): Validator {
  return compileIn(newWorkspace(options), schema);
}
