// The keywords that Fastify's own validator has beyond draft 7.

import type { KeywordDefinition, Vocabulary } from "../../keywords/custom.js";
import { FORMAT_LIMITS, formatLimit } from "../ajv-formats.js";
import { comparisonOf } from "../ajv-params.js";
import { nullableType } from "../nullable.js";
import type { ServerSettings } from "./server-options.js";

export function fastifyVocabulary({ formats, hasFiles, compiler }: ServerSettings): Vocabulary {
  const limit = (keyword: string): KeywordDefinition<unknown> => ({
    compile(bound, context) {
      const { format } = context.schema;
      if (typeof bound !== "string" || typeof format !== "string")
        throw context.error(`"${keyword}" must be text, beside a "format"`);
      const isWithin = compiler.assertFormat
        ? formatLimit(keyword, formats.get(format))
        : undefined;
      const comparison = comparisonOf(keyword);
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
  for (const keyword of FORMAT_LIMITS) keywords[keyword] = limit(keyword);
  if (hasFiles) {
    keywords.isFile = {
      compile: () => (field, evaluation) =>
        Boolean((field as { file?: unknown } | null)?.file) ||
        evaluation.fail({ message: "expected a file" }),
    };
  }
  return { uri: "urn:jsonvet:fastify", keywords };
}
