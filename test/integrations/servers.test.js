import { once } from "node:events";
import { serve } from "@hono/node-server";
import Fastify from "fastify";
import { compile } from "jsonvet";
import { validatorCompiler } from "jsonvet/fastify";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { app as fastify } from "../../examples/fastify-server.js";
import { app as hono } from "../../examples/hono-server.js";
import { DRAFT } from "../support/validators.js";

async function post(url, body, headers = {}) {
  const response = await fetch(url, {
    method: "POST",
    body: JSON.stringify(body),
    headers: { "content-type": "application/json", ...headers },
  });
  return [response.status, await response.json()];
}

describe("Fastify", () => {
  const version = { "x-version": "2" };
  let origin;
  beforeAll(async () => {
    origin = await fastify.listen({ host: "127.0.0.1", port: 0 });
  });
  afterAll(() => fastify.close());

  test("coerces, fills in and strips every part of a request", async () => {
    expect(
      await post(`${origin}/carts/7?tags=a`, { name: "tea", note: null, admin: true }, version),
    ).toEqual([
      200,
      {
        params: { id: 7 },
        query: { tags: ["a"], dry: false },
        version: 2,
        body: { name: "tea", note: null, quantity: 1 },
      },
    ]);
  });

  test.each([
    ["/carts/x", { name: "tea" }, version, "params/id expected an integer, found a string"],
    [
      "/carts/7?dry=yes",
      { name: "tea" },
      version,
      "querystring/dry expected a boolean, found a string",
    ],
    ["/carts/7", { name: "tea" }, {}, 'headers missing required property "x-version"'],
    ["/carts/7", {}, version, 'body missing required property "name"'],
  ])("answers %s %j with a 400", async (path, body, headers, message) => {
    expect(await post(origin + path, body, headers)).toMatchObject([
      400,
      { code: "FST_ERR_VALIDATION", message },
    ]);
  });

  test("takes a bare validator compiler, and answers data that is too deep with a 400", async () => {
    const app = Fastify().setValidatorCompiler(
      validatorCompiler({ schemas: { tree: { items: { $ref: "#" } } }, limits: { maxDepth: 2 } }),
    );
    app.post("/", { schema: { body: { $ref: "tree" } } }, ({ body }) => body);
    const status = async (payload) =>
      (await app.inject({ method: "POST", url: "/", payload })).statusCode;
    expect([await status([[]]), await status([[[]]])]).toEqual([200, 400]);
  });
});

test("Hono takes a validator as a Standard Schema", async () => {
  const server = serve({ fetch: hono.fetch, hostname: "127.0.0.1", port: 0 });
  onTestFinished(() => server.close());
  await once(server, "listening");
  const url = `http://127.0.0.1:${server.address().port}/items`;
  expect(await post(url, { name: "tea" })).toEqual([200, { added: "tea" }]);
  expect(await post(url, { name: 1 })).toMatchObject([
    400,
    { error: [{ path: ["name"], message: "expected a string, found 1" }] },
  ]);
});

test("Standard JSON Schema gives a copy in draft 7 or 2020-12, and refuses another", () => {
  const schema = { $schema: DRAFT[7], type: "string" };
  const { input, output } = compile(schema)["~standard"].jsonSchema;
  expect([input({ target: "draft-07" }), Object.isFrozen(output({ target: "draft-07" }))]).toEqual([
    schema,
    false,
  ]);
  expect(input({ target: "draft-2020-12" })).toEqual({ ...schema, $schema: DRAFT[2020] });
  expect(() => input({ target: "openapi-3.0" })).toThrow("ask for draft-07 or draft-2020-12");
  expect(compile(true)["~standard"].jsonSchema.input({ target: "draft-2020-12" })).toEqual({});
});
