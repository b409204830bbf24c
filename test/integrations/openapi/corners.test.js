import { strict } from "jsonvet/tools";
import { expect, test } from "vitest";
import { at, expectVerdicts, messages, ref, select } from "./descriptions.js";

const kind = (...values) => ({ properties: { kind: { enum: values } } });
const discriminator = { propertyName: "kind" };

test("a parent that allows no tag refuses every object, with an issue", () => {
  const schemas = { Pet: { ...kind(), discriminator }, Cat: { allOf: [ref("Pet")] } };
  expect(messages(at("3.1.0", schemas, "Pet", select), { kind: 1 })).toHaveLength(1);
});

test("tags are offered in the order of the shortest list", () => {
  const schemas = {
    Pet: { oneOf: [ref("Cat")], discriminator },
    Cat: { allOf: [kind("a", "b", "c"), kind("a", "b", "d"), kind("b", "a")] },
  };
  const [message] = messages(at("3.1.0", schemas, "Pet", select), { kind: "z" });
  expect(message).toContain('"b", "a"');
});

test("loose nullable lets null through beside $recursiveRef", () => {
  const List = {
    $schema: "https://json-schema.org/draft/2019-09/schema",
    $id: "urn:test:list",
    type: "object",
    properties: { next: { $recursiveRef: "#", nullable: true } },
  };
  expectVerdicts(
    at("3.1.0", { List }, "List", { nullable: "loose" }),
    [{ next: null }],
    [{ next: 1 }],
  );
});

test("strict keeps the bounds of both unions beside a loose nullable", () => {
  const Code = {
    nullable: true,
    oneOf: [{ type: "string", minLength: 2 }, { type: "number" }],
    anyOf: [{ type: "string", maxLength: 5 }, { type: "boolean" }],
  };
  const { schema } = strict(at("3.0.3", { Code }, "Code", { nullable: "loose" }));
  expect(schema.properties.value.anyOf).toEqual([
    { type: "string", minLength: 2, maxLength: 5 },
    { type: "null" },
  ]);
});

test("a pointer may lead through a member named id", () => {
  expectVerdicts(at("3.1.0", { A: { id: { type: "string" } } }, "A/id"), ["a"], [1]);
});
