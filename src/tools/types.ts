// TypeScript declarations for schemas.

import { optionsOf } from "../errors/arguments.js";
import type { ResolvedSchema } from "../validator.js";
import { rootsOf, type ToolInput } from "./input.js";
import { ANY_SCRIPT, distinct, Names } from "./names.js";
import { isDefinition, targets } from "./reading.js";
import { comment, HELPERS } from "./types/syntax.js";
import { Usage } from "./types/usage.js";
import { type TypesOptions, TypeWriter } from "./types/writer.js";
import { usedBy } from "./walk.js";

const GLOBALS = [
  "Array",
  "Boolean",
  "Date",
  "Error",
  "Function",
  "Map",
  "Number",
  "Object",
  "Partial",
  "Promise",
  "Record",
  "Set",
  "String",
  "Symbol",
];

/** The declarations, and the name of each root's type. */
export function declare(
  roots: readonly ResolvedSchema[],
  options: TypesOptions = {},
): { text: string; names: string[] } {
  // A file of nothing but definitions is meant to give their types.
  const libraries = roots.filter(
    ({ subschemas, references }) => subschemas.every(isDefinition) && !references.$ref,
  );
  const starts = [...roots, ...libraries.flatMap(({ subschemas }) => subschemas)];
  const schemas = usedBy(starts);
  const named = distinct([...starts, ...schemas.flatMap(targets)]);
  const names = new Names(GLOBALS, ANY_SCRIPT);
  for (const schema of named) names.of(schema);
  const writer = new TypeWriter(roots, names, new Usage(schemas, starts), options);
  const declarations = named.map(
    (schema) =>
      `${comment(schema)}export type ${names.of(schema)} = ${writer.definition(schema).text};\n`,
  );
  const helpers = Object.entries(HELPERS)
    .filter(([name]) => declarations.some((text) => text.includes(`${name}<`)))
    .map(([name, type]) => `type ${name}<T> = ${type};\n`);
  return {
    text: [...declarations, ...helpers].join("\n"),
    names: roots.map((root) => names.of(root)),
  };
}

/** TypeScript declarations: a named type for each schema, and for each definition that they refer to. */
export function types(
  schemas: ToolInput | readonly ToolInput[],
  options: TypesOptions | number = {},
): string {
  const expected = { assumeObjects: "boolean?", indexSignatures: "boolean?" };
  return declare(rootsOf(schemas), optionsOf(options, expected, "types")).text;
}
