// The clauses that follow a reference. Dynamic ones were resolved when the module was written.

import { getOrAdd } from "../json/collections.js";
import { rethrow, tooDeep } from "../json/limits.js";
import type { Key } from "../json/pointer.js";
import { Role } from "../program/role.js";
import {
  type Clause,
  closest,
  enter,
  explain,
  type Fault,
  faultAt,
  type Outline,
  type Visit,
} from "./outline.js";

/** The clause for a `$ref` to one schema. That is built on first use, since it may refer to itself. */
interface Target extends Clause {
  outline(): Outline;
  explain(visit: Visit, faults: Set<Fault>, keyword?: string): void;
}

export function referenceClause(uri: string, build: () => Outline): Target {
  let built: Outline | undefined;
  const outline = (): Outline => {
    built ??= build();
    return built;
  };
  return {
    outline,
    inPlace: (roles) => (roles & Role.Reference ? [outline()] : []),
    explain(visit, faults, keyword = "$ref") {
      if (faults.size > visit.most) return;
      for (const fault of explain({ ...enter(visit, [keyword], outline()), uri }))
        faults.add(fault);
    },
  };
}

/** Comes first in the outline of a subschema that has an `$id`. */
export function resourceClause(uri: string): Clause {
  return {
    explain(visit) {
      visit.uri = uri;
    },
  };
}

/** A visit that is inside references which may lead back to themselves, or to much work. */
interface Guarded extends Visit {
  /** The reference that it is about to follow, if that can come back to the same value. */
  readonly cycle?: { readonly clause: Clause; readonly path: Visit["path"] } | undefined;
  readonly memo?: { readonly outcomes: Map<Target, Map<unknown, Outcome>>; repeats: number };
}

/** A reference with another keyword than `$ref`, or one that may lead back to itself on the same value. */
export function otherReferenceClause(keyword: string, target: Target, mayCycle = false): Clause {
  const clause: Clause = {
    inPlace: target.inPlace,
    explain(visit, faults) {
      const { path } = visit;
      const isInside = ({ cycle }: Guarded): boolean =>
        cycle?.clause === clause && cycle.path === path;
      if (!mayCycle) target.explain(visit, faults, keyword);
      else if (closest(visit, isInside))
        faults.add({
          ...faultAt(visit, keyword, {}),
          violation: { keyword: "refCycle", params: {} },
        });
      else target.explain({ ...visit, cycle: { clause, path } } as Guarded, faults, keyword);
    },
  };
  return clause;
}

interface Outcome {
  readonly visit: Visit;
  readonly faults: readonly Fault[];
  readonly evaluated: readonly Key[] | undefined;
}

/** After this many, a fault that is met again keeps the keyword location by which it was first met. */
const MOST_REPEATS = 200;

/** For a target that is recursive, or so large that applying it twice to one value must be avoided. */
export function costlyReferenceClause(uri: string, build: () => Outline, maxDepth: number): Target {
  const plain = referenceClause(uri, build);
  const target: Target = {
    ...plain,
    explain(visit: Guarded, faults, keyword = "$ref") {
      if (visit.path.length > maxDepth) tooDeep();
      if (faults.size > visit.most) return;
      const { memo = { outcomes: new Map(), repeats: 0 }, value, cycle, evaluated } = visit;
      // Inside a cycle, the outcome depends on the references that were followed to get here.
      const known =
        cycle?.path === visit.path ? undefined : getOrAdd(memo.outcomes, target, () => new Map());
      let outcome: Outcome | undefined = known?.get(value);
      if (!(outcome && answers(outcome, visit, memo))) {
        const own = evaluated && [];
        // Not through `plain.explain`: one more frame at each level would fill the stack before `maxDepth`.
        const inner = { ...enter(visit, [keyword], plain.outline()), uri, memo, evaluated: own };
        try {
          outcome = { visit, faults: explain(inner), evaluated: own };
        } catch (error) {
          return rethrow(error);
        }
        known?.set(value, outcome);
      }
      for (const key of new Set(outcome.evaluated)) evaluated?.push(key);
      for (const fault of outcome.faults) faults.add(fault);
    },
  };
  return target;
}

function answers(
  { visit: first, faults, evaluated }: Outcome,
  visit: Visit,
  memo: { repeats: number },
): boolean {
  if (visit.evaluated && !evaluated) return false;
  if (faults.length === 0 || visit.most === 0) return true;
  return (
    first.most > 0 &&
    first.instanceLocation === visit.instanceLocation &&
    ++memo.repeats > MOST_REPEATS
  );
}
