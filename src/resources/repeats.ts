// A program can build a schema that contains itself, as dereferencing one does. Here it becomes a
// tree again: each object stays where it is nearest to the root, and elsewhere is a `$ref` to there.

import { type Limits, schemaTooDeep, schemaTooLarge } from "../json/limits.js";
import { isRecord, setMember } from "../json/members.js";
import { formatPointer, type Key, toFragment } from "../json/pointer.js";
import { describeNonJson } from "./non-json.js";
import type { SubschemaPlaces } from "./syntax.js";

/** Where a keyword's subschemas are likely to be. The document's own dialect is not known yet. */
export type SubschemasOf = (keyword: string) => SubschemaPlaces | undefined;

/** A `$ref` at `path`, which stands for the object at `target`. */
export interface Repeat {
  readonly path: readonly Key[];
  readonly target: readonly Key[];
}

/** An array or object, met at one place. */
interface Occurrence {
  readonly original: object;
  readonly copy: Record<string, unknown>;
  readonly parent: Occurrence | undefined;
  readonly key: string;
  readonly depth: number;
  /** `"schemas"` is a list or map of them, which a reference cannot stand for. */
  readonly role: "schema" | "schemas" | "unknown";
}

function roleOf(
  value: object,
  key: string,
  parent: Occurrence,
  subschemasOf: SubschemasOf,
): Occurrence["role"] {
  const places = parent.role === "schemas" ? "schema" : subschemasOf(key);
  if (places === undefined) return "unknown";
  return places === "map" || Array.isArray(value) ? "schemas" : "schema";
}

function pathOf({ parent, key }: Pick<Occurrence, "parent" | "key">): Key[] {
  return parent === undefined ? [] : [...pathOf(parent), key];
}

function isInside(value: object, start: Occurrence): boolean {
  let outer: Occurrence | undefined = start;
  while (outer !== undefined && outer.original !== value) outer = outer.parent;
  return outer !== undefined;
}

export function cutRepeats(
  document: object,
  limits: Limits,
  subschemasOf: SubschemasOf,
): { value: unknown; repeats: Repeat[] } {
  const firsts = new Map<object, Occurrence>();
  const repeats: Repeat[] = [];
  const queue: Occurrence[] = [];
  const enter = (
    original: object,
    parent: Occurrence | undefined,
    key: string,
    role: Occurrence["role"],
  ): unknown => {
    const depth = (parent?.depth ?? -1) + 1;
    if (depth >= limits.maxSchemaDepth) schemaTooDeep();
    if (queue.length >= limits.maxSchemaSize) schemaTooLarge();
    const isArray = Array.isArray(original);
    const copy = (isArray ? [...original] : { ...original }) as Occurrence["copy"];
    const occurrence = { original, copy, parent, key, depth, role };
    queue.push(occurrence);
    if (!isArray && role !== "schemas" && !firsts.has(original)) firsts.set(original, occurrence);
    return copy;
  };

  const value = enter(document, undefined, "", "schema");
  for (const parent of queue) {
    for (const [key, original] of Object.entries(parent.copy)) {
      const isContainer =
        Array.isArray(original) || (isRecord(original) && !describeNonJson(original));
      if (!isContainer) continue;
      const role = roleOf(original, key, parent, subschemasOf);
      // What may be data, as under `const`, is cut only where it would never end.
      const mayCut = role === "schema" || (role === "unknown" && isInside(original, parent));
      const first = mayCut ? firsts.get(original) : undefined;
      const target = first && pathOf(first);
      if (target !== undefined) repeats.push({ path: pathOf({ parent, key }), target });
      const part = target
        ? { $ref: `#${toFragment(formatPointer(target))}` }
        : enter(original, parent, key, role);
      setMember(parent.copy, key, part);
    }
  }
  return { value, repeats };
}
