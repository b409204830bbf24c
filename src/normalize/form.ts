// `coerce: "form"`: takes a form's values as data, before any other edit. An empty field is absent.

import { append } from "../json/collections.js";
import { withPart, writeBack } from "../json/editing.js";
import { rethrow, tooDeep } from "../json/limits.js";
import { isPlainObject } from "../json/members.js";
import { formatPointer, type Key, valueAt } from "../json/pointer.js";
import { Role } from "../program/role.js";
import type { Schema } from "../program/rule.js";
import { schemasAt } from "../program/subschemas.js";
import type { Normalized, NormalizeFunction } from "./options.js";

/** Not `instanceof`: a host may lack the class, or have two of them. */
function classOf(value: unknown): string {
  return Object.prototype.toString.call(value).slice(8, -1);
}

/** A file input with no choice sends a file with no name and no bytes. */
function isBlank(value: unknown): boolean {
  if (typeof value !== "object") return value === "";
  const file = value as { name: string; size: number };
  return classOf(value) === "File" && file.name === "" && file.size === 0;
}

/** `FormData` or `URLSearchParams` as an object, with a repeated name as a list. */
function asObject(fields: Iterable<[string, unknown]>): unknown {
  const lists = new Map<string, unknown[]>();
  for (const [name, value] of fields) append(lists, name, value);
  return Object.fromEntries(
    [...lists].map(([name, list]) => [name, list.length === 1 ? list[0] : list]),
  );
}

/** Reads one piece of data. */
class FormReader {
  readonly #root: Schema;
  readonly #maxDepth: number;
  /** For each list that lost items, by its pointer in the data as given: the indexes that were kept. */
  readonly #kept = new Map<string, number[]>();

  constructor(root: Schema, maxDepth: number) {
    this.#root = root;
    this.#maxDepth = maxDepth;
  }

  /** A copy without the empty fields. What has none is not copied. */
  read(given: unknown, path: Key[]): unknown {
    if (typeof given !== "object") return given;
    if (path.length > this.#maxDepth) tooDeep();
    const hasFields = /^(?:FormData|URLSearchParams)$/.test(classOf(given));
    const value = hasFields ? asObject(given as Iterable<[string, unknown]>) : given;
    const isList = Array.isArray(value);
    if (!isList && !isPlainObject(value)) return value;
    let result = value;
    for (const key of isList ? value.keys() : Object.keys(value)) {
      const part = valueAt(value, [key]);
      path.push(key);
      const read = !isList && isBlank(part) ? undefined : this.read(part, path);
      path.pop();
      if (!Object.is(read, part)) result = withPart(result, value, key, read);
    }
    return Array.isArray(result) && result.some(isBlank) ? this.#shortened(result, path) : result;
  }

  /** In a tuple an item's place is its meaning, so only the last ones can go. */
  #shortened(items: readonly unknown[], path: readonly Key[]): unknown[] {
    const isTuple = schemasAt(this.#root, path, Role.Demand).some(({ steps }) =>
      steps.some(({ rule }) => rule.kind === "items" && rule.from > 0),
    );
    const filled = [...items.keys()].filter((index) => !isBlank(items[index]));
    if (isTuple) return items.slice(0, (filled.at(-1) ?? -1) + 1);
    this.#kept.set(formatPointer(path), filled);
    return filled.map((index) => items[index]);
  }

  /** Makes each issue's path lead to the field that it is about, past any empty ones before it. */
  readonly withGivenPaths = (result: Normalized): Normalized => {
    for (const issue of result.valid || this.#kept.size === 0 ? [] : result.issues) {
      const path: Key[] = [];
      for (const key of issue.path)
        path.push(this.#kept.get(formatPointer(path))?.[key as number] ?? key);
      Object.assign(issue, { path, instanceLocation: formatPointer(path) });
    }
    return result;
  };
}

export function withFormInput(
  normalize: NormalizeFunction,
  root: Schema,
  maxDepth: number,
  inPlace: boolean,
): NormalizeFunction {
  return (data, call) => {
    const reader = new FormReader(root, maxDepth);
    let value: unknown;
    try {
      value = reader.read(data, []);
    } catch (error) {
      rethrow(error);
    }
    const isEditable = inPlace && (isPlainObject(data) || Array.isArray(data));
    const result = normalize(isEditable ? writeBack(data, value) : value, call);
    const { withGivenPaths } = reader;
    return result instanceof Promise ? result.then(withGivenPaths) : withGivenPaths(result);
  };
}
