import "@hyperjump/json-schema/draft-04";
import "@hyperjump/json-schema/draft-06";
import "@hyperjump/json-schema/draft-07";
import "@hyperjump/json-schema/draft-2019-09";
import { registerSchema, unregisterSchema, validate } from "@hyperjump/json-schema/draft-2020-12";

const URL = "https://test.example/root";

/** Hyperjump's verdict on data, for a schema that needs no other. */
export async function hyperjump(schema) {
  registerSchema(schema, URL);
  const validator = await validate(URL).finally(() => unregisterSchema(URL));
  return (data) => validator(data).valid;
}
