// Standard JSON Schema: a validator's schema for other programs, in the plainest form that they all read.

import type { Settings } from "../compilation/settings.js";
import { valueAt } from "../json/pointer.js";
import { reachable } from "../program/graph.js";
import { definitionsKeyword, everySchema, isWhole } from "./documents.js";
import { selfContained } from "./self-contained.js";
import { isTargetDraft, type TargetDraft } from "./target.js";
import type { Resolved } from "./view.js";

/** Whether a whole document can be given as it was written. */
function isPortable(root: Resolved, draft: TargetDraft): boolean {
  const schemas = everySchema([root]);
  const hasDynamic = schemas.some(({ references }) => references.$dynamicRef);
  // hono-openapi takes every reference for one to the root or to a definition.
  const plain = new RegExp(`^#(?:/${definitionsKeyword(root).replace("$", "\\$")}/[^/]*)?$`);
  return schemas.every(
    (each) =>
      each.draft === draft &&
      (hasDynamic || !each.references.$ref || plain.test(String(each.keywords.$ref))),
  );
}

/** Whether it takes only objects, by its own `type` or by that of a schema which it includes. */
function takesOnlyObjects(root: Resolved): boolean {
  const included = reachable([root], ({ references, keywords, at }) => [
    ...(references.$ref ? [references.$ref] : []),
    ...((keywords.allOf as unknown[] | undefined) ?? []).flatMap(
      (_, index) => at("allOf", index) ?? [],
    ),
  ]);
  return included.some(({ keywords }) => keywords.type === "object" && !keywords.nullable);
}

export function jsonSchemaOf(schema: Resolved, target: string, settings: Settings): unknown {
  const { value } = schema;
  const named = String(target).replace(/^draft-(?=20)/, "");
  const draft = isTargetDraft(named) ? named : schema.draft;
  if (named !== draft)
    throw new Error(`this schema cannot be given as ${target}; ask for draft-07 or draft-2020-12`);
  if (typeof value === "boolean") return value ? {} : { not: {} };
  // Under `compat`, the siblings of a `$ref` take effect, but other readers would ignore them.
  const isReady =
    settings.compat === "none" &&
    isWhole(schema) &&
    (!isTargetDraft(draft) || isPortable(schema, draft));
  const result = isReady ? value : selfContained(schema, draft, settings);
  // Anthropic's SDK refuses a tool whose root does not say so itself.
  const lacksType = draft === "2020-12" && valueAt(result, ["type"]) === undefined;
  return lacksType && takesOnlyObjects(schema) ? { ...result, type: "object" } : result;
}
