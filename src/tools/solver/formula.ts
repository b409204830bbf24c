// What a schema asks of the values of one type, as logic. It has few kinds of atom, and each can be
// negated: `maxLength: 3` is "not at least 4 long", and `required` is "not absent".

import type { Predicate } from "../../formats/table.js";
import { canonical, oneOfValues } from "../../json/equality.js";
import type { JsonType } from "../../json/kinds.js";
import type { JsonNumber } from "../../json/numbers.js";
import type { Pattern } from "../../patterns/pattern.js";
import type { Schema } from "../../program/rule.js";

export type ValueType = Exclude<JsonType, "integer">;

export const VALUE_TYPES: readonly ValueType[] = [
  "string",
  "number",
  "boolean",
  "object",
  "array",
  "null",
];

/** Some JSON values. Its formulas are made on first use, so a set can be a part of itself. */
export interface ValueSet {
  formula(type: ValueType): Formula;
  /** The schema that it stands for. */
  readonly schema?: Schema;
  readonly complementOf?: ValueSet;
  /** Set if it holds only this value. */
  readonly only?: { readonly value: unknown };
}

/** Each member with this name, or with a name for which this formula holds, is in `values`. */
export interface MembersAtom {
  readonly kind: "members";
  readonly names: string | Formula;
  readonly values: ValueSet;
}

/** Each item with an index from `from` to just before `to` is in `values`. */
export interface ItemsAtom {
  readonly kind: "items";
  readonly from: number;
  readonly to: number;
  readonly values: ValueSet;
}

/** Two atoms of one kind are the same check if their `meaning` is equal, as JSON or by identity. */
type Meaning = { readonly meaning: readonly unknown[] };

export type Atom =
  | { readonly kind: "values"; readonly values: readonly unknown[]; has(value: unknown): boolean }
  | { readonly kind: "below"; readonly limit: JsonNumber; readonly orEqual: boolean }
  | { readonly kind: "multiple"; readonly divisor: JsonNumber; has(value: JsonNumber): boolean }
  | { readonly kind: "size"; readonly min: number }
  | ({ readonly kind: "pattern"; readonly pattern: Pattern } & Meaning)
  | ({
      readonly kind: "format";
      readonly name: string;
      readonly check: string | Predicate;
    } & Meaning)
  | { readonly kind: "unique" }
  | MembersAtom
  | ItemsAtom
  | { readonly kind: "contains"; readonly min: number; readonly values: ValueSet }
  /** A keyword that can only be tried. `mayHold` guides a search, and no proof rests on it. */
  | ({
      readonly kind: "opaque";
      readonly keyword: string;
      readonly sets: readonly ValueSet[];
      mayHold(value: unknown): boolean;
    } & Meaning);

export type Formula =
  | Atom
  | { readonly kind: "all"; readonly parts: readonly Formula[] }
  /** With a `condition`, it stands for an `if`: its parts are that negated, and the consequence. */
  | { readonly kind: "any"; readonly parts: readonly Formula[]; readonly condition?: Formula }
  /** At least two of the parts hold. */
  | { readonly kind: "two"; readonly parts: readonly Formula[] }
  | { readonly kind: "not"; readonly part: Formula };

export const TRUE: Formula = { kind: "all", parts: [] };
export const FALSE: Formula = { kind: "any", parts: [] };

export const EVERY_VALUE: ValueSet = { formula: () => TRUE };
export const NO_VALUE: ValueSet = { formula: () => FALSE, complementOf: EVERY_VALUE };

export function not(formula: Formula): Formula {
  if (formula === TRUE || formula === FALSE) return formula === TRUE ? FALSE : TRUE;
  return formula.kind === "not" ? formula.part : { kind: "not", part: formula };
}

/** The formula without its `not`, if it has one. */
export function unnegated(formula: Formula): Formula {
  return formula.kind === "not" ? formula.part : formula;
}

/** The formulas that must all hold for this one to hold. */
export function conjunctsOf(formula: Formula): readonly Formula[] {
  if (formula.kind === "all") return formula.parts;
  const isNone = formula.kind === "not" && formula.part.kind === "any";
  return isNone ? formula.part.parts.flatMap((part) => conjunctsOf(not(part))) : [formula];
}

/** The branches of a union. Any other formula is its own only branch. */
export function branchesOf(formula: Formula): readonly Formula[] {
  return formula.kind === "any" && !formula.condition ? formula.parts : [formula];
}

export function all(formulas: readonly Formula[]): Formula {
  if (formulas.includes(FALSE)) return FALSE;
  const parts = [...new Set(formulas.flatMap((each) => (each.kind === "all" ? each.parts : each)))];
  return parts.length > 1 ? { kind: "all", parts } : (parts[0] ?? TRUE);
}

export function any(formulas: readonly Formula[]): Formula {
  if (formulas.includes(TRUE)) return TRUE;
  let parts = [...new Set(formulas.flatMap(branchesOf))];
  const lists = parts.filter((part) => part.kind === "values");
  if (lists.length > 1) {
    const others = parts.filter(({ kind }) => kind !== "values");
    parts = [listed(lists.flatMap(({ values }) => values)), ...others];
  }
  return parts.length > 1 ? { kind: "any", parts } : (parts[0] ?? FALSE);
}

export function exactlyOne(formulas: readonly Formula[]): Formula {
  const parts = formulas.filter((each) => each !== FALSE);
  if (parts.length < 2) return any(parts);
  // An enumeration is often written as a `oneOf` of constants, so that each can have a description.
  const values = parts.flatMap((part) => (part.kind === "values" ? part.values : [undefined]));
  const areDistinct =
    values.every((value) => value !== undefined && typeof canonical(value) !== "object") &&
    new Set(values.map(canonical)).size === values.length;
  return areDistinct ? any(parts) : all([any(parts), not({ kind: "two", parts })]);
}

export function implies(condition: Formula, consequence: Formula): Formula {
  const parts = [not(condition), consequence];
  return parts.includes(TRUE) || parts.includes(FALSE)
    ? any(parts)
    : { kind: "any", parts, condition };
}

/** The value is one of these, none of which is an array or an object. */
export function listed(values: readonly unknown[]): Formula {
  const isListed = oneOfValues(values);
  return values.length > 0 ? { kind: "values", values, has: (value) => isListed(value, 0) } : FALSE;
}

export function sizeWithin(min: number, max: number): Formula {
  const atLeast = (least: number): Formula => (least > 0 ? { kind: "size", min: least } : TRUE);
  return all([atLeast(min), max === Infinity ? TRUE : not(atLeast(max + 1))]);
}

export function members(names: string | Formula, values: ValueSet): Formula {
  return values === EVERY_VALUE || names === FALSE ? TRUE : { kind: "members", names, values };
}

export function present(name: string): Formula {
  return not(members(name, NO_VALUE));
}

export function items(from: number, to: number, values: ValueSet): Formula {
  if (values === NO_VALUE) return sizeWithin(0, from);
  return values === EVERY_VALUE ? TRUE : { kind: "items", from, to, values };
}

export function lazySet(make: (type: ValueType) => Formula): ValueSet {
  const formulas: Partial<Record<ValueType, Formula>> = {};
  return {
    formula(type) {
      formulas[type] ??= make(type);
      return formulas[type];
    },
  };
}

export function complement(set: ValueSet): ValueSet {
  if (set === EVERY_VALUE) return NO_VALUE;
  return set.complementOf ?? { ...lazySet((type) => not(set.formula(type))), complementOf: set };
}

/** The values of one type for which a formula holds. */
export function setOfType(type: ValueType, formula: Formula): ValueSet {
  return { formula: (asked) => (asked === type ? formula : FALSE) };
}
