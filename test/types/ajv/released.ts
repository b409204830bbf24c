// Ajv's types refuse these, but a release of jsonvet accepted them.
import {
  Ajv,
  type AnySchemaObject,
  type AnyValidateFunction,
  type JSONSchemaType,
  type KeywordCxt,
  type Schema,
  type SchemaObject,
  type ValidateFunction,
} from "ajv";
import { AjvCore } from "jsonvet/ajv";

declare const ajv: Ajv;
export const core: AjvCore = ajv;
export const verdicts: (boolean | undefined)[] = [
  ajv.validateSchema({}),
  ajv.getSchema("a")?.(1),
  ajv.compile(true)(1, { instancePath: "" }),
  ajv.compile({ $async: Math.random() > 1 })(1),
];
declare const data: unknown, either: AnyValidateFunction<string>;
export const narrowed = [
  ajv.getSchema<string>("a")?.(data) && data.length,
  either(data) && data.length,
];
const text: JSONSchemaType<string> = { type: "string" };
export const list = { items: text };
export const incomplete: JSONSchemaType<{ a: string; b?: number }> = {
  type: "object",
  properties: { b: { type: "number" } },
};
export const schema: SchemaObject = { $async: true };
export interface Titled extends AnySchemaObject {
  title: string;
}
export const context: KeywordCxt = {};
new Ajv({ $comment: false, uriResolver: { resolve: (base) => base } })
  .addFormat("a", { async: true, validate: async (data) => data === undefined })
  .addFormat("b", { async: true, type: "integer", validate: async (data: bigint) => data > 0 })
  .addKeyword("k", { error: { message: "no", params: { a: 1 } } });

export class Counting extends AjvCore {
  override compile<T>(given: Schema, meta?: boolean): ValidateFunction<T> {
    return super.compile<T>(given, meta);
  }
  override compileAsync<T>(given: SchemaObject): Promise<ValidateFunction<T>> {
    return super.compileAsync<T>(given);
  }
  override validate<T>(given: Schema | string, data: unknown): data is T {
    return super.validate(given, data);
  }
}
