// Questions about schemas that are answered once, so that the work stays linear.
import type { SchemaNode } from "../../resources/node.js";

export type Question<Answer> = (node: SchemaNode) => Answer;

/** Makes one thing for each name. */
export function perName<T>(make: (name: string) => T): (name: string) => T {
  const known = new Map<string, T>();
  return (name) => {
    if (!known.has(name)) known.set(name, make(name));
    return known.get(name) as T;
  };
}
