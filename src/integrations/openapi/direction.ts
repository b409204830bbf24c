// `direction`: a member that is not for this kind of message is not required, and is refused.
import { isObject, setMember } from "../../json/members.js";
import type { SchemaObject } from "../rewriting.js";
import { type Editing, schemasIn, subschemasOf } from "./editing.js";
import { implicitName } from "./vocabulary.js";

const EXCLUSIONS = {
  request: { flag: "readOnly", message: "a request cannot have this read-only property" },
  response: { flag: "writeOnly", message: "a response cannot have this write-only property" },
};

/** Where a `required` demands a member. Under `if` and `not` it only asks for one. */
const DEMANDING = ["allOf", "anyOf", "oneOf", "then", "else", "dependentSchemas"];

function demands({ required }: SchemaObject, names: readonly unknown[]): boolean {
  return Array.isArray(required) && required.some((name) => names.includes(name));
}

/** Takes the names out of every `required` written in a schema, and returns those subschemas. */
function unrequire(schema: SchemaObject, names: readonly unknown[]): SchemaObject[] {
  const parts = [schema];
  for (const part of parts) {
    parts.push(...DEMANDING.flatMap((keyword) => subschemasOf(part, keyword)));
    if (!demands(part, names)) continue;
    const left = (part.required as unknown[]).filter((name) => !names.includes(name));
    // Draft 4 has no empty `required`.
    if (left.length > 0) part.required = left;
    else delete part.required;
  }
  return parts;
}

/** A schema that is referred to may still need the names elsewhere, so a clone of it loses them. */
function unrequireTargets(owner: SchemaObject, names: readonly string[], editing: Editing): void {
  const clones = new Map([[owner, owner]]);
  for (const schema of clones.values()) {
    for (const part of unrequire(schema, names)) {
      const target = editing.targetOf(part);
      if (!target || !editing.inPlace(target, DEMANDING).some((each) => demands(each, names)))
        continue;
      if (!clones.has(target)) {
        const clone = editing.clone(target);
        clones.set(target, clone);
        editing.define(owner, implicitName(editing.urlOf(target)), clone);
      }
      editing.refer(clones.get(target) as SchemaObject, part);
    }
  }
}

export function applyDirection(direction: keyof typeof EXCLUSIONS, editing: Editing): void {
  const { flag, message } = EXCLUSIONS[direction];
  const excluded = ({ properties }: SchemaObject): [string, SchemaObject][] =>
    Object.entries(isObject(properties) ? properties : {}).filter(
      (entry): entry is [string, SchemaObject] =>
        isObject(entry[1]) && editing.inPlace(entry[1]).some((each) => each[flag] === true),
    );

  // Those of the schema itself, and those that all the branches of one of its unions exclude.
  const known = new Map<SchemaObject, string[]>();
  const namesOf = (schema: SchemaObject): string[] => {
    if (known.has(schema)) return known.get(schema) as string[];
    known.set(schema, []);
    const names = editing.inPlace(schema).flatMap((part) => {
      const [first = [], ...others] = schemasIn(part.oneOf ?? part.anyOf).map(namesOf);
      const shared = first.filter((name) => others.every((other) => other.includes(name)));
      return [...excluded(part).map(([name]) => name), ...shared];
    });
    known.set(schema, [...new Set(names)]);
    return names;
  };
  const owners = editing.open
    .map((schema) => [schema, namesOf(schema)] as const)
    .filter(([, names]) => names.length > 0);
  for (const [schema, names] of owners) {
    unrequire(schema, names);
    // The member's own schema goes, or its default would be filled in and then refused.
    for (const [name, member] of excluded(schema)) {
      const refusal = { [flag]: true, not: {}, errorMessage: message };
      setMember(schema.properties as SchemaObject, name, refusal);
      editing.define(schema, name, member);
    }
  }
  for (const [schema, names] of owners) unrequireTargets(schema, names, editing);
}
