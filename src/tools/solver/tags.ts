// A tag is a member that must be one of some listed values. Branches with different tags exclude each other.
import {
  conjunctsOf,
  FALSE,
  type Formula,
  type MembersAtom,
  NO_VALUE,
  VALUE_TYPES,
  type ValueSet,
} from "./formula.js";

export type NamedAtom = MembersAtom & { readonly names: string };

export const isNamed = (formula: Formula): formula is NamedAtom =>
  formula.kind === "members" && typeof formula.names === "string";

/** The name that a formula requires, if that is all that it says. */
export function requiredBy(formula: Formula): string | undefined {
  return formula.kind === "not" && isNamed(formula.part) && formula.part.values === NO_VALUE
    ? formula.part.names
    : undefined;
}

/** For a set that has only listed values of one type, the atom that lists them. */
export function listOf(set: ValueSet): (Formula & { kind: "values" }) | undefined {
  const [only, second] = VALUE_TYPES.map((type) => set.formula(type)).filter(
    (each) => each !== FALSE,
  );
  return only?.kind === "values" && second === undefined ? only : undefined;
}

/** The conjuncts of a branch that tell it from others: its one value for a member, or its list for a required one. */
export function tagsOf(conjuncts: readonly Formula[]): NamedAtom[] {
  const required = new Set(conjuncts.map(requiredBy));
  return conjuncts.filter(isNamed).filter(({ names, values }) => {
    const count = listOf(values)?.values.length;
    return count === 1 || (count !== undefined && required.has(names));
  });
}

/**
 * For each formula, the later ones that its tags do not rule out.
 *
 * @param assumed Literals that hold, and may require a tag.
 */
export function laterRivals(
  formulas: readonly Formula[],
  assumed: readonly Formula[],
): Formula[][] {
  const always = new Set(assumed.map(requiredBy));
  const lists = formulas.map(conjunctsOf).map((conjuncts) => {
    const required = new Set(conjuncts.map(requiredBy));
    const tags = conjuncts
      .filter(isNamed)
      .filter(({ names }) => required.has(names) || always.has(names));
    return new Map(tags.map(({ names, values }) => [names, listOf(values)]));
  });
  return lists.map((tags, index) =>
    formulas.filter(
      (_, other) =>
        other > index &&
        [...tags].every(([name, own]) => {
          const rival = lists[other]?.get(name);
          return !own || !rival || own.values.some(rival.has);
        }),
    ),
  );
}
