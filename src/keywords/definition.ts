import type { JsonType } from "../json/kinds.js";
import type { JsonObject } from "../json/members.js";
import type { JsonNumber } from "../json/numbers.js";
import type { Key } from "../json/pointer.js";
import type { Lowering } from "../rules/lowering.js";
import type { Rule } from "../rules/rule.js";

/**
 * Where a keyword's subschemas are: its value is one, a list of them or a map of them; or a
 * function gives their paths inside the value. The function gets the value unchecked.
 */
export type SubschemaPlaces =
  "schema" | "list" | "map" | ((value: unknown) => Iterable<readonly Key[]>);

/** All that the library knows about one keyword. */
export interface Keyword {
  readonly subschemas: SubschemaPlaces | undefined;
  /** Whether the draft's metaschema checks the keyword's value, subschemas included. */
  readonly inMetaschema: boolean;
  /** Whether its value may hold what is not JSON, such as a `Date`. */
  readonly takesNonJson: boolean;
  /** Whether it only describes, so that a schema checks the same without it. */
  readonly isNote: boolean;
  /** The only type of value that the keyword says anything about, if there is one. */
  readonly type: JsonType | undefined;
  /** Whether its value is an annotation, in a schema with these members. */
  readonly annotates: ((members: JsonObject) => boolean) | undefined;
  readonly lower: ((value: never, lowering: Lowering) => Rule | undefined) | undefined;
}

export function keyword<Value>(
  definition: Partial<Omit<Keyword, "lower">> & {
    lower?(value: Value, lowering: Lowering): Rule | undefined;
  },
): Keyword {
  const blank = { subschemas: undefined, type: undefined, annotates: undefined, lower: undefined };
  return { inMetaschema: true, takesNonJson: false, isNote: false, ...blank, ...definition };
}

/** A keyword that bounds the length of a string, or the size of an array or object. */
export function sizeKeyword<Value>(
  type: JsonType,
  end: "min" | "max",
  measure: (value: Value) => number,
): Keyword {
  return keyword({
    type,
    lower(value: JsonNumber) {
      const limit = Number(value);
      return {
        kind: "assert",
        type,
        assertion: { test: "size", min: 0, max: Infinity, [end]: limit },
        params: (instance: Value) => ({ limit, count: measure(instance) }),
      };
    },
  });
}
