// Names that an open object takes, but that are most likely misspellings of declared ones. No error
// backs the guess here, so it asks for more than the hint of an unknown property does.
import { sole } from "../../errors/closest.js";
import { hasMember, type JsonObject } from "../../json/members.js";
import { declarationsOf } from "../../program/declarations.js";
import type { Schema } from "../../program/rule.js";

/** The ways that people mark a name as their own, or switch a setting off. */
const DELIBERATE = /^(?:x-|[^\p{L}\p{N}])/iu;

function lettersOf(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** The length of the stretch in which two texts differ, once what they start and end with is cut off. */
function differingLength(a: string, b: string): number {
  const shorter = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shorter && a[start] === b[start]) start++;
  while (start + end < shorter && a.at(-1 - end) === b.at(-1 - end)) end++;
  return Math.max(a.length, b.length) - start - end;
}

/** Whether only the case, the separators or one slip of the hand tells two names apart. */
function isSlip(name: string, declared: string): boolean {
  const [written, meant] = [lettersOf(name), lettersOf(declared)];
  const length = differingLength(written, meant);
  if (length === 0) return true;
  // One letter makes another word of a short one: `host` and `post`, `date` and `data`.
  if (length === 1) return meant.length > (written.length === meant.length ? 5 : 4);
  const isSwap = [...written].sort().join() === [...meant].sort().join();
  return length === 2 && (isSwap || meant.length > 9);
}

/**
 * The absent member that `name` stands for, and the schema that declares it.
 *
 * @param roots The schemas for the object's place. A name that any branch of them mentions is meant.
 * @param applying Those that apply to this object.
 */
export function nearMissOf<Declaring extends { schema: Schema }>(
  object: JsonObject,
  name: string,
  roots: readonly Declaring[],
  applying: readonly Declaring[],
): [suggestion: string, declaring: Declaring] | undefined {
  const all = roots.map(({ schema }) => declarationsOf(schema));
  if (DELIBERATE.test(name) || all.some(({ names }) => names.has(name))) return undefined;
  for (const { nearestName } of all) {
    const near = sole(nearestName(name));
    if (near === undefined || DELIBERATE.test(near) || hasMember(object, near)) continue;
    const declaring = applying.find(({ schema }) =>
      schema.steps.some(({ rule }) => rule.kind === "members" && rule.named.get(near)),
    );
    if (declaring && isSlip(name, near)) return [near, declaring];
  }
  return undefined;
}
