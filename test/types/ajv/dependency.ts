// Stands for a package that is typed by whatever "ajv" resolves to.
import type {
  Ajv,
  JSONSchemaType,
  KeywordDefinition,
  Options,
  Plugin,
  ValidateFunction,
} from "ajv";

export declare function takesSchemaOfAjv<T>(schema: JSONSchemaType<T>): void;
export declare function takesFunctionOfAjv<T>(validate: ValidateFunction<T>): void;
export declare function takesInstanceOfAjv(ajv: Ajv): void;
export declare function takesClassOfAjv(Class: typeof Ajv): void;
export declare function takesPluginsOfAjv(plugins: Plugin<unknown>[]): void;
export declare const ofAjv: {
  instance: Ajv;
  options: Options;
  schema: JSONSchemaType<{ a: string }>;
  keyword: KeywordDefinition;
  plugin: Plugin<Options>;
};
