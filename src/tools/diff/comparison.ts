// Compares two validators, in either direction.
import { getOrAdd } from "../../json/collections.js";
import { LimitError } from "../../json/limits.js";
import { isPlainObject } from "../../json/members.js";
import { formatPointer, type Key } from "../../json/pointer.js";
import type { Validator } from "../../validator.js";
import { Sampler } from "../sample/sampler.js";
import { OVER_BUDGET, ownCopy, REFUSED } from "../solver/answer.js";
import type { CodeIdentity } from "../solver/assertions.js";
import { complement } from "../solver/formula.js";
import { reasonOf } from "../solver/phrases.js";
import { SchemaSets } from "../solver/schema-sets.js";
import { Solver } from "../solver/solver.js";
import { type Break, ChangeSearch } from "./changes.js";
import { DeclaredData } from "./declared.js";
import { OldData } from "./old-data.js";
import { notAllowed } from "./sentences.js";

/** One way in which data can fail, or a place where that could not be decided. */
export interface SchemaChange {
  /** One sentence, such as `"age" is now required`. */
  message: string;
  /** A JSON Pointer to its place in the data. */
  location: string;
  /** A document that passes `before` and fails `after`. A change that is undecided has none. */
  example?: unknown;
}

/** What `diff` found. */
export interface SchemaDiff {
  /** `"compatible"` is a proof. `"breaking"` has an example that both validators confirmed. */
  verdict: "compatible" | "breaking" | "unknown";
  changes: SchemaChange[];
}

interface ComparisonOptions {
  readonly undeclared: "absent" | "possible";
  /** How the sentences put it: `"widened"` is for a comparison of the newer with the older. */
  readonly wording: "narrowed" | "widened";
  /** Whether the two validators got their formats and keywords from the same code. */
  readonly hasSameCode: boolean;
}

const STEPS = {
  toUnify: 30_000_000,
  toDecide: 15_000_000,
  toExplain: 30_000_000,
  aSample: 200_000,
};
const SAMPLES = 30;

/** Two definitions are the same if they are one object, or plain objects with the same members. */
function byIdentity(): CodeIdentity {
  const numbers = new Map<unknown, number>();
  const numberOf = (code: unknown): number => getOrAdd(numbers, code, () => numbers.size);
  return (code) =>
    isPlainObject(code)
      ? Object.entries(code).map(([name, part]) => [name, numberOf(part)])
      : numberOf(code);
}

/** Whether `after` takes all that `before` takes. */
export function compare(
  before: Validator,
  after: Validator,
  { undeclared, wording, hasSameCode }: ComparisonOptions,
): SchemaDiff {
  const identify = hasSameCode ? () => 0 : byIdentity();
  const [oldSets, newSets] = [new SchemaSets(before, identify), new SchemaSets(after, identify)];
  const [oldRoot, newRoot] = [oldSets.of(oldSets.root), newSets.of(newSets.root)];
  const solver = new Solver(Number.MAX_SAFE_INTEGER);
  const { judge } = solver;
  judge.within(STEPS.toUnify, () => solver.identities.unify([oldRoot, newRoot], judge));
  const old = [oldRoot];
  if (undeclared === "absent") {
    const declared = new DeclaredData(oldSets).under([oldSets.root]);
    // An assumption that left no old data at all would prove anything.
    if (judge.within(STEPS.aSample, () => solver.solve([oldRoot, declared]))?.status !== "none")
      old.push(declared);
  }
  const answer =
    judge.within(STEPS.toDecide, () => solver.solve([...old, complement(newRoot)])) ?? OVER_BUDGET;
  if (answer.status === "none") return { verdict: "compatible", changes: [] };

  const oldData = new OldData(solver, oldSets.root, old);
  const search = new ChangeSearch(solver, oldData);
  judge.within(STEPS.toExplain, () => search.search(newRoot));
  const { doubts } = search;
  const confirmed = (breaks: readonly Break[]): Break[] =>
    breaks
      .map((each) => ({ ...each, example: ownCopy(each.example) }))
      .filter(({ example }) => isLost(example, before, after));
  /** For data that the search could not explain, the new validator says what is wrong. */
  const explained = (example: unknown): Break[] => {
    const result =
      example !== undefined && isLost(example, before, after) ? after.validate(example) : undefined;
    const issue = result?.valid === false ? result.issues[0] : undefined;
    return issue
      ? confirmed([
          {
            path: issue.path,
            sentence: notAllowed("some data is"),
            ending: `: ${issue.message}`,
            example,
          },
        ])
      : [];
  };
  let breaks = confirmed(search.breaks);
  if (breaks.length === 0 && answer.status === "found") breaks = explained(answer.value);
  for (let seed = 0; breaks.length === 0 && seed < SAMPLES; seed++) {
    const value = judge.within(STEPS.aSample, () => {
      const made = new Sampler(oldSets, solver, seed).root(undefined);
      return oldData.has(made) ? made : undefined;
    });
    breaks = explained(value);
  }
  if (breaks.length === 0 && doubts.length === 0)
    doubts.push(answer.status === "found" ? REFUSED : answer);

  const changes = new Map<string, SchemaChange>();
  const add = (path: readonly Key[], message: string, rest?: object): void => {
    const location = formatPointer(path);
    getOrAdd(changes, `${location} ${message}`, () => ({ message, location, ...rest }));
  };
  for (const { path, sentence, ending, example } of breaks)
    add(path, sentence[wording] + ending, { example });
  for (const doubt of doubts) add(doubt.path, `could not be decided: ${reasonOf(doubt)}`);
  return { verdict: breaks.length > 0 ? "breaking" : "unknown", changes: [...changes.values()] };
}

function isLost(data: unknown, before: Validator, after: Validator): boolean {
  try {
    return before.is(data) && !after.is(data);
  } catch (error) {
    if (error instanceof LimitError) return false;
    throw error;
  }
}
