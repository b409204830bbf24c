// What the type checker can tell about the names of members.

type IfSingle<Name, Whole = Name> = Name extends string
  ? Record<never, never> extends Record<Name, 0>
    ? never
    : [Whole] extends [Name]
      ? Name
      : never
  : never;

type Listed<Names extends readonly unknown[]> = number extends Names["length"]
  ? never
  : { [Index in keyof Names]: IfSingle<Names[Index]> }[number];

/** The names that a list holds for certain: not one of several, and in every list that it may be. */
export type Certain<Names> = (
  Names extends readonly unknown[]
    ? (name: Listed<Names>) => void
    : (name: never) => void
) extends (name: infer Name) => void
  ? Name & string
  : never;

type Special = "\\" | "." | "*" | "+" | "?" | "(" | "[" | "{" | "|" | "^" | "$";

/** The names that a pattern matches, if it is a plain prefix such as `^x-` or matches all. */
export type NamesMatching<Source> = Source extends "" | ".*"
  ? string
  : Source extends `^${infer Rest}`
    ? (Rest extends `${infer Start}.*` ? Start : Rest) extends infer Prefix extends string
      ? Prefix extends `${string}${Special}${string}`
        ? never
        : `${Prefix}${string}`
      : never
    : never;
