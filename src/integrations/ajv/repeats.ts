// Ajv applies a schema to a value once for each way to it. Where two branches of a union both recurse,
// that doubles at every level, and 30 levels of data never finish. A walk does as Ajv does until that
// shows. From then on it reuses outcomes, so a failure that repeats adds only its first error again.

import { getOrAdd } from "../../json/collections.js";
import { LimitError } from "../../json/limits.js";
import type { Key } from "../../json/pointer.js";
import { EvaluatedMarks } from "./marks.js";
import type { ErrorObject } from "./types/errors.js";

/** Few schemas have this many ways to one value, unless the ways multiply with the depth. */
const MANY_VISITS = 100;
/** After this many steps, reuse starts at a value's second visit, and not after `MANY_VISITS`. */
const MANY_STEPS = 100_000;
/** Visits are counted only once the samples show this many to one value. */
const FEW_VISITS = 3;
/** Only changes that undo each other keep an outcome from being reused for this long. */
const MOST_VISITS = 2000;
const STEPS_PER_SAMPLE = 64;

/** As much of a located value as is needed here. */
interface Located {
  readonly value: unknown;
  readonly parent: Located | undefined;
  readonly key: Key | undefined;
  marks: EvaluatedMarks | undefined;
  position: DataPosition | undefined;
}

/** The result of one schema on one value. It can be reused while `changes` stays the same. */
interface Outcome {
  readonly value: unknown;
  readonly changes: number;
  readonly valid: boolean;
  readonly firstError: ErrorObject | undefined;
  readonly marks: EvaluatedMarks | undefined;
}

interface Visits {
  count: number;
  /** By the mode of the walk. */
  readonly outcomes: (Outcome | undefined)[];
}

/** A place in the data. Each visit makes a new `LocatedData`, and they all share this. */
export class DataPosition {
  readonly parent: DataPosition | undefined;
  readonly parts = new Map<Key | undefined, DataPosition>();
  /** By the schema. */
  readonly visits = new Map<object, Visits>();
  /** How often the value, or a part of it, was changed. */
  changes = 0;

  constructor(parent: DataPosition | undefined) {
    this.parent = parent;
  }
}

function positionOf(located: Located): DataPosition {
  if (located.position !== undefined) return located.position;
  const outer = located.parent && positionOf(located.parent);
  located.position = outer?.parts.get(located.key) ?? new DataPosition(outer);
  outer?.parts.set(located.key, located.position);
  return located.position;
}

/** Notices that a long walk keeps coming back to the same values, at little cost to one that does not. */
export class VisitSampler {
  /** By the value, the schemas that it was seen with. */
  readonly #seen = new Map<unknown, object[]>();
  #nextSample = 0;

  seesRepeat(schema: object, value: unknown, steps: number): boolean {
    if (steps < this.#nextSample || value === null) return false;
    // After a long stretch with no reference, such as a large array, the next ones are all samples.
    this.#nextSample += STEPS_PER_SAMPLE;
    const schemas = getOrAdd(this.#seen, value, (): object[] => []);
    schemas.push(schema);
    return schemas.filter((each) => each === schema).length >= FEW_VISITS;
  }
}

/** Counts the visits of a walk whose work may multiply, and ends that by reusing outcomes. */
export class Repeats {
  /** Whether outcomes are reused. */
  isReusing = false;
  /** How often the data was changed in a way that may matter to any position. */
  #changesAnywhere = 0;

  /** Notes a change to this value; without one, a change that may matter anywhere. */
  noteChange(located: Located | undefined): void {
    if (!this.isReusing) return;
    if (located === undefined) this.#changesAnywhere++;
    for (let at = located && positionOf(located); at !== undefined; at = at.parent) at.changes++;
  }

  /**
   * Applies a schema, or reuses what it made of this same value.
   *
   * @param mode A small number for each way in which the walk can differ.
   * @param walk The one that `check` adds its errors to.
   */
  apply(
    schema: object,
    located: Located,
    mode: number,
    { errors, steps }: { readonly errors: ErrorObject[]; readonly steps: number },
    check: () => boolean,
  ): boolean {
    const position = positionOf(located);
    const visits = position.visits.get(schema) ?? { count: 0, outcomes: [] };
    position.visits.set(schema, visits);
    const { value, marks } = located;
    const changes = position.changes + this.#changesAnywhere;
    const known = visits.outcomes[mode];
    if (known?.changes === changes && known.value === value) return reuse(known, located, errors);
    if (++visits.count > MOST_VISITS) neverSettles();
    this.isReusing ||= visits.count > (steps > MANY_STEPS ? 1 : MANY_VISITS);
    // Until then, changes are not noted.
    if (!this.isReusing) return check();
    const { length } = errors;
    located.marks = marks && EvaluatedMarks.NONE;
    const valid = check();
    const own = located.marks;
    located.marks = own && marks?.with(own);
    const firstError = errors[length] && { ...errors[length] };
    visits.outcomes[mode] = { value, changes, valid, firstError, marks: own };
    return valid;
  }
}

function reuse(
  { valid, firstError, marks }: Outcome,
  located: Located,
  errors: ErrorObject[],
): boolean {
  if (firstError !== undefined) errors.push({ ...firstError });
  located.marks = marks && located.marks?.with(marks);
  return valid;
}

function neverSettles(): never {
  const message = "the changes to the data undo each other, and multiply with its depth";
  // The usual message would advise raising a limit, which Ajv's options cannot do.
  throw Object.assign(new LimitError("maxOutputSize", message), { message });
}
