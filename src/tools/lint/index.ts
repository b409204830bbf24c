import type { Key } from "../../json/pointer.js";
import type { ResolvedSchema } from "../../validator.js";
import { Validator } from "../../validator.js";
import { optionsOf, type ToolInput, validatorOf } from "../input.js";
import { reachable } from "../walk.js";
import { emptyLists, emptyRanges, forbiddenRequired, unmetTypes } from "./contradictions.js";
import { brokenDefinition } from "./definitions.js";
import { type Finding, faultInRules, type LintRule } from "./finding.js";
import { idleKeywords, ignoredSiblings, unknownFormat, unknownKeywords } from "./keywords.js";
import { failingSamples } from "./samples.js";
import {
  equalBranches,
  misplacedKeywords,
  misspeltRequired,
  singleItemTuple,
  slashedPatterns,
} from "./slips.js";

/** The options of `lint`. */
export interface LintOptions {
  /** The rules to turn off. */
  disable?: readonly LintRule[] | undefined;
}

/** The mistakes in a schema's own document that silently let bad data through, or refuse all data. */
export function lint(input: ToolInput, options: LintOptions | number = {}): Finding[] {
  const { disable = [] } = optionsOf(options, { disable: "object?" }, "lint");
  const fault = Array.isArray(disable) ? faultInRules(disable) : '"disable" must be a list';
  if (fault !== undefined) throw new TypeError(`lint: ${fault}`);
  const validator = validatorOf(input);
  const root = validator.schema;
  const { formats, regExp } = Validator.settingsOf(validator);
  const formatNames = [...formats.keys()];
  const schemas = reachable([root], true).filter(({ document }) => document === root.document);
  // An unknown member that references point into is a place for definitions, and no mistake.
  const holders = new Map<ResolvedSchema | undefined, Set<Key | undefined>>();
  for (const { parent, path } of schemas)
    holders.set(parent, (holders.get(parent) ?? new Set()).add(path[parent?.path.length ?? 0]));
  const findings = schemas.flatMap((schema) => [
    ...unknownKeywords(schema, holders.get(schema) ?? new Set()),
    ...unknownFormat(schema, formatNames),
    ...ignoredSiblings(schema),
    ...idleKeywords(schema),
    ...emptyRanges(schema),
    ...emptyLists(schema),
    ...unmetTypes(schema),
    ...misplacedKeywords(schema),
    ...singleItemTuple(schema),
    ...misspeltRequired(schema),
    ...equalBranches(schema),
    ...slashedPatterns(schema),
    ...forbiddenRequired(schema, regExp),
    ...brokenDefinition(schema, regExp),
    ...failingSamples(schema),
  ]);
  return findings.filter(({ rule }) => !disable.includes(rule));
}
