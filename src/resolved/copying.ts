// The steps in writing out a resolved schema that do not depend on where its references will lead.

import { standardDialect } from "../dialects/drafts.js";
import { deepCopy } from "../json/copy.js";
import { type JsonObject, setMember } from "../json/members.js";
import { valueAt } from "../json/pointer.js";
import { REFERENCES, type Resolved } from "./view.js";

export type SchemaCopy = Record<string, unknown>;

/** Keywords that name places or dialects. OpenAPI's `discriminator` is one. */
export const IDENTIFYING = /^(?:\$?id|\$schema|\$vocabulary|\$\w*[aA]nchor|discriminator)$/;
export const CONTAINER = /^(?:\$defs|definitions)$/;

/** The members that `keeps` takes, with `embed` of each subschema that applies or is a definition. */
export function copyMembers(
  { value, keywords, path, subschemas }: Resolved,
  keeps: (name: string, value: unknown) => boolean,
  embed: (subschema: Resolved) => unknown,
): SchemaCopy {
  const kept = Object.entries(value as JsonObject).filter(([name, each]) => keeps(name, each));
  const copy = deepCopy(Object.fromEntries(kept)) as SchemaCopy;
  for (const each of subschemas) {
    const steps = each.path.slice(path.length);
    const name = String(steps[0]);
    if (Object.hasOwn(copy, name) && (Object.hasOwn(keywords, name) || CONTAINER.test(name)))
      setMember(valueAt(copy, steps.slice(0, -1)) as SchemaCopy, String(steps.at(-1)), embed(each));
  }
  if (keywords.nullable && copy.type) copy.type = [...new Set([copy.type, "null"].flat())];
  return copy;
}

/** Adds a schema that the value must pass too. */
export function conjoin(copy: SchemaCopy, schema: unknown): void {
  copy.allOf = [...((copy.allOf as unknown[] | undefined) ?? []), schema];
}

/**
 * Writes one of a schema's references as a `$ref`, under `allOf` if it cannot stand beside the rest.
 *
 * @param hidesSiblings Whether the copy is in a draft up to 7.
 */
export function writeReference(
  { keywords, draft }: Resolved,
  copy: SchemaCopy,
  keyword: string,
  $ref: unknown,
  hidesSiblings: boolean,
): void {
  const isCheck = (name: string): boolean =>
    name !== keyword &&
    !(IDENTIFYING.test(name) || CONTAINER.test(name)) &&
    !standardDialect(draft).keywords.get(name)?.isNote;
  const isSecond = keyword !== REFERENCES.find((name) => Object.hasOwn(keywords, name));
  const standsAlone = isSecond || (hidesSiblings && Object.keys(keywords).some(isCheck));
  if (standsAlone || keyword !== "$ref") delete copy[keyword];
  if (standsAlone) conjoin(copy, { $ref });
  else copy.$ref = $ref;
}

/** Moves a `$ref` under `allOf`, where up to draft 7 it hides no id and no definitions. */
export function wrapReference(copy: SchemaCopy): void {
  if (copy.$ref === undefined) return;
  conjoin(copy, { $ref: copy.$ref });
  delete copy.$ref;
}

export function holdsReference(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return Object.hasOwn(value, "$ref") || Object.values(value).some(holdsReference);
}
