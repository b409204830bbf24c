import { optionsOf } from "../../errors/arguments.js";
import { append } from "../../json/collections.js";
import { everySchema } from "../../resolved/documents.js";
import { type ResolvedSchema, Validator } from "../../validator.js";
import { type ToolInput, validatorOf } from "../input.js";
import { keywordOf } from "../reading.js";
import { emptyLists, emptyRanges, forbiddenRequired, unmetTypes } from "./contradictions.js";
import { brokenDefinition } from "./definitions.js";
import { type Finding, faultInRules, type LintRule } from "./finding.js";
import { idleKeywords, ignoredSiblings, unknownFormat, unknownKeywords } from "./keywords.js";
import {
  equalBranches,
  misplacedKeywords,
  misspeltRequired,
  singleItemTuple,
} from "./likely-mistakes.js";
import { patternChecker } from "./patterns.js";
import { failingSamples, leadsToUnsafePattern } from "./samples.js";

/** The options of `lint`. */
export interface LintOptions {
  /** The rules to turn off. */
  disable?: readonly LintRule[] | undefined;
}

/** The mistakes in a schema's own document that let bad data through, refuse all data, or stop other validators. */
export function lint(input: ToolInput, options: LintOptions | number = {}): Finding[] {
  const { disable = [] } = optionsOf(options, { disable: "object?" }, "lint");
  const fault = Array.isArray(disable) ? faultInRules(disable) : '"disable" must be a list';
  if (fault !== undefined) throw new TypeError(`lint: ${fault}`);
  const validator = validatorOf(input);
  const root = validator.schema;
  const { formats, regExp } = Validator.settingsOf(validator);
  const formatNames = [...formats.keys()];
  const everywhere = everySchema([root]);
  const reached = everywhere.filter(({ document }) => document === root.document);
  // A rewritten schema has the location of the one that was written.
  const schemas = [...new Map(reached.map((schema) => [schema.location, schema])).values()];
  // An unknown member that references point into is a place for definitions, and no mistake.
  const holders = new Map<ResolvedSchema | undefined, string[]>();
  for (const schema of schemas) append(holders, schema.parent, keywordOf(schema));
  const isUnsafe = leadsToUnsafePattern(everywhere, regExp);
  const checkPatterns = patternChecker(regExp);
  const findings = schemas.flatMap((schema) => [
    ...unknownKeywords(schema, new Set(holders.get(schema))),
    ...unknownFormat(schema, formatNames),
    ...ignoredSiblings(schema),
    ...idleKeywords(schema),
    ...emptyRanges(schema),
    ...emptyLists(schema),
    ...unmetTypes(schema),
    ...misplacedKeywords(schema),
    ...singleItemTuple(schema),
    ...misspeltRequired(schema, schemas, regExp),
    ...equalBranches(schema),
    ...checkPatterns(schema),
    ...forbiddenRequired(schema, regExp),
    ...brokenDefinition(schema, regExp),
    ...(isUnsafe(schema) ? [] : failingSamples(schema)),
  ]);
  return findings.filter(({ rule }) => !disable.includes(rule));
}
