import type { Key } from "../../json/pointer.js";
import type { ResolvedSchema } from "../../resolved-schema.js";
import { Validator } from "../../validator.js";
import { reachable, type ToolInput, validatorOf } from "../walk.js";
import { emptyRanges, failingSamples, forbiddenRequired } from "./contradictions.js";
import type { Finding } from "./finding.js";
import { idleKeywords, ignoredSiblings, unknownFormat, unknownKeywords } from "./keywords.js";

/** The mistakes in a schema's own document that silently let bad data through, or refuse all data. */
export function lint(input: ToolInput): Finding[] {
  const validator = validatorOf(input);
  const root = validator.schema;
  const formats = [...Validator.settingsOf(validator).formats.keys()];
  const schemas = reachable([root], true).filter(({ document }) => document === root.document);
  // An unknown member that references point into is a place for definitions, and no mistake.
  const holders = new Map<ResolvedSchema | undefined, Set<Key | undefined>>();
  for (const { parent, path } of schemas)
    holders.set(parent, (holders.get(parent) ?? new Set()).add(path[parent?.path.length ?? 0]));
  return schemas.flatMap((schema) => [
    ...unknownKeywords(schema, holders.get(schema) ?? new Set()),
    ...unknownFormat(schema, formats),
    ...ignoredSiblings(schema),
    ...idleKeywords(schema),
    ...emptyRanges(schema),
    ...forbiddenRequired(schema),
    ...failingSamples(schema),
  ]);
}
