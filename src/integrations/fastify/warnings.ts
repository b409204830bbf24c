import { displayUri } from "../../errors/locations.js";
import { builtInFormat } from "../../formats/table.js";
import { Validator } from "../../validator.js";
import type { ServerSettings } from "./server-options.js";

/** Names that check nothing, or that are read without being keywords of the dialect. */
const KNOWN =
  /^(?:x-.*|nullable|errorMessage|discriminator|deprecated|contentSchema|\$vocabulary)$/;

/**
 * Warns of each keyword or format that nothing checks, and that Fastify's own validator would refuse.
 *
 * @param seen The locations of the shared schemas that were looked at already.
 */
export function warnOfUnknown(
  validator: Validator,
  { inertKeywords }: ServerSettings,
  seen: Set<string>,
  warn: (message: string) => void,
): void {
  const root = validator.schema;
  const { formats, assertFormat } = Validator.settingsOf(validator);
  const schemas = new Set([root]);
  for (const { annotations, keywords, location, document, subschemas, references } of schemas) {
    if (document !== root.document) {
      if (seen.has(location)) continue;
      seen.add(location);
    }
    for (const name of Object.keys(annotations)) {
      if (Object.hasOwn(keywords, name) || KNOWN.test(name) || inertKeywords.has(name)) continue;
      warn(`the keyword "${name}" at ${displayUri(location)} is not known, and checks nothing`);
    }
    const { format } = keywords;
    if (
      assertFormat &&
      typeof format === "string" &&
      !formats.has(format) &&
      !builtInFormat(format, undefined)
    )
      warn(`the format "${format}" at ${displayUri(location)} is not known, and checks nothing`);
    for (const next of [...subschemas, ...Object.values(references)]) schemas.add(next);
  }
}
