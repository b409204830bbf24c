// `direction`: a member that is not for this kind of message is not required, and is refused.
import { isObject, setMember } from "../../json/members.js";
import type { SchemaObject } from "../rewriting.js";
import { type Editing, schemasIn } from "./editing.js";
import { separateBranches } from "./overlaps.js";
import { Requirements } from "./requirements.js";

const EXCLUSIONS = {
  request: { flag: "readOnly", message: "a request cannot have this read-only property" },
  response: { flag: "writeOnly", message: "a response cannot have this write-only property" },
};

/** Asks about each schema once. One that is met inside itself gets the answer `meanwhile`. */
function remembered<T>(
  meanwhile: NoInfer<T>,
  find: (schema: SchemaObject) => T,
): (schema: SchemaObject) => T {
  const known = new Map<SchemaObject, T>();
  return (schema) => {
    if (!known.has(schema)) known.set(schema, meanwhile).set(schema, find(schema));
    return known.get(schema) as T;
  };
}

function isOnlyNull(schema: SchemaObject): boolean {
  const isOnly = (list: unknown, value: unknown): boolean =>
    [list].flat().every((each) => each === value);
  return schema.const === null || isOnly(schema.type, "null") || isOnly(schema.enum, null);
}

export function applyDirection(direction: keyof typeof EXCLUSIONS, editing: Editing): void {
  const { flag, message } = EXCLUSIONS[direction];
  /** The branches of each union, without those that only make it nullable. */
  const unionsOf = ({ oneOf, anyOf }: SchemaObject): SchemaObject[][] =>
    [oneOf, anyOf]
      .map((union) => schemasIn(union).filter((each) => !editing.inPlace(each).some(isOnlyNull)))
      .filter((branches) => branches.length > 0);
  const isFlagged = remembered(false, (schema): boolean =>
    editing
      .inPlace(schema)
      .some((part) => part[flag] === true || unionsOf(part).some((each) => each.every(isFlagged))),
  );
  const excluded = ({ properties }: SchemaObject): [string, SchemaObject][] =>
    Object.entries(isObject(properties) ? properties : {}).filter(
      (entry): entry is [string, SchemaObject] => isObject(entry[1]) && isFlagged(entry[1]),
    );
  // Those of the schema itself, and those that all the branches of one of its unions exclude.
  const namesOf = remembered([], (schema): string[] =>
    editing.inPlace(schema).flatMap((part) => {
      const shared = unionsOf(part).flatMap((branches) =>
        branches.map(namesOf).reduce((a, b) => a.filter((name) => b.includes(name))),
      );
      return [...new Set([...excluded(part).map(([name]) => name), ...shared])];
    }),
  );

  const schemas = [...editing.open];
  const requirements = new Requirements(editing, namesOf);
  for (const schema of schemas) requirements.dropWithin(schema);
  separateBranches(editing, requirements.takeDropped());
  for (const schema of schemas) {
    // The member's own schema goes, or its default would be filled in and then refused.
    for (const [name, member] of excluded(schema)) {
      const refusal = { [flag]: true, not: {}, errorMessage: message };
      setMember(schema.properties as SchemaObject, name, refusal);
      editing.define(schema, name, member);
    }
  }
  for (const schema of schemas) requirements.dropInTargets(schema);
  separateBranches(editing, requirements.takeDropped());
}
