// Small OpenAPI descriptions, and what the tests ask of their validators.
import { compileOpenApi } from "jsonvet/openapi";
import { expect } from "vitest";

export const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
export const api = (openapi, schemas, rest) => ({
  openapi,
  info: { title: "t", version: "1" },
  components: { schemas },
  ...rest,
});
export const pet = (member) => ({
  type: "object",
  properties: { kind: { type: "string" }, [member]: { type: "integer" } },
  required: ["kind", member],
});

export const string = { type: "string" };
export const object = (properties, required) => ({
  type: "object",
  properties,
  ...(required && { required }),
});
export const at = (version, schemas, name, options) =>
  compileOpenApi(api(version, schemas), `#/components/schemas/${name}`, options);
export const content = (schema) => ({ content: { "application/json": { schema } } });
export const BODY = "content/application~1json/schema";
export const messages = ({ validate }, data) =>
  validate(data).issues?.map(({ instanceLocation, message }) => `${instanceLocation}: ${message}`);

export function expectVerdicts({ is }, valid, invalid) {
  expect([valid.filter((data) => !is(data)), invalid.filter((data) => is(data))]).toEqual([[], []]);
}

export const VERSIONS = ["3.0.3", "3.1.0", "3.2.0"];
export const request = { direction: "request" };
export const select = { discriminator: "select" };
export const id = { type: "integer", readOnly: true };
