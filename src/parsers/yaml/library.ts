import type { Document } from "yaml";
import { onDemand } from "../on-demand.js";

export const yaml = onDemand<typeof import("yaml")>("yaml");

/** Tags, merge keys and repeated keys are left to `Conversion`. */
const OPTIONS = {
  schema: "core",
  intAsBigInt: true,
  resolveKnownTags: false,
  merge: false,
  uniqueKeys: false,
  prettyErrors: false,
};

export function parseTrees(text: string): Document.Parsed[] {
  return yaml().parseAllDocuments(text, OPTIONS);
}

/** The offset of a text's first syntax error, if it has one. */
export function firstYamlError(text: string): number | undefined {
  return parseTrees(text).flatMap(({ errors }) => errors)[0]?.pos[0];
}
