// The type declarations of the stand-in packages.

/** Packages import these two classes of Ajv's code generator both as types and as values. */
const generatorClasses = (entry) =>
  ["KeywordCxt", "CodeGen"]
    .map(
      (name) => `export type ${name} = import("jsonvet/${entry}").${name};
export declare const ${name}: new (...given: any[]) => ${name};
`,
    )
    .join("");

/** The types are those of the bare class: the entry's own are derived from what plugins take, which is this. */
function declarations(entry, name) {
  return `import { AjvCore } from "jsonvet/${entry}";
export * from "jsonvet/${entry}";
export declare class ${name} extends AjvCore {}
export interface Plugin<Options> {
  (ajv: ${name}, options?: Options): ${name};
  [member: string]: any;
}
${generatorClasses(entry)}export default ${name};
`;
}

const lines = (...each) => `${each.join("\n")}\n`;
const named = (names, from = "jsonvet/ajv") => `export { ${names} } from "${from}";`;
const typesNamed = (names) => `export type { ${names} } from "jsonvet/ajv";`;
const asDefault = (type) => lines(`declare const value: ${type};`, "export default value;");

const JTD_TYPES = "JTDDataType, JTDSchemaType, SomeJTDSchemaType";

const templates = lines(
  named("_, and, or, not, str, stringify, nil, Name, Code as _Code"),
  typesNamed("Code, CodeGenOptions"),
  named("CodeGen", "../../ajv"),
  'import type { Code } from "jsonvet/ajv";',
  "export type SafeExpr = Code | number | boolean | null;",
  "export type Block = Code | (() => void);",
  "export declare const operators: Record<string, Code>;",
  "export declare function strConcat(first: Code, second: Code): Code;",
  'export declare const varKinds: Record<"const" | "let" | "var", Code>;',
  "export declare function getProperty(key: Code | string | number): Code;",
  "export declare function regexpCode(pattern: RegExp): Code;",
  "export declare function safeStringify(value: unknown): string;",
);

/** By package, then by path. */
export const DECLARATIONS = {
  ajv: {
    "dist/ajv.d.ts": declarations("ajv", "Ajv"),
    "dist/2019.d.ts": declarations("ajv/2019", "Ajv2019"),
    "dist/2020.d.ts": declarations("ajv/2020", "Ajv2020"),
    "dist/core.d.ts": lines(
      'export * from "./ajv";',
      named("AjvCore as default"),
      typesNamed("Options as CurrentOptions"),
      `export type { ${JTD_TYPES} } from "./types/jtd-schema";`,
    ),
    "dist/types/index.d.ts": lines(
      'export * from "../ajv";',
      'export type SchemaMap = Record<string, import("../ajv").AnySchema | undefined>;',
      "export type KeywordCxtParams = Record<string, any>;",
      "export type JTDParser<T = unknown> = ((json: string) => T | undefined) & { message?: string; position?: number };",
    ),
    "dist/types/json-schema.d.ts": lines(
      'import type { JSONSchemaType, SchemaObject } from "../ajv";',
      'export * from "../ajv";',
      "export type SomeJSONSchema = SchemaObject;",
      "export type PartialSchema<T> = Partial<JSONSchemaType<T>>;",
      "export type PropertiesSchema<T> = { [Name in keyof T]-?: JSONSchemaType<T[Name]> | { $ref: string } };",
      "export type RequiredMembers<T> = keyof { [Name in keyof T as undefined extends T[Name] ? never : Name]: 0 } & keyof T;",
    ),
    "dist/vocabularies/errors.d.ts": lines(typesNamed("DefinedError")),
    "dist/compile/index.d.ts": lines(
      typesNamed("SchemaCxt, SchemaObjCxt"),
      'export type SchemaEnv = import("jsonvet/ajv").ValidateFunction["schemaEnv"];',
    ),
    "dist/compile/rules.d.ts": lines(typesNamed("JSONType")),
    "dist/compile/codegen/index.d.ts": templates,
    "dist/compile/codegen/code.d.ts": templates,
    "dist/compile/validate/index.d.ts": lines(named("KeywordCxt", "../../ajv")),
    "dist/compile/util.d.ts": lines(
      "export declare function toHash<T extends string>(names: T[]): Partial<Record<T, true>>;",
      "export declare function eachItem<T>(items: T | T[], visit: (item: T) => void): void;",
      ...["escapeJsonPointer", "escapeFragment"].flatMap((name) => [
        `export declare function ${name}(key: string | number): string;`,
        `export declare function un${name}(step: string): string;`,
      ]),
    ),
    "dist/compile/names.d.ts": asDefault('Record<string, import("jsonvet/ajv").Name>'),
    "dist/compile/ref_error.d.ts": lines(named("MissingRefError as default")),
    "dist/runtime/validation_error.d.ts": lines(named("ValidationError as default")),
    "dist/runtime/equal.d.ts": asDefault("(a: unknown, b: unknown) => boolean"),
    "dist/runtime/ucs2length.d.ts": asDefault("(text: string) => number"),
    "dist/runtime/uri.d.ts": asDefault('import("jsonvet/ajv").UriResolver'),
    "dist/runtime/re2.d.ts": asDefault('import("jsonvet/ajv").RegExpEngine'),
    // JSON Type Definition and standalone code are refused, but packages' declarations name them.
    "dist/jtd.d.ts": lines(
      'export * from "./ajv";',
      named("default", "./ajv"),
      typesNamed("Options as JTDOptions, ErrorObject as JTDErrorObject"),
      `export type { ${JTD_TYPES} } from "./types/jtd-schema";`,
      'export type { JTDParser } from "./types";',
    ),
    "dist/types/jtd-schema.d.ts": lines(
      "export type SomeJTDSchemaType = Record<string, any>;",
      "export type JTDSchemaType<T, Definitions = unknown> = SomeJTDSchemaType;",
      "export type JTDDataType<Schema> = any;",
    ),
    "dist/vocabularies/jtd/type.d.ts": asDefault('import("jsonvet/ajv").CodeKeywordDefinition'),
    "dist/standalone/index.d.ts": asDefault(
      '(ajv: import("jsonvet/ajv").AjvCore, which?: object) => string',
    ),
    // Ajv publishes its sources too, and some programs take their types from there.
    ...Object.fromEntries(
      ["index", "json-schema", "jtd-schema"].map((name) => [
        `lib/types/${name}.d.ts`,
        lines(`export * from "../../dist/types/${name}";`),
      ]),
    ),
  },
  "ajv-draft-04": { "dist/index.d.ts": declarations("ajv/draft-04", "Ajv") },
};
