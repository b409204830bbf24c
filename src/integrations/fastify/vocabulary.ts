// The keywords that Fastify's own validator has beyond draft 7.

import { displayUri } from "../../errors/locations.js";
import { builtInFormat } from "../../formats/table.js";
import type { KeywordDefinition, Vocabulary } from "../../keywords/custom.js";
import { Validator } from "../../validator.js";
import { FORMAT_LIMITS, formatLimit } from "../ajv-formats.js";
import { nullableType } from "../nullable.js";
import type { Translation } from "./server-options.js";

export function fastifyVocabulary({ formats, hasFiles, compiler }: Translation): Vocabulary {
  const limit = (keyword: string, comparison: string): KeywordDefinition<unknown> => ({
    compile(bound, context) {
      const { format } = context.schema;
      if (typeof bound !== "string" || typeof format !== "string")
        throw context.error(`"${keyword}" must be text, beside a "format"`);
      const isWithin = compiler.assertFormat
        ? formatLimit(keyword, formats.get(format))
        : undefined;
      const failure = {
        message: `expected a ${format} ${comparison} ${bound}`,
        params: { comparison, limit: bound },
      };
      return (
        isWithin &&
        ((text, evaluation) =>
          typeof text !== "string" || isWithin(text, bound) || evaluation.fail(failure))
      );
    },
  });
  const keywords: Vocabulary["keywords"] = {
    type: nullableType,
    $async: {
      compile(isAsync, context) {
        if (isAsync)
          throw context.error(
            "validation here is synchronous; remove $async, and make that check in a preHandler hook",
          );
      },
    },
  };
  for (const [keyword, comparison] of Object.entries(FORMAT_LIMITS))
    keywords[keyword] = limit(keyword, comparison);
  if (hasFiles) {
    keywords.isFile = {
      compile: () => (field, evaluation) =>
        Boolean((field as { file?: unknown } | null)?.file) ||
        evaluation.fail({ message: "expected a file" }),
    };
  }
  return { uri: "urn:jsonvet:fastify", keywords };
}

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
  { notes }: Translation,
  seen: Set<string>,
  warn: (message: string) => void,
): void {
  const root = validator.schema;
  const { formats, assertFormat } = Validator.settingsOf(validator);
  const schemas = new Set([root]);
  for (const { annotations, keywords, location, document, subschemas, references } of schemas) {
    if (document !== root.document && seen.size === seen.add(location).size) continue;
    for (const name of Object.keys(annotations)) {
      if (Object.hasOwn(keywords, name) || KNOWN.test(name) || notes.has(name)) continue;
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
