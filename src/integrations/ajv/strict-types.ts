// `strictTypes`: each keyword must stand under a `type` that it is for.
import type { JSONType } from "./types/schemas.js";

type Types = readonly JSONType[];

function allows(types: Types, type: JSONType): boolean {
  return types.includes(type) || (type === "integer" && types.includes("number"));
}

/** The types that a value can have, given those of the schemas around this one and its own. */
export function narrowed(outer: Types, own: Types): Types {
  if (own.length === 0) return outer;
  if (outer.length === 0) return own;
  return outer.flatMap((type) =>
    allows(own, type) ? type : type === "number" && own.includes("integer") ? "integer" : [],
  );
}

/** @param keywords Each keyword of the schema, with the types that it is for. */
export function typeProblems(
  outer: Types,
  own: Types,
  keywords: readonly (readonly [string, Types])[],
  allowsUnions: boolean,
): string[] {
  const problems = own
    .filter((type) => outer.length > 0 && !allows(outer, type))
    .map((type) => `type "${type}" not allowed by context "${outer}"`);
  if (!allowsUnions && own.filter((type) => type !== "null").length > 1)
    problems.push("use allowUnionTypes to allow union type keyword");
  const possible = narrowed(outer, own);
  for (const [name, types] of keywords) {
    if (types.length > 0 && !possible.some((type) => allows(types, type)))
      problems.push(`missing type "${types}" for keyword "${name}"`);
  }
  return problems;
}
