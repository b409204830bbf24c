// A schema that was written for Ajv or an editor can fail here for a reason that no issue shows.

import { asAjvReads } from "../dialects/compat.js";
import { type Dialect, dialectOf } from "../dialects/dialect.js";
import { STANDARD_DIALECTS } from "../dialects/drafts.js";
import { displayUri } from "../errors/locations.js";
import { reachable } from "../program/graph.js";
import { Role } from "../program/role.js";
import { following } from "../program/subschemas.js";
import { Validator } from "../validator.js";
import type { Outcome } from "./reports/report.js";

function ignoredCheck(validator: Validator): string | undefined {
  const dialects = new Map<Dialect, Dialect>();
  for (const { node } of reachable(
    [Validator.engineOf(validator).program.root],
    following(Role.Applied),
  )) {
    const dialect = dialectOf(node);
    if (!dialect.draft.refHidesSiblings) continue;
    const ajv = dialects.get(dialect) ?? asAjvReads(dialect);
    dialects.set(dialect, ajv);
    const isApplied = (name: string): boolean =>
      dialect.keywords.has(name) && Object.hasOwn(node.members, name);
    const name = Object.keys(node.value as object).find(
      (each) => ajv.keywords.get(each)?.lower && !isApplied(each),
    );
    if (name !== undefined)
      return `${dialect.draft.name} ignores "${name}" at ${displayUri(node.location).replace(/^file:[^#]*\//, "")}`;
  }
  return undefined;
}

/** A check that is ignored lets more pass, so it can cause a refusal only by way of these. */
const TURNS_ON_PASSING = /\/(?:not|oneOf|maxContains)$|\/then\//;

function hasMalformedNote({ problems }: Outcome): boolean {
  const keywords = STANDARD_DIALECTS.at(-1)?.keywords;
  return problems.some(({ issue }) => keywords?.get(String(issue?.path.at(-1)))?.isNote);
}

/** Builds a function that says, once for each schema, why `--compat ajv` might change a refusal. */
export function compatHints(): (outcome: Outcome) => string | undefined {
  const seen = new Set<Validator>();
  return (outcome) => {
    const validator = outcome.validation?.validator;
    if (outcome.valid) return undefined;
    if (validator === undefined)
      return hasMalformedNote(outcome)
        ? "note: --compat ajv ignores malformed annotations"
        : undefined;
    if (!outcome.problems.some(({ issue }) => TURNS_ON_PASSING.test(issue?.keywordLocation ?? "")))
      return undefined;
    const ignored = seen.size < seen.add(validator).size ? ignoredCheck(validator) : undefined;
    return (
      ignored &&
      `note: ${ignored}; if the schema was written for Ajv or an editor, use --compat ajv`
    );
  };
}
