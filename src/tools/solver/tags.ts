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
  const tagsOf = formulas.map(conjunctsOf).map((conjuncts) => {
    const required = new Set(conjuncts.map(requiredBy));
    const tags = conjuncts
      .filter(isNamed)
      .filter(({ names }) => required.has(names) || always.has(names));
    return new Map(tags.map(({ names, values }) => [names, listOf(values)]));
  });
  return tagsOf.map((tags, index) =>
    formulas.filter(
      (_, other) =>
        other > index &&
        [...tags].every(([name, own]) => {
          const rival = tagsOf[other]?.get(name);
          return !own || !rival || own.values.some(rival.has);
        }),
    ),
  );
}
