import {
  Ajv,
  type AnySchema,
  type AsyncSchema,
  type AsyncValidateFunction,
  type DefinedError,
  type JSONSchemaType,
  type SchemaObject,
  type ValidateFunction,
  ValidationError,
} from "ajv";
import type {
  PropertiesSchema,
  RequiredMembers,
  SomeJSONSchema,
} from "ajv/dist/types/json-schema.js";
import { ofAjv, takesFunctionOfAjv, takesSchemaOfAjv } from "./dependency.js";
import { same } from "./same.js";

export interface User {
  name: string;
  age?: number;
  tags: string[];
  at: [number, number];
}
const schema: JSONSchemaType<User> = {
  type: "object",
  properties: {
    name: { type: "string", minLength: 1 },
    age: { type: "integer", nullable: true },
    tags: { type: "array", items: { type: "string" } },
    at: {
      type: "array",
      items: [{ type: "number" }, { type: "number" }],
      minItems: 2,
      maxItems: 2,
    },
  },
  required: ["name"],
};
// @ts-expect-error
export const wrongType: JSONSchemaType<{ a: string }> = {
  type: "object",
  properties: { a: { type: "number" } },
  required: [],
};
// @ts-expect-error
export const wrongName: JSONSchemaType<{ a: string }> = { type: "object", required: ["b"] };

const scalar: JSONSchemaType<string | number> = { type: ["string", "number"] };
const either: JSONSchemaType<string | User> = { anyOf: [{ type: "string" }, schema] };
export const map: JSONSchemaType<Record<string, number>> = {
  type: "object",
  additionalProperties: { type: "number" },
  required: [],
};
export const nullable: JSONSchemaType<string | null> = { type: "string", nullable: true };
export const oneBranch: JSONSchemaType<{ a: 1 } | { b: 1 }> = { type: "object", required: ["a"] };
export const extended: JSONSchemaType<User> = { ...schema, additionalProperties: false };
const satisfying = { type: "array", items: schema } satisfies JSONSchemaType<User[]>;
export const parts: [PropertiesSchema<{ a: string }>, RequiredMembers<User>, SomeJSONSchema] = [
  { a: { type: "string" } },
  "name",
  { type: "string" },
];

const ajv = new Ajv();
declare const data: unknown;
export const validate = ajv.compile(schema);
same<ValidateFunction<User>>()(validate);
if (validate(data)) same<User>()(data);
if (ajv.validate(schema, data)) same<User>()(data);
if (ajv.validate<User>("user", data)) same<User>()(data);
export const found = ajv.getSchema<User>("user");
export const plain: ValidateFunction<User> | undefined = found;
for (const error of validate.errors as DefinedError[])
  if (error.keyword === "required") same<string>()(error.params.missingProperty);
same<string>()(ajv.errorsText(validate.errors, { separator: "\n" }));
// @ts-expect-error
ajv.nothing();

declare const loose: { object: SchemaObject; any: AnySchema; record: Record<string, unknown> };
same<boolean>()(ajv.compile(JSON.parse("{}"))(data));
if (ajv.validate<User>(JSON.parse("{}"), data)) same<User>()(data);
same<ValidateFunction<User>>()(ajv.compile<User>(JSON.parse("{}")));
same<boolean>()(ajv.compile(loose.object)(data));
same<boolean>()(ajv.compile(loose.record)(data));
same<boolean>()(ajv.compile({ type: "string" })(data));
same<ValidateFunction<User>>()(ajv.compile<User>(true));
same<Promise<ValidateFunction<User>>>()(ajv.compileAsync<User>({ $ref: "user" }));
ajv.addSchema([loose.any, schema]).compile(loose.any)(data);

const later: AsyncSchema = { $async: true, type: "object" };
export const validateLater = ajv.compile<User>(later);
same<Promise<User>>()(validateLater(data));
same<Promise<unknown>>()(ajv.compile({ $async: true, type: "object" })(data));
same<Promise<AsyncValidateFunction<User>>>()(ajv.compileAsync<User>({ $async: true }));
same<Promise<User>>()(ajv.validate<User>(later, data));
same<Promise<User>>()((found as AsyncValidateFunction<User>)(data));
validateLater(data).catch((error) => error instanceof ValidationError && error.errors[0]?.keyword);

takesSchemaOfAjv(schema);
takesSchemaOfAjv<User[]>(satisfying);
takesSchemaOfAjv<User>(schema);
export const pass = (
  a: typeof scalar,
  b: JSONSchemaType<string | User>,
  c: JSONSchemaType<User[]>,
) => {
  takesSchemaOfAjv<string | number>(a);
  takesSchemaOfAjv(b);
  takesSchemaOfAjv(c);
};
takesSchemaOfAjv(either);
takesFunctionOfAjv(validate);
const validateOfAjv = ajv.compile(ofAjv.schema);
if (validateOfAjv(data)) same<string>()(data.a);
