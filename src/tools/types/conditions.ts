// Reads `if`, `then` and `else` as a union that is told apart by one member, where they are one.

import { getOrAdd } from "../../json/collections.js";
import { equal } from "../../json/equality.js";
import { commonValues } from "../../program/possible.js";
import type { ResolvedSchema } from "../../validator.js";
import { possibleValues } from "../possible.js";
import { constOrEnum, entriesUnder, requiredNames, subschemasUnder } from "../reading.js";
import { conjunction, membersOf } from "../walk.js";

/** The values that a tag can have. `undefined` among them stands for its absence. */
export type TagValues = readonly unknown[];

/** Some values of the tag, and the `then` and `else` that apply for all of them. */
export interface Case {
  readonly values: unknown[];
  readonly consequences: readonly ResolvedSchema[];
}

export interface TaggedUnion {
  readonly tag: string;
  readonly cases: readonly Case[];
  /** The schemas whose `if` it stands for. */
  readonly conditionals: readonly ResolvedSchema[];
}

interface TagTest {
  readonly conditional: ResolvedSchema;
  readonly tag: string;
  readonly passing: TagValues;
}

function saysOnly({ keywords, annotations }: ResolvedSchema, names: readonly string[]): boolean {
  return Object.keys(keywords).every(
    (name) =>
      names.includes(name) || name === "$comment" || (name in annotations && name !== "format"),
  );
}

/** An `if` that asks nothing but whether one member has one of some values. */
function tagTestOf(conditional: ResolvedSchema): TagTest[] {
  const [condition] = subschemasUnder(conditional, "if") as [ResolvedSchema];
  const [member, ...others] = entriesUnder(condition, "properties");
  if (member === undefined || others.length > 0) return [];
  const [tag, schema] = [String(member[0]), member[1]];
  const required = requiredNames(condition);
  const isTest =
    saysOnly(condition, ["properties", "required", "type"]) &&
    (condition.keywords.type ?? "object") === "object" &&
    required.every((name) => name === tag) &&
    saysOnly(schema, ["const", "enum", "type"]) &&
    constOrEnum(schema) !== undefined;
  const absent = required.length === 0 ? [undefined] : [];
  return isTest
    ? [{ conditional, tag, passing: [...(possibleValues(schema) ?? []), ...absent] }]
    : [];
}

function valuesOf(tag: string, applying: readonly ResolvedSchema[]): TagValues | undefined {
  const all = conjunction(applying);
  const values = (membersOf(all).get(tag) ?? [])
    .map(possibleValues)
    .reduce(commonValues, undefined);
  const isRequired = all.some((schema) => requiredNames(schema).includes(tag));
  return values && [...values, ...(isRequired ? [] : [undefined])];
}

/**
 * One union for each tag that the conditionals test, and whose values are few and known.
 *
 * @param applying The schemas that apply for certain.
 * @param narrowed What is left of the tags that enclosing conditions have tested.
 */
export function taggedUnions(
  conditionals: readonly ResolvedSchema[],
  applying: readonly ResolvedSchema[],
  narrowed: ReadonlyMap<string, TagValues>,
): TaggedUnion[] {
  const all = conditionals.flatMap(tagTestOf);
  return [...new Set(all.map(({ tag }) => tag))].flatMap((tag) => {
    const tests = all.filter((test) => test.tag === tag);
    const values = narrowed.get(tag) ?? valuesOf(tag, applying);
    if (values === undefined) return [];
    const cases = new Map<string, Case>();
    for (const value of values) {
      const consequences = tests.flatMap(({ conditional, passing }) =>
        subschemasUnder(
          conditional,
          passing.some((each) => each === value || equal(each, value, Infinity)) ? "then" : "else",
        ),
      );
      const key = consequences.map(({ location }) => location).join(" ");
      getOrAdd(cases, key, () => ({ values: [], consequences })).values.push(value);
    }
    return {
      tag,
      cases: [...cases.values()],
      conditionals: tests.map(({ conditional }) => conditional),
    };
  });
}
