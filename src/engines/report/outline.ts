import { choiceOf, demandsOf } from "../../plans/facts.js";
import type { Plan } from "../../plans/plan.js";

/** What a branch says about the members of an object. */
export interface Outline {
  /** The values that each tag may have. */
  tags: Map<string, Set<unknown>>;
  required: Set<string>;
  declared: Set<string>;
}

/** @param known The outlines made so far, since plans share their parts. */
export function outlineOf(plan: Plan, known: Map<Plan, Outline>): Outline {
  if (known.has(plan)) return known.get(plan) as Outline;
  const outline: Outline = { tags: new Map(), required: new Set(), declared: new Set() };
  for (const part of demandsOf(plan)) {
    if (part.kind === "members") {
      for (const name of part.required) outline.required.add(name);
      for (const [name, slot] of part.named) {
        const choice = choiceOf(slot);
        outline.declared.add(name);
        if (choice?.values.size && choice.sense !== "except")
          outline.tags.set(name, new Set(choice.values));
      }
    } else if (part.kind === "any" || part.kind === "one") {
      // A union inside the branch demands what all of its own branches demand.
      const inner = part.plans.map((each) => outlineOf(each, known));
      for (const name of new Set(inner.flatMap(({ declared }) => [...declared]))) {
        outline.declared.add(name);
        if (inner.every(({ required }) => required.has(name))) outline.required.add(name);
        if (inner.every(({ tags }) => tags.has(name))) {
          outline.tags.set(name, new Set(inner.flatMap(({ tags }) => [...(tags.get(name) ?? [])])));
        }
      }
    }
  }
  known.set(plan, outline);
  return outline;
}

/** The members that tell branches apart, the most telling first. */
export function bestTags(outlines: readonly Outline[]): string[] {
  const lists = new Map<string, string[]>();
  for (const { tags } of outlines) {
    for (const [name, values] of tags) {
      const list = JSON.stringify([...values]);
      if (!lists.get(name)?.push(list)) lists.set(name, [list]);
    }
  }
  const variety = (name: string): number => new Set(lists.get(name)).size;
  // One value that a single branch asks for, as in a `const`, is telling too.
  const single = (name: string): boolean =>
    lists.get(name)?.length !== outlines.length &&
    outlines.some(({ tags }) => tags.get(name)?.size === 1);
  return [...lists.keys()]
    .filter((name) => variety(name) > 1 || single(name))
    .sort((a, b) => variety(b) - variety(a));
}
