import type { Key } from "./pointer.js";
import { endOfString, stringAt } from "./spans.js";

/** A member whose name an earlier member has: its path, and where its name starts. */
export interface RepeatedName {
  readonly path: Key[];
  readonly offset: number;
}

/** @param text Valid JSON. */
export function findRepeatedName(text: string): RepeatedName | undefined {
  return findRepeatedNames(text, 1)[0];
}

/** The first `limit` of them, in the order of the text, which must be valid JSON. */
export function findRepeatedNames(text: string, limit: number): RepeatedName[] {
  const repeated: RepeatedName[] = [];
  const path: Key[] = [];
  /** For each open object, its names so far; `undefined` for an array. */
  const open: (Set<string> | undefined)[] = [];
  let expectsName = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    const last = open.length - 1;
    if (character === '"') {
      const offset = at;
      at = endOfString(text, at) - 1;
      if (!expectsName) continue;
      const name = stringAt(text, offset, at + 1);
      const names = open[last] as Set<string>;
      path[last] = name;
      if (names.size === names.add(name).size) {
        repeated.push({ path: [...path], offset });
        if (repeated.length === limit) break;
      }
      expectsName = false;
    } else if (character === "{" || character === "[") {
      expectsName = character === "{";
      open.push(expectsName ? new Set() : undefined);
      path.push(0);
    } else if (character === "}" || character === "]") {
      expectsName = false;
      open.pop();
      path.pop();
    } else if (character === ",") {
      expectsName = open[last] !== undefined;
      if (!expectsName) (path[last] as number)++;
    }
  }
  return repeated;
}
