// V8 reads a member by name in under a nanosecond where it has met only a few shapes of object, and in
// ten or more where it has met many. So the last verdicts before code is generated note the shapes.

import { getOrAdd } from "../../json/collections.js";
import type { JsonObject } from "../../json/members.js";
import type { Members, Plan } from "../../plans/plan.js";
import type { Backend } from "../backend.js";
import { Closures } from "../closures/closures.js";
import type { Check } from "../run.js";

/** An object's names in order. One that the schema does not declare is `undefined`, so no data is kept. */
export type ObjectShape = readonly (string | undefined)[];

/** V8 tells this many shapes apart at one read. */
const FEW_SHAPES = 4;
/** Fewer objects than this say too little of those to come, and more than `ENOUGH` add little. */
const TOO_FEW = 16;
const ENOUGH = 2000;

/** The shapes that each plan has met, by a hash of their names, and in how many objects. */
const MET = new WeakMap<Members, { readonly shapes: Map<number, ObjectShape>; count: number }>();

function hashOf(names: readonly string[]): number {
  let hash = 0;
  for (const name of names)
    for (let at = 0; at <= name.length; at++) hash = (hash * 31 + (name.charCodeAt(at) | 0)) | 0;
  return hash;
}

class Watching extends Closures {
  protected override build(plan: Plan): Check {
    const check = super.build(plan);
    if (plan.kind !== "members") return check;
    const met = getOrAdd(MET, plan, () => ({ shapes: new Map(), count: 0 }));
    return (object: JsonObject, depthLeft, run) => {
      if (met.shapes.size <= FEW_SHAPES && met.count++ < ENOUGH && !ArrayBuffer.isView(object)) {
        const names = Object.keys(object);
        const declared = (name: string): string | undefined =>
          plan.named.has(name) ? name : undefined;
        getOrAdd(met.shapes, hashOf(names), () => names.map(declared));
      }
      return check(object, depthLeft, run);
    };
  }
}

/** Closures that also note the shape of each object. */
export const watching = ({ builder, tracksPath }: Backend): Closures =>
  new Watching(builder, tracksPath);

/** The shapes of the objects that a plan has met, if they were few. */
export function fewShapesOf(plan: Members): readonly ObjectShape[] {
  const met = MET.get(plan);
  const isKnown = met !== undefined && met.count >= TOO_FEW && met.shapes.size <= FEW_SHAPES;
  return isKnown ? [...met.shapes.values()] : [];
}
