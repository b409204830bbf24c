import type { JsonObject } from "../json/members.js";
import { Role } from "../program/role.js";
import { type Keyword, keyword } from "./definition.js";

export const annotation = keyword({ isNote: true, annotates: () => true });
export const examples: Keyword = { ...annotation, takesNonJson: true };
export const comment = keyword({ isNote: true });
/** For a keyword that says nothing, or that only indexing or a sibling reads. */
export const inert = keyword({});
export const container = keyword({ role: Role.Definition, subschemas: "map" });
export const looseContainer: Keyword = { ...container, inMetaschema: false };

/** Whether a member of a schema is an annotation, as every unknown keyword is. */
export function isAnnotation(keyword: Keyword | undefined, members: JsonObject): boolean {
  return keyword === undefined || keyword.annotates?.(members) === true;
}
