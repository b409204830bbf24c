import { expect, test } from "vitest";
import { load } from "./load.js";

const { compile } = await load("jsonvet");
const { initTRPC } = await load("@trpc/server");

const user = compile({
  properties: { name: { type: "string" }, boss: { $ref: "#" } },
  required: ["name"],
});
const { router, procedure } = initTRPC.create();
const caller = router({ add: procedure.input(user).mutation(({ input }) => input) }).createCaller(
  {},
);

const ownBoss = { name: "Ada" };
ownBoss.boss = ownBoss;

test("valid input reaches the procedure", async () =>
  expect(await caller.add({ name: "Ada" })).toEqual({ name: "Ada" }));

test("a normaliser gives the procedure the normal form, or refuses", async () => {
  const input = compile({ type: "integer" }).normalizer({ coerce: true, refine: async () => [] });
  const { next } = router({
    next: procedure.input(input).query((call) => call.input + 1),
  }).createCaller({});
  expect(await next("2")).toBe(3);
  await expect(next("two")).rejects.toMatchObject({ code: "BAD_REQUEST" });
});

test("an error's cause has the issues", async () => {
  const { cause } = await caller.add({}).catch((error) => error);
  expect(cause.issues).toEqual(user.validate({}).issues);
});

test.each([
  ["a wrong type", { name: 1 }, "expected a string, found 1"],
  ["a missing member", {}, 'missing required property "name"'],
  ["no end", ownBoss, "nested too deeply"],
])("input with %s is a bad request", (_, input, words) =>
  expect(caller.add(input)).rejects.toMatchObject({
    code: "BAD_REQUEST",
    message: expect.stringContaining(words),
  }),
);
