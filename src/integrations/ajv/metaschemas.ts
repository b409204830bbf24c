import { officialMetaschema } from "../../dialects/official.js";
import type { AjvDraft } from "./drafts.js";
import type { AjvKeywordTable } from "./keyword-table.js";
import type { AjvRegistry } from "./registry.js";
import type { SchemaObject } from "./types/schemas.js";

/** @param withData Under `$data`, the keywords: a pointer may stand for the value of some. */
export function addOfficialMetaschemas(
  registry: AjvRegistry,
  { metaschemas }: AjvDraft,
  withData: AjvKeywordTable | undefined,
): void {
  for (const uri of metaschemas) {
    registry.addOnDemand(uri, () => {
      const document = registry.read(readMetaschema(uri, withData), uri, true);
      document.isShared = true;
      return document;
    });
  }
  registry.addOnDemand("http://json-schema.org/schema", () => registry.ids[metaschemas[0]]);
}

function readMetaschema(uri: string, withData: AjvKeywordTable | undefined): SchemaObject {
  // The drafts list only URIs that the core has.
  const metaschema: SchemaObject = JSON.parse(officialMetaschema(uri) as string);
  const { properties = {} } = metaschema;
  for (const name of Object.keys(properties)) {
    const keyword = withData?.get(name);
    if (!keyword?.$data || keyword.definition) continue;
    const pointer = {
      type: "object",
      required: ["$data"],
      properties: { $data: { type: "string" } },
      additionalProperties: false,
    };
    properties[name] = { anyOf: [properties[name], pointer] };
  }
  return metaschema;
}
