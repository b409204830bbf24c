import { OpenApiCompiler } from "jsonvet/openapi";
import { describe, expect, test } from "vitest";
import { thrownBy } from "../../support/validators.js";
import { api, BODY, content, expectVerdicts, object, ref, string } from "./descriptions.js";

test("a pointer must lead to a schema, and only the schemas reached are checked", () => {
  const paths = {
    "/pets/{id}": {
      put: { requestBody: { content: { "application/json": { schema: ref("A") } } } },
    },
  };
  const compiler = new OpenApiCompiler(
    api("3.0.0", { A: { type: "string" }, Broken: { type: "text" } }, { paths }),
  );
  const body = "#/paths/~1pets~1%7Bid%7D/put/requestBody";
  expect(compiler.compileAt(`${body}/content/application~1json/schema`).is(1)).toBe(false);
  expect(thrownBy(() => compiler.compileAt(body)).message).toContain("did you mean");
  expect(thrownBy(() => compiler.compileAt("#/components/schemas/Broken")).code).toBe(
    "metaschema-violation",
  );
  expect(thrownBy(() => new OpenApiCompiler({ swagger: "2.0" })).code).toBe("unsupported-draft");
});

describe("a pointer", () => {
  const hook = { post: { requestBody: content(string) } };
  const compiler = new OpenApiCompiler({
    openapi: "3.1.0",
    webhooks: { example: hook, "x-new": hook },
    paths: {
      "/": { get: { responses: { 404: { $ref: "#/components/responses/Gone" } } } },
      "x-note": hook,
    },
    components: {
      responses: {
        Gone: { $ref: "#/components/responses/Error" },
        Error: content(ref("A")),
        Loop: { $ref: "#/components/responses/Loop" },
      },
      schemas: {
        A: { ...object({ properties: string }), anyOf: [string, {}], default: {}, example: {} },
      },
    },
  });

  test.each([
    `webhooks/example/post/requestBody/${BODY}`,
    `webhooks/x-new/post/requestBody/${BODY}`,
    `paths/~1/get/responses/404/${BODY}/properties/properties`,
    "components/schemas/A/anyOf/0",
  ])("leads to the schema at %s", (pointer) =>
    expectVerdicts(compiler.compileAt(`#/${pointer}`), ["a"], [1]),
  );

  test.each([
    ["components/schemas/A/properties", '"#/components/schemas/A/properties/properties"?'],
    ["components/schemas/A/anyOf", '"#/components/schemas/A/anyOf/0"?'],
    ["components/schemas/A/default", "correct the pointer"],
    ["components/schemas/A/example", "correct the pointer"],
    ["components/schemas/a", 'did you mean "A"'],
    ["paths/~1/get/responses/404", `404/${BODY}"?`],
    [`paths/x-note/post/requestBody/${BODY}`, "correct the pointer"],
    [`components/responses/Loop/${BODY}`, 'nothing is named "content"'],
  ])("to %s is refused", (pointer, words) =>
    expect(thrownBy(() => compiler.compileAt(`#/${pointer}`))).toMatchObject({
      code: "pointer-not-found",
      message: expect.stringContaining(words),
    }),
  );
});
