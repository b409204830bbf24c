import { METASCHEMAS } from "./metaschemas.generated.js";

/** The URI of an official metaschema as it spells it itself, whichever of http and https was used. */
export function officialUri(uri: string): string | undefined {
  if (!uri.includes("://json-schema.org/")) return undefined;
  const rest = uri.replace(/^https?/, "");
  return [`http${rest}`, `https${rest}`].find((spelling) => METASCHEMAS.has(spelling));
}

/** The JSON text of an official metaschema. */
export function officialMetaschema(uri: string): string | undefined {
  return METASCHEMAS.get(officialUri(uri) ?? "");
}
