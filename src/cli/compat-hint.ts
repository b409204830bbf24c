// A schema that was written for Ajv or an editor can fail here for a reason that no issue shows.

import { asAjvReads } from "../dialects/compat.js";
import { STANDARD_DIALECTS, standardDialect } from "../dialects/drafts.js";
import { displayUri } from "../errors/locations.js";
import { reachable } from "../program/graph.js";
import { locationOf } from "../program/place.js";
import { Role } from "../program/role.js";
import { following } from "../program/subschemas.js";
import { isUpToDraft7 } from "../resolved/documents.js";
import { targets } from "../tools/reading.js";
import { type ResolvedSchema, Validator } from "../validator.js";
import type { Outcome } from "./reports/report.js";

/** The schemas that validation can apply. Following the references of others could load documents. */
function appliedSchemas(validator: Validator): ResolvedSchema[] {
  const compiled = reachable([Validator.engineOf(validator).program.root], following(Role.Applied));
  const order = new Map(compiled.map(({ place }, index) => [locationOf(place), index]));
  return reachable([validator.schema], (schema) =>
    [...schema.subschemas, ...targets(schema)].filter(({ location }) => order.has(location)),
  ).sort((a, b) => Number(order.get(a.location)) - Number(order.get(b.location)));
}

function ignoredCheck(validator: Validator): string | undefined {
  for (const schema of appliedSchemas(validator).filter(isUpToDraft7)) {
    const { draft, value, keywords, location } = schema;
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
      return hasMalformedNote(outcome) ? "--compat ajv ignores malformed annotations" : undefined;
    if (!outcome.problems.some(({ issue }) => TURNS_ON_PASSING.test(issue?.keywordLocation ?? "")))
      return undefined;
    const ignored = seen.size < seen.add(validator).size ? ignoredCheck(validator) : undefined;
    return (
      ignored && `${ignored}; if the schema was written for Ajv or an editor, use --compat ajv`
    );
  };
}
