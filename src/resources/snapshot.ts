import { SchemaError } from "../errors/schema-error.js";
import { ExactNumber } from "../json/exact-number.js";
import { LimitError, type Limits, schemaTooDeep, schemaTooLarge } from "../json/limits.js";
import { isPlainObject } from "../json/members.js";
import type { Key } from "../json/pointer.js";
import { describeNonJson, isOfAnotherLibrary, OF_ANOTHER_LIBRARY } from "./non-json.js";
import { cutRepeats, type Repeat, type SubschemasOf } from "./repeats.js";

/** A copy of a schema document, which later changes by the caller do not reach. */
export interface Snapshot {
  readonly value: unknown;
  /** What it holds that is not JSON. Only indexing can tell whether that is in a place that matters. */
  readonly nonJson: readonly { readonly path: readonly Key[]; readonly reason: string }[];
  /** The references that stand for objects which the original has in several places. */
  readonly repeats: readonly Repeat[];
}

/** Few schemas are this deep, and every one that contains itself is. */
const SUSPECT_DEPTH = 64;

/** @throws {SchemaError} if the document as a whole is not JSON: a promise would accept everything. */
export function snapshot(
  document: unknown,
  url: string,
  limits: Limits,
  subschemasOf: SubschemasOf,
): Snapshot {
  let copy: Snapshot;
  try {
    copy = copyTree(document, limits);
  } catch (error) {
    if (!(error instanceof LimitError)) throw error;
    const { value, repeats } = cutRepeats(document as object, limits, subschemasOf);
    copy = { ...copyTree(value, limits), repeats };
  }
  const whole = copy.nonJson.find(({ path }) => path.length === 0);
  if (whole !== undefined) throw new SchemaError("not-json", `${url}#`, whole.reason);
  return copy;
}

function copyTree(document: unknown, limits: Limits): Snapshot {
  const nonJson: Snapshot["nonJson"][number][] = [];
  const path: Key[] = [];
  const ancestors: object[] = [];
  let size = 0;

  function note(value: unknown, depth: number): unknown {
    nonJson.push({ path: path.slice(0, depth), reason: describeNonJson(value) as string });
    return value;
  }

  function copy(value: unknown, depth: number): unknown {
    if (++size > limits.maxSchemaSize) schemaTooLarge();
    if (typeof value !== "object") {
      const isJson =
        value !== undefined && typeof value !== "function" && typeof value !== "symbol";
      return isJson ? value : note(value, depth);
    }
    if (value === null || value instanceof ExactNumber) return value;
    ancestors[depth] = value;
    const loops = depth % SUSPECT_DEPTH === 0 && ancestors.indexOf(value) < depth;
    if (loops || depth >= limits.maxSchemaDepth) schemaTooDeep();
    if (Array.isArray(value)) {
      const items: unknown[] = [];
      for (let index = 0; index < value.length; index++) {
        path[depth] = index;
        items.push(copy(value[index], depth + 1));
      }
      return items;
    }
    if (!isPlainObject(value) && describeNonJson(value) !== undefined) return note(value, depth);
    const noted = nonJson.length;
    // A spread keeps the object's shape, which is far quicker than adding names one by one.
    const members: Record<string, unknown> = { ...value };
    for (const name of Object.keys(members)) {
      const member = members[name];
      path[depth] = name;
      if (member === undefined) delete members[name];
      else if (typeof member !== "string") members[name] = copy(member, depth + 1);
    }
    // Another library's schema always holds a function somewhere.
    if (nonJson.length > noted && isOfAnotherLibrary(members)) {
      nonJson.splice(noted, Infinity, { path: path.slice(0, depth), reason: OF_ANOTHER_LIBRARY });
    }
    return members;
  }

  return { value: copy(document, 0), nonJson, repeats: [] };
}
