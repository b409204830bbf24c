// The values of JSON5 and TOML are built part by part, and each part keeps its range in the text.
import { setMember } from "../json/members.js";
import type { Key } from "../json/pointer.js";
import { positionFinder } from "../json/position.js";
import type { ParsedDocument, Range } from "./document.js";

/** A value, and where it and its name are written. One with no name has its own range for both. */
export interface LocatedValue {
  readonly value: unknown;
  range: Range;
  nameRange: Range;
  /** The members or items, if it has any. */
  parts: Map<string, LocatedValue> | undefined;
}

export function located(value: unknown, range: Range, nameRange = range): LocatedValue {
  return { value, range, nameRange, parts: undefined };
}

export function partOf(parent: LocatedValue, key: Key): LocatedValue | undefined {
  return parent.parts?.get(String(key));
}

/** @param parent Its value is an object or an array. */
export function attach(parent: LocatedValue, key: Key, part: LocatedValue): LocatedValue {
  setMember(parent.value as Record<string, unknown>, String(key), part.value);
  parent.parts ??= new Map();
  parent.parts.set(String(key), part);
  return part;
}

/** The range of the value at `path`, or of its name; failing that, of the nearest value around it. */
export function locate(root: LocatedValue, path: readonly Key[], name: boolean): Range {
  let found = root;
  for (const key of path) {
    const part = partOf(found, key);
    if (part === undefined) break;
    found = part;
  }
  return name ? found.nameRange : found.range;
}

export function asDocument(root: LocatedValue, text: string): ParsedDocument {
  const positionAt = positionFinder(text);
  return { value: root.value, text, positionAt, locate: (path, name) => locate(root, path, name) };
}
