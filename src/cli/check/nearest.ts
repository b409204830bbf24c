// A catalog may have several schemas for one name, as SchemaStore has for `manifest.json`. What is
// in the document then tells which one is meant.
import { isObject, memberNames } from "../../json/members.js";
import type { Problem } from "../../node/problem.js";
import type { ParsedDocument } from "../../parsers/document.js";
import { declarationsOf } from "../../program/declarations.js";
import { Validator } from "../../validator.js";
import type { Checker } from "../checker.js";
import { failed, type Outcome } from "../reports/report.js";
import type { Candidate } from "./checkers.js";
import { CONFIG_NAME } from "./config.js";
import { checkDocument } from "./document.js";

/** The share of a document's names that a schema describes. A list goes by its first item. */
function knownShare(validator: Validator, value: unknown): number {
  const root = declarationsOf(Validator.engineOf(validator).program.root);
  const [declared, object] = Array.isArray(value) ? [root.at(0), value[0]] : [root, value];
  const names = isObject(object) ? memberNames(object).filter((name) => name !== "$schema") : [];
  const known = names.filter((name) => declared.names.has(name) || declared.hasEntry(name));
  return names.length === 0 ? 1 : known.length / names.length;
}

/** A catalog's glob may match by chance, as `ku-*.json` does a Kurdish translation. */
function withDoubt(
  outcome: Outcome,
  { title, validator }: Candidate & Checker,
  value: unknown,
): Outcome {
  const isLarge = isObject(value) && memberNames(value).length > 2;
  if (outcome.valid || !isLarge || knownShare(validator, value) >= 0.5) return outcome;
  const note = `the catalog gave ${outcome.name} the schema ${title}, which may be for another kind of file; an entry in ${CONFIG_NAME} can name another, or "none"`;
  return { ...outcome, note };
}

interface Trial {
  candidate: Candidate;
  /** Of the document's names, that the schema describes. */
  share: number;
  outcome: Outcome;
}

/** A schema may take a document only because it looks at so little of it. */
function doubtAbout(taking: Trial, nearest: Trial, all: readonly Candidate[]): Problem | undefined {
  const passes = `the file passes only as ${taking.candidate.title}`;
  const cure = `an entry in ${CONFIG_NAME} can choose another`;
  const [problem] = nearest.outcome.problems;
  if (problem !== undefined) {
    const message = `${passes}; ${cure}; ${nearest.candidate.title} knows more of its names, and says: ${problem.message}`;
    return { file: problem.file, message, excerpt: problem.excerpt };
  }
  const missing = taking.share < 0.5 && all.find((each) => "problems" in each);
  if (!missing) return undefined;
  const message = `${passes}, which knows few of its names, and ${missing.title} cannot be loaded; ${cure}`;
  return { file: taking.outcome.name, message };
}

function withWarning({ outcome }: Trial, warning: Problem | undefined): Outcome {
  return warning ? { ...outcome, warnings: [...(outcome.warnings ?? []), warning] } : outcome;
}

/** Checks a document against the candidate that it is meant for, and says which that is. */
export function checkByNearest(
  candidates: readonly Candidate[],
  name: string,
  document: ParsedDocument,
): [Outcome, Candidate?] {
  const loaded = candidates.filter((each) => "validator" in each);
  const [first] = loaded;
  if (first === undefined) return [unloadable(candidates, name)];
  if (candidates.length === 1) {
    const outcome = checkDocument(first, name, document);
    return [first.isFromCatalog ? withDoubt(outcome, first, document.value) : outcome, first];
  }

  const tried = loaded.map((candidate) => ({
    candidate,
    share: knownShare(candidate.validator, document.value),
    outcome: checkDocument(candidate, name, document),
  }));
  // From the nearest: the one that knows most of the names, and then has the fewest problems.
  tried.sort((a, b) => b.share - a.share || a.outcome.problems.length - b.outcome.problems.length);
  const nearest = tried[0] as Trial;
  const taking = tried.find(({ outcome }) => outcome.valid);
  if (taking)
    return [withWarning(taking, doubtAbout(taking, nearest, candidates)), taking.candidate];
  const { outcome, candidate } = nearest;
  const others = candidates
    .filter((each) => each !== candidate)
    .map((each) => ("problems" in each ? `${each.title}, which cannot be loaded` : each.title));
  const note = `${name} was checked against ${candidate.title}, the nearest of the schemas for its name; the others: ${others.join("; ")}`;
  return [{ ...outcome, note }, candidate];
}

/** The outcome of a file that has no schema that can be used. */
export function unloadable(candidates: readonly Candidate[], name: string): Outcome {
  const problems = candidates.flatMap((each) => ("problems" in each ? each.problems : []));
  return failed("instance", name, problems);
}
