import { SchemaError } from "../errors/schema-error.js";
import { ExactNumber } from "../json/exact-number.js";
import { formatPointer, type Key, toFragment } from "../json/pointer.js";
import { LimitError, type Limits } from "../limits.js";

/**
 * Copies a schema document, so that later changes by the caller reach no validator, and refuses
 * what is not JSON: a promise or a `Map` has no keywords and would accept everything.
 */
export function snapshot(document: unknown, url: string, limits: Limits): unknown {
  const path: Key[] = [];
  let size = 0;

  function refuse(found: string, depth: number): never {
    const place = `${url}#${toFragment(formatPointer(path.slice(0, depth)))}`;
    throw new SchemaError(
      "not-json",
      place,
      `a schema holds only JSON values, but this is ${found}`,
    );
  }

  function copy(value: unknown, depth: number): unknown {
    if (++size > limits.maxSchemaSize) {
      throw new LimitError("maxSchemaSize", "the schema holds too many values");
    }
    if (typeof value !== "object") {
      if (value === undefined) refuse("undefined", depth);
      if (typeof value === "function" || typeof value === "symbol")
        refuse(`a ${typeof value}`, depth);
      return value;
    }
    if (value === null || value instanceof ExactNumber) return value;
    if (depth >= limits.maxSchemaDepth) {
      throw new LimitError("maxSchemaDepth", "the schema is nested too deeply, or contains itself");
    }
    if (Array.isArray(value)) {
      const items: unknown[] = [];
      for (let index = 0; index < value.length; index++) {
        path[depth] = index;
        items.push(copy(value[index], depth + 1));
      }
      return items;
    }
    const tag = Object.prototype.toString.call(value);
    if (tag !== "[object Object]") refuse(`a ${tag.slice(8, -1)} object`, depth);
    // A spread keeps the object's shape, which is far quicker than adding names one by one.
    const members: Record<string, unknown> = { ...value };
    for (const name of Object.keys(members)) {
      const member = members[name];
      path[depth] = name;
      if (member === undefined) delete members[name];
      else if (typeof member !== "string") members[name] = copy(member, depth + 1);
    }
    return members;
  }

  return copy(document, 0);
}
