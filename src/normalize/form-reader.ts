// `coerce: "form"`: takes a form's values as data, before any other edit. An empty field is absent.

import { append } from "../json/collections.js";
import { withPart } from "../json/editing.js";
import { type JsonType, typeOf } from "../json/kinds.js";
import { tooDeep } from "../json/limits.js";
import { classOf, isPlainObject } from "../json/members.js";
import { formatPointer, type Key, valueAt } from "../json/pointer.js";
import { formBoolean } from "./coerce.js";

/** What the schemas that may apply at a place say, in any branch. */
export interface FormFields {
  /** The types that they name, or list a value of. */
  typesAt(path: readonly Key[]): (JsonType | undefined)[];
  isTuple(path: readonly Key[]): boolean;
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

/** Reads one piece of data. Text needs no schema, so that is consulted only for rarer values. */
export class FormReader {
  readonly #fields: FormFields;
  readonly #maxDepth: number;
  /** For each list that lost items, by its pointer in the data as given: the indexes that were kept. */
  readonly #kept = new Map<string, number[]>();

  constructor(fields: FormFields, maxDepth: number) {
    this.#fields = fields;
    this.#maxDepth = maxDepth;
  }

  /** A copy without the empty fields. What has none is not copied. */
  read(value: unknown, path: Key[]): unknown {
    if (typeof value !== "object" || value === null) return value;
    if (path.length > this.#maxDepth) tooDeep();
    const isList = Array.isArray(value);
    if (!isList && !isPlainObject(value)) {
      const hasFields = /^(?:FormData|URLSearchParams)$/.test(classOf(value));
      return hasFields ? this.read(asObject(value as Iterable<[string, unknown]>), path) : value;
    }
    let result = value;
    for (const key of isList ? value.keys() : Object.keys(value)) {
      const part = valueAt(value, [key]);
      path.push(key);
      const read = isList ? this.read(part, path) : this.#field(part, path);
      path.pop();
      if (!Object.is(read, part)) result = withPart(result, value, key, read);
    }
    return Array.isArray(result) && result.some(isBlank) ? this.#shortened(result, path) : result;
  }

  /** The value of a member; `undefined` if its control was left alone. */
  #field(value: unknown, path: Key[]): unknown {
    if (isBlank(value)) return undefined;
    // Form libraries give these for radio buttons and boxes of which none is chosen.
    if (value === null || value === false) {
      const types = this.#fields.typesAt(path);
      return types.length === 0 || types.includes(typeOf(value)) ? value : undefined;
    }
    if (typeof value !== "object") return value;
    if (/^File(?:List)?$/.test(classOf(value))) {
      const files = classOf(value) === "File" ? [value] : [...(value as Iterable<unknown>)];
      const isList =
        files.length > 1 || (files.length > 0 && this.#fields.typesAt(path).includes("array"));
      return isList ? files : files[0];
    }
    const read = this.read(value, path);
    if (!Array.isArray(read) || (value as unknown[]).length === 0) return read;
    if (read.length === 0) return undefined;
    // A box may come with a hidden field of its name, which says that it is not ticked.
    const ticks = read.length <= 2 ? read.map(formBoolean) : [undefined];
    const types = ticks.includes(undefined) ? [] : this.#fields.typesAt(path);
    return types.includes("boolean") && !types.includes("array") ? ticks.includes(true) : read;
  }

  /** In a tuple an item's place is its meaning, so only the last ones can go. */
  #shortened(items: readonly unknown[], path: readonly Key[]): unknown[] {
    const filled = [...items.keys()].filter((index) => !isBlank(items[index]));
    if (this.#fields.isTuple(path)) return items.slice(0, (filled.at(-1) ?? -1) + 1);
    this.#kept.set(formatPointer(path), filled);
    return filled.map((index) => items[index]);
  }

  /** The way to the same field in the data as it was given, past the empty ones. */
  readonly givenPath = (path: readonly Key[]): Key[] => {
    if (this.#kept.size === 0) return [...path];
    const given: Key[] = [];
    for (const key of path)
      given.push(this.#kept.get(formatPointer(given))?.[key as number] ?? key);
    return given;
  };
}
