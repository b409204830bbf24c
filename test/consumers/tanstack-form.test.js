import { expect, test } from "vitest";
import { load } from "./load.js";

const { compile } = await load("jsonvet");
const { FieldApi, FormApi } = await load("@tanstack/form-core");

function formFor(schema) {
  const submitted = [];
  const form = new FormApi({
    defaultValues: {},
    validators: { onChange: compile(schema) },
    onSubmit: ({ value }) => submitted.push(value),
  });
  form.mount();
  const age = new FieldApi({ form, name: "age" });
  age.mount();
  return { form, age, submitted };
}

test.each([
  [{ required: ["age"] }, ['missing required property "age"']],
  [{ required: ["name", "age"], errorMessage: { required: "fill this in" } }, ["fill this in"]],
  [
    { anyOf: [{ required: ["born"] }, { required: ["age"] }] },
    ['missing one of the properties "born", "age"'],
  ],
  [{ minProperties: 1 }, []],
])("%j stops an empty form, and the field shows %j", async (schema, messages) => {
  const { form, age, submitted } = formFor(schema);
  await form.handleSubmit();
  expect([submitted, age.state.meta.errors.map(({ message }) => message)]).toEqual([[], messages]);

  form.setFieldValue("name", "Ada");
  age.handleChange(36);
  await form.handleSubmit();
  expect(submitted).toEqual([{ name: "Ada", age: 36 }]);
});

test("a normaliser takes typed text, and an async check stops the form", async () => {
  const person = compile({ properties: { age: { type: "integer" } } }).normalizer({
    coerce: "form",
    refine: async ({ age }) => (age < 18 ? [{ path: ["age"], message: "too young" }] : []),
  });
  const submitted = [];
  const form = new FormApi({
    defaultValues: { age: "7" },
    validators: { onSubmitAsync: person },
    onSubmit: async ({ value }) => submitted.push((await person(value)).value),
  });
  form.mount();
  const age = new FieldApi({ form, name: "age" });
  age.mount();
  await form.handleSubmit();
  expect(age.state.meta.errors).toMatchObject([{ message: "too young" }]);
  age.handleChange("36");
  await form.handleSubmit();
  expect(submitted).toEqual([{ age: 36 }]);
});
