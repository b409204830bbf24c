// What a union accepts, as one list of forms: values, ranges, types, patterns and formats.

import type { Forms } from "../../errors/issue.js";
import { plain } from "../../errors/params.js";
import { freeze } from "../../json/copy.js";
import { hasType, type JsonType } from "../../json/kinds.js";
import { paramsOf, type Violation } from "../unit.js";

/** All of them as one, with nothing said twice. It is frozen, since issues share it. */
export function joinForms(all: readonly Forms[]): Forms {
  const joined = <Name extends keyof Forms>(name: Name): Set<unknown> =>
    new Set(all.flatMap((forms): readonly unknown[] => forms[name] ?? []));
  const [types, values] = [joined("types"), joined("values")];
  if (types.has("number")) types.delete("integer");
  if (values.has(true) && values.has(false)) types.add("boolean");
  for (const word of types.has("boolean") ? ["true", "false"] : []) values.delete(word);
  const lists = {
    values,
    types,
    ranges: joined("ranges"),
    patterns: joined("patterns"),
    formats: joined("formats"),
  };
  // Where any value of a type will do, its narrower forms go without saying.
  for (const value of values) if (hasType(value, [...types] as JsonType[])) values.delete(value);
  for (const list of types.has("string") ? [lists.patterns, lists.formats] : []) list.clear();
  return freeze(
    Object.fromEntries(
      Object.entries(lists).flatMap(([name, list]) =>
        list.size > 0 ? [[name, plain([...list])]] : [],
      ),
    ),
  );
}

/** What a violation asked for, if that was only another form of the value. */
export function formsAskedBy(found: Violation<unknown>): Forms | undefined {
  const { accepted, allowed, expected, pattern, format } = paramsOf(found);
  if (found.keyword === "required" || found.keyword.endsWith("ontains")) return undefined;
  if (accepted !== undefined) return accepted;
  if (allowed !== undefined) return { values: allowed };
  if (expected !== undefined)
    return found.keyword === "type" ? { types: expected as JsonType[] } : { values: [expected] };
  if (pattern !== undefined) return { patterns: [pattern] };
  return format === undefined ? undefined : { formats: [format] };
}
