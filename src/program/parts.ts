// Which schemas describe a member or an item.

import type { Key } from "../json/pointer.js";
import type { MemberSchemas, Schema, Step } from "./rule.js";

/** The schema for the name and that of each pattern that it matches; failing those, the rest. */
export function schemasForMember<S>(
  { named, patterns, rest }: MemberSchemas<S>,
  name: string,
): S[] {
  const matching = patterns.filter(([{ matcher }]) => matcher.test(name));
  const isListed = named.has(name) || matching.length > 0;
  const found = isListed ? [named.get(name), ...matching.map(([, schema]) => schema)] : [rest];
  return found.filter((schema) => schema !== undefined);
}

/** The schemas that these steps give a member by its name, or an item by its index. */
export function schemasForPart(steps: readonly Step[], key: Key): Schema[] {
  return steps.flatMap(({ rule }) => {
    if (typeof key === "string") return rule.kind === "members" ? schemasForMember(rule, key) : [];
    return (rule.kind === "items" && (rule.prefix[key] ?? rule.rest)) || [];
  });
}
