// Lists of keywords, for the code that reads schemas as they were written, in any draft.
import type { Keyword } from "../keywords/definition.js";
import type { Role } from "../program/role.js";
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
