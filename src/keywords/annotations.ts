// Keywords that assert nothing.
import type { JsonType } from "../json/kinds.js";
import type { SchemaNode } from "../resources/node.js";
import { type Keyword, keyword } from "./definition.js";

export const annotation = keyword({ isNote: true, annotates: () => true });
export const examples: Keyword = { ...annotation, takesNonJson: true };
export const comment = keyword({ isNote: true });
/** For a keyword that says nothing, or that only indexing or a sibling reads. */
export const inert = keyword({});
export const container = keyword({ subschemas: "map" });
export const looseContainer = keyword({ subschemas: "map", inMetaschema: false });

/** The annotations of a schema, unknown keywords among them, and the type that each is for. */
export function annotationsOf(node: SchemaNode): [string, unknown, JsonType | undefined][] {
  const { members, resource } = node;
  return Object.entries(members).flatMap(([name, value]) => {
    const { annotates, type } = resource.dialect.keywords.get(name) ?? annotation;
    return annotates?.(members) ? [[name, value, type]] : [];
  });
}
