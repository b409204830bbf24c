// The guesses that only some schemas can need: those with maps, choices, or objects inside objects.

import { hasMember, isObject, type JsonObject, memberNames } from "../json/members.js";
import { type Key, valueAt } from "../json/pointer.js";
import { MOST_MEMBERS } from "../report/bounds.js";
import { missingNames } from "../report/choose/causes.js";
import { neighbours } from "../report/choose/moves.js";
import { isPlainAt } from "../report/choose/overlaps.js";
import { paramsOf } from "../report/unit.js";
import { mentionsOf } from "./mentions.js";
import { type Guess, respelt, type Shift, straysIn } from "./misplaced.js";
import { closest, entryOf, type Fault, type Visit } from "./outline.js";
import { isChoice } from "./tags.js";

const declares = ({ outline }: Visit, name: string): boolean =>
  mentionsOf([outline]).names.has(name);

function containerOf(visit: Visit | undefined): Visit | undefined {
  return visit?.path.length ? entryOf(visit, visit.path.length - 1) : undefined;
}

/** The object that holds this one, as a member or as an item of a member. */
function outerObject(object: Visit): Visit | undefined {
  const container = containerOf(object);
  const outer = Array.isArray(container?.value) ? containerOf(container) : container;
  return isObject(outer?.value) ? outer : undefined;
}

/** True for a lone fault that is right as it is. */
function isPlain({ located, violation }: Fault, all: readonly Fault[]): boolean {
  const { steps, path } = entryOf(located);
  return (
    all.length === 1 &&
    isPlainAt(violation, typeof path.at(-1) !== "string" || steps[0] === "properties")
  );
}

/** The members, at a fault or just above it, that their object refuses or does not name. */
function suspectsOf({ located, violation }: Fault): [Visit, string][] {
  return [containerOf(located), located].flatMap((member): [Visit, string][] => {
    const [name, object] = [member?.path.at(-1), containerOf(member)];
    if (typeof name !== "string" || object === undefined) return [];
    return (member === located && "name" in violation.params) || !declares(object, name)
      ? [[object, name]]
      : [];
  });
}

/** The object whose members may be lacking, and which of them. */
function lackingIn({ located, violation }: Fault): [Visit, readonly string[]] | [] {
  const missing = missingNames(violation);
  if (missing) return [entryOf(located), missing];
  // An open object does not refuse a misplaced member, but `minProperties` or a choice may then fail.
  const choice = violation.keyword === "minProperties" ? located : closest(located, isChoice);
  if (!choice || "name" in violation.params) return [];
  return [entryOf(choice), [...mentionsOf([entryOf(choice).outline]).names]];
}

/** A wrong name may show only inside its value, where a map has taken it for an entry, or in a choice that fails. */
export const guessStrayNames: Guess = (fault, all) => {
  if (isPlain(fault, all)) return [];
  const inEntries = suspectsOf(fault).flatMap(([object, name]) =>
    name === paramsOf(fault.violation).name ? [] : respelt(object, name),
  );
  const [object] = missingNames(fault.violation) ? [] : lackingIn(fault);
  return [
    ...inEntries,
    ...(object ? straysIn(object).flatMap((name) => respelt(object, name)) : []),
  ];
};

function inward(object: Visit, name: string, place: readonly Key[]): Shift {
  const params = { belongsInside: [place] };
  const [from, to] = [
    [...object.path, name],
    [...object.path, ...place, name],
  ];
  return { from, to, value: valueAt(object.value, [name]), params: [params, params] };
}

function outward(object: Visit, place: readonly Key[], name: string, isAlone: boolean): Shift {
  const params = { belongsOutside: place[0] };
  // A member that is indented too far comes last. Any other may be a wrong name that means something else there.
  const isGuess =
    isAlone && memberNames(valueAt(object.value, place) as JsonObject).at(-1) !== name;
  const [from, to] = [
    [...object.path, ...place, name],
    [...object.path, name],
  ];
  return {
    from,
    to,
    value: valueAt(object.value, [...place, name]),
    params: [isGuess ? { ...params, isGuess } : params, params],
  };
}

/** A member may stand one level above its place, or one below it. */
export const guessLevels: Guess = (fault, all) => {
  if (isPlain(fault, all) || (all.length === 1 && paramsOf(fault.violation).conflicts?.length))
    return [];
  const shifts: Shift[] = [];
  const [lacking, names = []] = lackingIn(fault);
  if (lacking && isObject(lacking.value)) {
    const [members, outer] = [lacking.value, outerObject(lacking)];
    const wanted = (value: unknown): string[] =>
      names.filter(
        (name) => isObject(value) && hasMember(value, name) && !hasMember(members, name),
      );
    for (const name of wanted(outer?.value))
      if (outer && !declares(outer, name))
        shifts.push(inward(outer, name, lacking.path.slice(outer.path.length)));
    for (const key of memberNames(members).slice(0, MOST_MEMBERS))
      for (const name of wanted(members[key]))
        if (!mentionsOf([lacking.outline]).at(key).names.has(name))
          shifts.push(outward(lacking, [key], name, all.length === 1));
  }
  for (const [object, name] of suspectsOf(fault)) {
    const [members, outer, mentions] = [
      object.value as JsonObject,
      outerObject(object),
      mentionsOf([object.outline]),
    ];
    if (outer && declares(outer, name) && !hasMember(outer.value as JsonObject, name))
      shifts.push(outward(outer, object.path.slice(outer.path.length), name, all.length === 1));
    for (const key of neighbours(members, name)) {
      const value = members[key];
      const place = Array.isArray(value) ? [key, value.length - 1] : [key];
      const inner = Array.isArray(value) ? value.at(-1) : (value ?? {});
      if (isObject(inner) && !hasMember(inner, name) && mentions.at(...place).names.has(name))
        shifts.push(inward(object, name, place));
    }
  }
  return shifts;
};
