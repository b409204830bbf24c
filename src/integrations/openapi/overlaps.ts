// A branch of a `oneOf` that no longer requires a member may match what is meant for another, as
// `{ required: ["id"] }` does beside `{ required: ["name"] }`. It must then give way.
import type { SchemaObject } from "../rewriting.js";
import { type Editing, schemasForProperty, schemasIn, valueLists } from "./editing.js";

/** The names that were taken out of each schema's `required`. */
export type Dropped = ReadonlyMap<SchemaObject, readonly unknown[]>;

interface Branch {
  readonly schema: SchemaObject;
  readonly dropped: readonly unknown[];
  /** Each required member whose values are listed, and those values. */
  readonly tags: readonly (readonly [name: unknown, values: readonly unknown[]])[];
}

function branchOf(schema: SchemaObject, editing: Editing, dropped: Dropped): Branch {
  const parts = editing.inPlace(schema);
  const tags = parts
    .flatMap((part) => part.required ?? [])
    .flatMap((name) =>
      valueLists(schemasForProperty(parts, String(name))).map((values) => [name, values] as const),
    );
  return { schema, dropped: parts.flatMap((part) => dropped.get(part) ?? []), tags };
}

/** Whether a dropped name told `branch` from `other`, and no tag does. */
function overlaps(branch: Branch, other: Branch): boolean {
  const differs = ([name, values]: Branch["tags"][number]): boolean =>
    other.tags.some(([each, its]) => each === name && !its.some((value) => values.includes(value)));
  return branch.dropped.some((name) => !other.dropped.includes(name)) && !branch.tags.some(differs);
}

export function separateBranches(editing: Editing, dropped: Dropped): void {
  if (dropped.size === 0) return;
  for (const owner of [...editing.open]) {
    const { oneOf } = owner;
    if (!Array.isArray(oneOf) || "discriminator" in owner) continue;
    const branches = schemasIn(oneOf).map((each) => branchOf(each, editing, dropped));
    // Each gives way only to those before it, so one that matches is always left.
    branches.sort((a, b) => new Set(a.dropped).size - new Set(b.dropped).size);
    for (const [index, branch] of branches.entries()) {
      const anyOf = branches
        .slice(0, index)
        .filter((other) => overlaps(branch, other))
        .map(({ schema }) => editing.refer(schema));
      if (anyOf.length === 0) continue;
      const not = editing.create({ anyOf });
      oneOf[oneOf.indexOf(branch.schema)] = editing.create({ allOf: [branch.schema], not });
    }
  }
}
