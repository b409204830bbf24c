// A validator cannot cross to another thread, so what it was compiled from does.
import type { CompilerOptions } from "../../compilation/settings.js";
import { Compiler } from "../../compiler.js";
import { isObject } from "../../json/members.js";
import { parseJson } from "../../json/parse.js";
import { formatJson } from "../../json/write.js";
import { RETRIEVED_FROM } from "../../resources/loading.js";
import type { Validator } from "../../validator.js";

export interface ValidatorDefinition<Schema = unknown> {
  url: string;
  options: Omit<CompilerOptions, "loader">;
  /** The documents given to `addResource`, and those that the loader returned. */
  added: ReadonlyMap<string, Schema>;
  loaded: ReadonlyMap<string, Schema>;
}

/** As text, because a structured clone would make a plain object of an exact number. */
export type PackedDefinition = ValidatorDefinition<{ json: string; retrievedFrom: unknown }>;

function converted<From, To>(
  definition: ValidatorDefinition<From>,
  convert: (schema: From) => To,
): ValidatorDefinition<To> {
  const all = (schemas: ReadonlyMap<string, From>): Map<string, To> =>
    new Map([...schemas].map(([url, schema]) => [url, convert(schema)]));
  return { ...definition, added: all(definition.added), loaded: all(definition.loaded) };
}

export function packed(definition: ValidatorDefinition): PackedDefinition {
  return converted(definition, (schema) => ({
    json: formatJson(schema, ""),
    retrievedFrom: isObject(schema) ? Reflect.get(schema, RETRIEVED_FROM) : undefined,
  }));
}

export function compileDefinition(definition: PackedDefinition): Validator {
  const { url, options, added, loaded } = converted(definition, ({ json, retrievedFrom: value }) =>
    value ? Object.defineProperty(parseJson(json), RETRIEVED_FROM, { value }) : parseJson(json),
  );
  const compiler = new Compiler({ ...options, loader: (each) => loaded.get(each) });
  for (const [each, schema] of added) compiler.addResource(each, schema);
  return compiler.compile(url);
}
