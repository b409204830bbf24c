import { append } from "../../json/multimap.js";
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

/** The members that tell branches apart, the most telling first, with all the values they list. */
export function bestTags(outlines: readonly Outline[]): { name: string; listed: Set<unknown> }[] {
  const lists = new Map<string, unknown[][]>();
  for (const { tags } of outlines) {
    for (const [name, values] of tags) append(lists, name, [...values]);
  }
  const tags = [...lists].map(([name, lists]) => ({
    name,
    listed: new Set(lists.flat()),
    variety: new Set(lists.map((values) => JSON.stringify(values))).size,
    // One value that only some branches ask for, as in a `const`, is telling too.
    single: lists.length < outlines.length && lists.some((values) => values.length === 1),
  }));
  return tags
    .filter(({ variety, single }) => variety > 1 || single)
    .sort((a, b) => b.variety - a.variety);
}
