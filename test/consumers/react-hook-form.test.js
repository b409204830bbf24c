import { describe, expect, test } from "vitest";
import { nest } from "../support/values.js";
import { load } from "./load.js";

const { compile } = await load("jsonvet");
const { en } = await load("jsonvet/locales/form");

const needs = (...required) => ({ required });
const closed = { properties: { name: {} }, required: ["name"], additionalProperties: false };

// The older two lose an error with an empty path, each in its own way.
describe.each([
  ["react-hook-form", "@hookform/resolvers"],
  ["react-hook-form", "resolvers-5"],
  ["react-hook-form", "resolvers-5.4"],
  ["react-hook-form-7.80", "resolvers-5"],
])("%s with %s", async (library, resolvers) => {
  const { createFormControl } = await load(library);
  const { standardSchemaResolver } = await load(`${resolvers}/standard-schema`);

  const formFor = (schema, defaultValues) =>
    createFormControl({
      resolver: standardSchemaResolver(compile(schema)),
      defaultValues,
    });
  const submit = (form) =>
    new Promise((resolve, reject) => {
      const onValid = (submitted) => resolve({ submitted });
      form
        .handleSubmit(onValid, (errors) => resolve({ errors }))()
        .catch(reject);
    });

  test("a form is submitted once its error is corrected", async () => {
    const form = formFor({ minProperties: 1 }, {});
    expect(await submit(form)).toHaveProperty(
      "errors.form.message",
      expect.stringContaining("at least 1"),
    );
    form.setValue("age", 7);
    expect(await submit(form)).toEqual({ submitted: { age: 7 } });
  });

  test.each([
    [{ properties: { age: { minimum: 18 } } }, { age: 7 }, ["age"]],
    [needs("age"), { age: undefined }, ["age"]],
    [{ properties: { lines: { items: needs("sku") } } }, { lines: [{}] }, ["lines.0.sku"]],
    [{ dependentRequired: { card: ["cvc"] } }, { card: "1" }, ["cvc"]],
    [{ ...needs("a", "b"), errorMessage: { required: "fill this in" } }, {}, ["a", "b"]],
    [{ minProperties: 1, ...needs("a", "b"), errorMessage: "incomplete" }, {}, ["a", "b"]],
    [{ anyOf: [needs("email"), needs("phone")] }, {}, ["email", "phone"]],
    [closed, { nmae: "a" }, ["name"]],
    [{ not: needs("a", "b") }, { a: 1, b: 1 }, ["a"]],
    [{ oneOf: [needs("a"), needs("b")] }, { a: 1, b: 1 }, ["a"]],
    [{ maxProperties: 0, errorMessage: "too many" }, { a: 1 }, ["form"]],
    [false, {}, ["form"]],
    ...["root", "constructor", "toString", "prototype", "", "."].map((name) => [
      needs(name),
      {},
      ["form"],
    ]),
  ])("%j stops %j, with errors at %j", async (schema, values, fields) => {
    const result = await submit(formFor(schema, values));
    for (const field of fields) expect(result).toHaveProperty(`errors.${field}.message`);
  });

  test("a normaliser submits typed text as its values, once an async check passes", async () => {
    const properties = { seats: { type: "integer" }, site: { format: "uri" }, name: {} };
    const signup = compile({ properties, required: ["name"] }, { assertFormat: true }).normalizer({
      coerce: "form",
      messages: en,
      refine: async ({ name }) => (name === "admin" ? [{ path: ["name"], message: "taken" }] : []),
    });
    const form = createFormControl({
      resolver: standardSchemaResolver(signup),
      defaultValues: { seats: "2", site: "", name: "" },
    });
    expect(await submit(form)).toHaveProperty("errors.name.message", "This field is required.");
    form.setValue("name", "admin");
    expect(await submit(form)).toHaveProperty("errors.name.message", "taken");
    form.setValue("name", "ada");
    expect(await submit(form)).toEqual({ submitted: { seats: 2, name: "ada" } });
  });

  test("values that are too deep stop the form", async () => {
    const form = formFor(
      { additionalProperties: { $ref: "#" } },
      nest(600, (a) => ({ a }), {}),
    );
    expect(await submit(form)).toHaveProperty(
      "errors.form.message",
      expect.stringContaining("too deeply"),
    );
  });
});
