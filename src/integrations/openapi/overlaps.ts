// A branch of a `oneOf` that no longer requires a member may match what is meant for another, as
// `{ required: ["id"] }` does beside `{ required: ["name"] }`. It must then give way.
import { valueAt } from "../../json/pointer.js";
import type { SchemaObject } from "../rewriting.js";
import { type Editing, schemasIn } from "./editing.js";

/** The names that were taken out of each schema's `required`. */
export type Dropped = ReadonlyMap<SchemaObject, readonly unknown[]>;

interface Branch {
  readonly schema: SchemaObject;
  readonly required: readonly unknown[];
  readonly dropped: readonly unknown[];
  readonly isTagged: boolean;
}

function branchOf(schema: SchemaObject, editing: Editing, dropped: Dropped): Branch {
  const parts = editing.inPlace(schema);
  const required = parts.flatMap((part) => part.required ?? []);
  const isTagged = parts
    .flatMap((part) => schemasIn(required.map((name) => valueAt(part, ["properties", `${name}`]))))
    .some((member) => "const" in member || "enum" in member);
  return { schema, required, dropped: parts.flatMap((part) => dropped.get(part) ?? []), isTagged };
}

/** Whether it was only by a dropped name that `branch` asked for more than `other`. */
function covers(branch: Branch, other: Branch): boolean {
  return (
    !branch.isTagged &&
    branch.dropped.some((name) => !other.dropped.includes(name)) &&
    branch.required.every((name) => other.required.includes(name))
  );
}

export function separateBranches(editing: Editing, dropped: Dropped): void {
  if (dropped.size === 0) return;
  for (const owner of [...editing.open]) {
    const { oneOf } = owner;
    if (!Array.isArray(oneOf) || "discriminator" in owner) continue;
    const branches = schemasIn(oneOf).map((each) => branchOf(each, editing, dropped));
    // Of two that cover each other, the later gives way. In this order, that leads in no circle.
    branches.sort((a, b) => new Set(a.dropped).size - new Set(b.dropped).size);
    for (const [index, branch] of branches.entries()) {
      const anyOf = branches
        .filter((other, at) => covers(branch, other) && (at < index || !covers(other, branch)))
        .map(({ schema }) => editing.refer(schema));
      if (anyOf.length === 0) continue;
      const not = editing.create({ anyOf });
      oneOf[oneOf.indexOf(branch.schema)] = editing.create({ allOf: [branch.schema], not });
    }
  }
}
