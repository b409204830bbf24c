// Questions about schemas that are answered once, so that the work stays linear.

import { getOrAdd } from "../../json/collections.js";
import type { SchemaNode } from "../../resources/node.js";

export type Question<Answer> = (node: SchemaNode) => Answer;

/** Makes one thing for each name. */
export function perName<T>(make: (name: string) => T): (name: string) => T {
  const known = new Map<string, T>();
  return (name) => getOrAdd(known, name, () => make(name));
}
