// What `addKeyword` requires of its arguments.
import type { AjvKeywordTable } from "./keyword-table.js";
import { listTypes } from "./keywords/type.js";
import type { AddedKeywordDefinition, KeywordDefinition } from "./types/keywords.js";

export function checkNames(names: readonly string[], table: AjvKeywordTable): void {
  if (names.length === 0) throw new Error("addKeywords: keyword must be string or non-empty array");
  for (const name of names) {
    if (table.knows(name)) throw new Error(`Keyword ${name} is already defined`);
    if (typeof name !== "string" || !/^[a-z_$][\w$:-]*$/i.test(name))
      throw new Error(`Keyword ${name} has invalid name`);
  }
}

/** A checked copy of a definition, with its types as lists. */
export function completed(given: KeywordDefinition): AddedKeywordDefinition {
  const [type, schemaType] = [listTypes(given.type), listTypes(given.schemaType)];
  if (given.$data && !("code" in given || "validate" in given))
    throw new Error('$data keyword must have "code" or "validate" function');
  if (given.post && type.length > 0) throw new Error('keyword with "post" flag cannot have "type"');
  return { ...given, type, schemaType };
}
