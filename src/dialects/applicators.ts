// The keyword table, for the code that reads schemas as they were written, in any draft.

import type { Key } from "../json/pointer.js";
import type { Keyword } from "../keywords/definition.js";
import { patternIfValid, type RegExpEngine } from "../patterns/pattern.js";
import type { Role } from "../program/role.js";
import type { MemberSchemas } from "../program/rule.js";
import { STANDARD_DIALECTS } from "./drafts.js";

/** Every standard keyword, as the latest draft that has it defines it. */
export const STANDARD_KEYWORDS = new Map<string, Keyword>();
for (const { keywords } of [...STANDARD_DIALECTS].reverse())
  for (const [name, keyword] of keywords)
    if (!STANDARD_KEYWORDS.has(name)) STANDARD_KEYWORDS.set(name, keyword);

/** The standard keywords that have one of these roles, in the order of the roles. */
export function keywordsWith(roles: Role): string[] {
  return [...STANDARD_KEYWORDS]
    .filter(([, { role }]) => role & roles)
    .sort(([, a], [, b]) => a.role - b.role)
    .map(([name]) => name);
}

/**
 * What a schema as written says about members, in the form that a compiled one has. A pattern that
 * cannot be read matches nothing: it is for compilation to report.
 *
 * @param under Gives the subschemas under a keyword, with their names.
 */
export function memberSchemas<S>(
  under: (keyword: string) => [Key, S][],
  regExp: RegExpEngine,
): MemberSchemas<S> {
  return {
    named: new Map(under("properties").map(([name, schema]) => [String(name), schema])),
    patterns: under("patternProperties").flatMap(([source, schema]) => {
      const pattern = patternIfValid(String(source), regExp);
      return pattern ? [[pattern, schema] as const] : [];
    }),
    rest: under("additionalProperties")[0]?.[1],
  };
}
