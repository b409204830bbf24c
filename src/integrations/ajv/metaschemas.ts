import { officialMetaschema } from "../../dialects/official.js";
import type { KeywordTable } from "./keyword-table.js";
import type { SchemaObject } from "./types/schemas.js";

/** An official metaschema. Under `$data`, a pointer may stand for the value of some keywords. */
export function readMetaschema(uri: string, withData: KeywordTable | undefined): SchemaObject {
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
