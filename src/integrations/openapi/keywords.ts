// Reads one schema as its dialect does. So up to draft 7, and in 3.0, a `$ref` has no siblings.

import { keywordsWith } from "../../dialects/applicators.js";
import { dialectOf } from "../../dialects/dialect.js";
import { standardDialect } from "../../dialects/drafts.js";
import { getMember } from "../../json/members.js";
import { Role } from "../../program/role.js";
import type { SchemaNode } from "../../resources/node.js";
import { SECTIONS } from "./structure.js";

/** Where a schema has both, `oneOf` is the one that a discriminator is for. */
export const UNIONS = keywordsWith(Role.Branch).reverse();
/** Apart from references, the keywords that make demands of the value itself. */
export const DEMANDS = keywordsWith(Role.Conjunct | Role.Choice);
const DEFINITIONS = [...keywordsWith(Role.Definition), ...SECTIONS];

export const keywordOf = (node: SchemaNode): string => String(node.steps[0]);

/** The value of a keyword, if it takes effect. */
export function keywordValue(node: SchemaNode, keyword: string): unknown {
  return dialectOf(node).keywords.has(keyword) ? getMember(node.members, keyword) : undefined;
}

/** Whether a keyword holds schemas only for references to use. */
export function holdsDefinitions(keyword: string): boolean {
  return DEFINITIONS.includes(keyword);
}

/** The subschemas that validation can apply: those of the given keywords, or else of all. */
export function subschemas(node: SchemaNode, keywords?: readonly string[]): SchemaNode[] {
  const { members } = node;
  return node.children.filter((child) => {
    const keyword = keywordOf(child);
    if (keywords?.includes(keyword) === false || holdsDefinitions(keyword)) return false;
    if (keyword === "then" || keyword === "else") {
      if (members.if === undefined || members.if === (keyword === "else")) return false;
    }
    return Object.hasOwn(members, keyword);
  });
}

/** Whether a keyword can refuse a value. The others describe a schema, name it or hold definitions. */
export function isCheck(node: SchemaNode, keyword: string): boolean {
  const isName = /^(?:\$?id|\$schema|\$vocabulary|\$\w*[aA]nchor|nullable)$/.test(keyword);
  const isNote = dialectOf(node).keywords.get(keyword)?.isNote ?? true;
  return !isName && !isNote && !holdsDefinitions(keyword);
}

/** Whether it is only another name for what it refers to: a `$ref` with no check beside it. */
export function isAlias(node: SchemaNode): boolean {
  const checks = Object.keys(node.members).filter((keyword) => isCheck(node, keyword));
  return checks.length === 1 && checks[0] === "$ref";
}

/** Whether it may refer to schemas that only compilation finds: dynamically, or by a user's keyword. */
export function hasHiddenTargets(node: SchemaNode): boolean {
  const { draft } = dialectOf(node);
  return Object.keys(node.members).some((keyword) => {
    if (keyword === "discriminator" || !isCheck(node, keyword)) return false;
    const isStandard = standardDialect(draft.name).keywords.has(keyword);
    return !isStandard || keyword === "$dynamicRef" || keyword === "$recursiveRef";
  });
}

/** Its name under `components/schemas`, if that is where it is. */
export function componentName({ path }: SchemaNode): string | undefined {
  const isComponent = path.length === 3 && path[0] === "components" && path[1] === "schemas";
  return isComponent ? String(path[2]) : undefined;
}
