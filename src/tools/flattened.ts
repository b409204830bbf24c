import type { DraftName } from "../dialects/dialect.js";
import { valueAt } from "../json/pointer.js";
import { idKeyword } from "../resolved/documents.js";
import { selfContained } from "../resolved/self-contained.js";
import { Validator } from "../validator.js";
import { isDefinition } from "./reading.js";

/** Like `selfContained`, but the root keeps its id and its unused definitions, which others may refer to. */
export function flattened(validator: Validator, draft: DraftName): unknown {
  const root = validator.schema;
  const kept = root.subschemas.filter(isDefinition);
  const { $schema, ...flat } = selfContained(root, draft, Validator.settingsOf(validator), kept);
  const written = root.parent === undefined ? valueAt(root.value, [idKeyword(root)]) : undefined;
  // 2020-12 has no fragments in ids.
  const id =
    draft === root.draft ? written : String(written ?? "").replace(/#.*/s, "") || undefined;
  return { $schema, ...(id !== undefined && { [idKeyword({ draft })]: id }), ...flat };
}
