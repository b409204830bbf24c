// The object type and the array type that a schema's own keywords describe.

import { keywordsWith } from "../../dialects/applicators.js";
import { valueAt } from "../../json/pointer.js";
import { Role } from "../../program/role.js";
import type { ResolvedSchema } from "../../validator.js";
import {
  entriesUnder,
  isFalse,
  itemsOf,
  requiredNames,
  subschemasUnder,
  targets,
} from "../reading.js";
import { conjunction, everyInPlace, usedBy } from "../walk.js";
import {
  atom,
  comment,
  grouped,
  memberName,
  NEVER,
  OBJECT,
  type Type,
  UNKNOWN,
  union,
} from "./syntax.js";

type TypeOf = (part: ResolvedSchema | undefined) => Type;

/** What an object's type needs to know beyond its own schema. */
export interface ObjectContext {
  /** The members that are declared only under a condition, with every schema that declares each. */
  readonly conditional: ReadonlyMap<string, readonly ResolvedSchema[]>;
  /** Whether other schemas describe the same object. */
  readonly isShared: boolean;
  /** Whether members that no schema declares get no place in the type. */
  readonly omitsUndeclared: boolean;
  /** Whether a member that has a default is always there. */
  readonly withDefaults: boolean;
  readonly typeOf: TypeOf;
}

const FREE_NAMES = keywordsWith(Role.Member | Role.UnevaluatedMember).filter(
  (name) => name !== "properties",
);

/** Whether `unevaluatedProperties` leaves only the members that are declared by name. */
export function closesObject(schema: ResolvedSchema): boolean {
  const free = (each: ResolvedSchema) => subschemasUnder(each, ...FREE_NAMES);
  return (
    subschemasUnder(schema, "unevaluatedProperties").some(isFalse) &&
    everyInPlace([schema]).flatMap(free).every(isFalse)
  );
}

export function arrayType(schema: ResolvedSchema, typeOf: TypeOf): Type {
  const isAlone = everyInPlace([schema]).length === 1 && !("contains" in schema.keywords);
  const { prefix, rest = isAlone ? subschemasUnder(schema, "unevaluatedItems")[0] : undefined } =
    itemsOf(schema);
  if (prefix.length === 0) return atom(`${grouped(typeOf(rest))}[]`);
  const least = Number(schema.keywords.minItems ?? 0);
  const closed = rest?.value === false || Number(schema.keywords.maxItems) <= prefix.length;
  const items = [...prefix, ...(closed ? [] : [rest])].map((item, index) => {
    const type = typeOf(item);
    if (index < Math.min(least, prefix.length)) return type.text;
    // An array in an optional item can lead back to the tuple only if TypeScript sees an alias there.
    const mayRecur =
      item && /\[(?!name: )/.test(type.text) && usedBy([item]).flatMap(targets).length > 0;
    const text = mayRecur ? `$Item<${type.text}>` : grouped(type);
    return index < prefix.length ? `${text}?` : `...${text}[]`;
  });
  return atom(`[${items.join(", ")}]`);
}

/** A definition's `default: null` is not filled in where its type refuses that. */
function hasDefault(member: ResolvedSchema): boolean {
  return conjunction([member]).some((each) => {
    const value = valueAt(each.value, ["default"]);
    return value !== undefined && (each === member || value !== null);
  });
}

export function objectType(schema: ResolvedSchema, members: ObjectContext): Type {
  const { conditional, isShared, omitsUndeclared, typeOf } = members;
  const isAlone = everyInPlace([schema]).length === 1;
  const [additional] = subschemasUnder(
    schema,
    isAlone && !("additionalProperties" in schema.keywords)
      ? "unevaluatedProperties"
      : "additionalProperties",
  );
  const patterned = subschemasUnder(schema, "patternProperties").map(typeOf);
  const rest = union([typeOf(additional), ...patterned]);
  const required = new Set(requiredNames(schema));
  for (const [name, member] of members.withDefaults ? entriesUnder(schema, "properties") : [])
    if (hasDefault(member)) required.add(String(name));
  const lines: string[] = [];
  const declared: Type[] = [];
  const declare = (name: string, type: Type, source?: ResolvedSchema): void => {
    const optional = !required.delete(name);
    // TypeScript sees these on every object, so an absent one must fit too.
    const inherited = optional && name in Object.prototype ? [atom("Function")] : [];
    declared.push(type, ...inherited, ...(optional ? [atom("undefined")] : []));
    const member = `${memberName(name)}${optional ? "?" : ""}: ${union([type, ...inherited]).text};`;
    lines.push((source ? comment(source) : "") + member);
  };
  for (const [name, member] of entriesUnder(schema, "properties"))
    declare(String(name), typeOf(member), member);
  for (const [name, schemas] of rest === NEVER ? [] : conditional) {
    // Where its condition fails, such a member is like any other that is not declared.
    const type = omitsUndeclared && rest === UNKNOWN ? union(schemas.map(typeOf)) : rest;
    declare(name, type, schemas[0]);
  }
  for (const name of required) declare(name, rest);
  const isImplied = rest === UNKNOWN && patterned.length === 0 && omitsUndeclared;
  if (lines.length === 0)
    return isImplied && isShared ? OBJECT : atom(`{ [name: string]: ${rest.text} }`);
  // An index signature must cover the named members too. Repeating large ones would be unreadable.
  const wide = declared.some(({ text }) => text.includes("\n"));
  if (rest !== NEVER && !isImplied)
    lines.push(`[name: string]: ${wide ? "unknown" : union([rest, ...declared]).text};`);
  return atom(`{\n  ${lines.join("\n").replaceAll("\n", "\n  ")}\n}`);
}
