// The ids and anchors of a converted schema.

import { valueAt } from "../../json/pointer.js";
import type { SchemaCopy } from "../../resolved/copying.js";
import { idKeyword, isUpToDraft7, resourceOf } from "../../resolved/documents.js";
import type { TargetDraft } from "../../resolved/target.js";
import type { Resolved } from "../../resolved/view.js";

/** The `$dynamicAnchor` that stands for 2019-09's, which has no name. */
export const RECURSIVE_ANCHOR = "recursiveAnchor";

/** The names that both targets allow. */
const ANCHOR = /^[A-Za-z][\w.-]*$/;

/** The schema that starts the resource which holds this one. */
export function resourceRoot(schema: Resolved): Resolved {
  const { parent } = schema;
  return parent && resourceOf(parent) === resourceOf(schema) ? resourceRoot(parent) : schema;
}

/** What names a schema in the target. A name that cannot be kept is left out, for a pointer to replace. */
export function identifiersOf(schema: Resolved, to: TargetDraft): SchemaCopy {
  const { keywords, parent, value } = schema;
  // A root keeps its id beside a `$ref`.
  const written = valueAt(parent ? keywords : value, [idKeyword(schema)]);
  const [uri, fragment] = typeof written === "string" ? written.split("#") : [];
  const startsResource = resourceRoot(schema) === schema;
  const $id = (startsResource && uri) || undefined;
  const name = isUpToDraft7(schema) ? fragment : keywords.$anchor;
  const $anchor = typeof name === "string" && ANCHOR.test(name) ? name : undefined;
  if (to === "draft-07") return { $id: $id ?? ($anchor && `#${$anchor}`) };
  const isRecursive = startsResource && keywords.$recursiveAnchor === true;
  const $dynamicAnchor = isRecursive ? RECURSIVE_ANCHOR : keywords.$dynamicAnchor;
  return { $id, $anchor, $dynamicAnchor, $vocabulary: keywords.$vocabulary };
}

export function keepsAnchor(schema: Resolved, name: string, to: TargetDraft): boolean {
  const { $id, $anchor, $dynamicAnchor } = identifiersOf(schema, to);
  return $id === `#${name}` || $anchor === name || $dynamicAnchor === name;
}
