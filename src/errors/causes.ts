// Turns units into the nodes of the error tree.
import { Place } from "./place.js";
import { ErrorNode } from "./tree.js";
import type { Unit } from "./unit.js";
import type { Wording } from "./wording.js";

function failedIn(unit: Unit): Unit[] {
  unit.complete();
  return unit.children.filter(({ valid }) => !valid);
}

/** A unit with no fault of its own and one failing child says nothing that the child does not. */
function condensed(start: Place): [Place, Unit[]] {
  for (let place = start; ; ) {
    const failed = failedIn(place.unit);
    if (failed.length !== 1 || place.unit.fault !== undefined) return [place, failed];
    place = new Place(failed[0] as Unit, place);
  }
}

/** A node still to be built, and the place among its siblings that waits for it. */
interface Pending {
  place: Place;
  siblings: ErrorNode[];
  index: number;
  /** Whether its parent is a union or the like, which shows all of its branches or none. */
  listed: boolean;
}

/** Builds the nodes beneath the root. Past `maxErrors` of them, a node keeps only its own message. */
export function causesOf(root: Place, wording: Wording): ErrorNode[] {
  const top: ErrorNode[] = [];
  // Side branches come last, so that they cannot use up the share of those that the issues name.
  const main: Pending[] = [];
  const aside: Pending[] = [];
  const schedule = (
    parent: Place,
    failed: Unit[],
    siblings: ErrorNode[],
    stack: Pending[],
  ): void => {
    const { fault, blamed } = parent.unit;
    for (let index = failed.length - 1; index >= 0; index--) {
      const unit = failed[index] as Unit;
      const listed = fault !== undefined;
      (listed && !blamed.includes(unit) ? aside : stack).push({
        place: new Place(unit, parent),
        siblings,
        index,
        listed,
      });
    }
  };
  schedule(root, failedIn(root.unit), top, main);
  let nodesLeft = wording.settings.maxErrors;
  for (const stack of [main, aside]) {
    for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
      if (nodesLeft <= 0 && next.index > 0 && !next.listed) continue;
      const [place, failed] = nodesLeft > 0 ? condensed(next.place) : [next.place, []];
      const causes: ErrorNode[] = [];
      next.siblings[next.index] = new ErrorNode(wording.describe(place), causes);
      if (failed.length === 0 || stack === aside) nodesLeft--;
      schedule(place, failed, causes, stack);
    }
  }
  return top;
}
