import { expect, test } from "vitest";
import { load } from "./load.js";

const { compile } = await load("jsonvet");
const { Hono } = await load("hono");
const { sValidator } = await load("@hono/standard-validator");

const user = compile({
  properties: { name: { type: "string" }, boss: { $ref: "#" } },
  required: ["name"],
});
const app = new Hono().post("/", sValidator("json", user), (context) =>
  context.json(context.req.valid("json")),
);

async function post(body) {
  const headers = { "content-type": "application/json" };
  const response = await app.request("/", { method: "POST", headers, body });
  return [response.status, await response.json()];
}

test("a valid body reaches the handler", async () =>
  expect(await post('{"name":"Ada"}')).toEqual([200, { name: "Ada" }]));

test.each([
  ["a wrong type", '{"name":1}', { path: ["name"], message: "expected a string, found 1" }],
  ["a missing member", "{}", { path: ["name"], keyword: "required" }],
  [
    "600 levels",
    `${'{"name":"a","boss":'.repeat(600)}1${"}".repeat(600)}`,
    { message: expect.stringContaining("too deeply") },
  ],
])("a body with %s gets a 400", async (_, body, issue) =>
  expect(await post(body)).toMatchObject([400, { error: [issue] }]),
);

test("a normaliser takes a query and a form", async () => {
  const properties = { page: { type: "integer" }, all: { type: "boolean", default: false } };
  const search = compile({ properties }).normalizer({ coerce: "form", defaults: true });
  const answer = (part) => [
    sValidator(part, search),
    (context) => context.json(context.req.valid(part)),
  ];
  const pages = new Hono().get("/", ...answer("query")).post("/", ...answer("form"));
  const body = new URLSearchParams("page=&all=on");
  expect(await (await pages.request("/?page=2")).json()).toEqual({ page: 2, all: false });
  expect(await (await pages.request("/", { method: "POST", body })).json()).toEqual({ all: true });
  expect((await pages.request("/?page=two")).status).toBe(400);
});
