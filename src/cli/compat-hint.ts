// A schema that was written for Ajv or an editor can fail here for a reason that no issue shows.

import { asAjvReads } from "../dialects/compat.js";
import { STANDARD_DIALECTS, standardDialect } from "../dialects/drafts.js";
import { displayUri } from "../errors/locations.js";
import { isUpToDraft7 } from "../resolved/documents.js";
import { usedBy } from "../tools/walk.js";
import type { Validator } from "../validator.js";
import type { Outcome } from "./reports/report.js";

function ignoredCheck(validator: Validator): string | undefined {
  for (const { draft, value, keywords, location } of usedBy([validator.schema]).filter(
    isUpToDraft7,
  )) {
    const isIgnored = (name: string): boolean =>
      !Object.hasOwn(keywords, name) &&
      asAjvReads(standardDialect(draft)).keywords.get(name)?.lower !== undefined;
    const name = Object.keys(value).find(isIgnored);
    if (name !== undefined)
      return `${draft} ignores "${name}" at ${displayUri(location).replace(/^file:[^#]*\//, "")}`;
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
