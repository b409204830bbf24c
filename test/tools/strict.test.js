import { compile } from "jsonvet";
import { dropNulls, strict } from "jsonvet/tools";
import { expect, test } from "vitest";
import { folderWith, jv } from "../support/files.js";

import { object, string } from "./schemas.js";

const schema = {
  type: "object",
  allOf: [{ properties: { name: { ...string, description: "Who." } }, required: ["name"] }],
  properties: {
    size: { enum: ["s", "m"] },
    nick: { type: ["string", "null"] },
    parts: { type: "array", uniqueItems: true, items: { $ref: "#" } },
    pet: {
      oneOf: [
        object({ kind: { const: "cat" }, x: { type: "null" } }, ["kind", "x"]),
        object({ kind: { const: "dog" }, x: string }, ["kind"]),
      ],
    },
  },
};

test("closes every object, requires every member, and lists what it lost", () => {
  const result = strict(schema);
  expect(result.schema).toMatchObject({
    required: ["size", "nick", "parts", "pet", "name"],
    additionalProperties: false,
    properties: { name: { description: "Who." }, size: { enum: ["s", "m", null] } },
  });
  expect(JSON.stringify(result.schema)).not.toMatch(/allOf|oneOf|uniqueItems/);
  expect(result.losses.map(({ location }) => location)).toEqual([
    "#/properties/parts/uniqueItems",
    "#/properties/pet/oneOf",
  ]);
});

test("a reply round-trips through dropNulls", () => {
  const inner = { name: "b", size: "s", nick: "n", parts: null, pet: { kind: "cat", x: null } };
  const reply = {
    name: "a",
    size: null,
    nick: null,
    parts: [inner],
    pet: { kind: "dog", x: null },
  };
  const restored = dropNulls(schema, reply);
  expect([
    compile(strict(schema).schema).is(reply),
    compile(schema).is(reply),
    compile(schema).is(restored),
  ]).toEqual([true, false, true]);
  expect(restored).toEqual({
    name: "a",
    nick: null,
    parts: [{ name: "b", size: "s", nick: "n", pet: inner.pet }],
    pet: { kind: "dog" },
  });
});

test("jv strict writes the schema out and the losses apart", async () => {
  const { code, stdout, stderr } = await jv(folderWith({ "s.json": schema }), "strict s.json");
  expect([code, JSON.parse(stdout), stderr.split("\n")[0]]).toEqual([
    0,
    strict(schema).schema,
    "- at '/properties/parts/uniqueItems': uniqueItems cannot be expressed, and is left out",
  ]);
});
