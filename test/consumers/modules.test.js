import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../support/files.js";
import { load, MODULES } from "./load.js";

test("Rolldown builds a form's module, and react-hook-form takes it", async () => {
  const [{ rolldown }, { default: jsonvet }] = [await load("rolldown"), await load("jsonvet/vite")];
  const folder = folderWith({
    "main.js": 'export { default } from "./booking.schema.js";',
    "booking.schema.json": { properties: { seats: { type: "integer" } }, required: ["name"] },
  });
  const plugins = [jsonvet({ normalize: { coerce: "form" }, messages: "form/en" })];
  const build = await rolldown({ input: join(folder, "main.js"), plugins });
  const file = join(MODULES, "booking.mjs");
  writeFileSync(file, (await build.generate()).output[0].code);

  const { createFormControl } = await load("react-hook-form");
  const { standardSchemaResolver } = await load("@hookform/resolvers/standard-schema");
  const form = createFormControl({
    resolver: standardSchemaResolver((await load(file)).default),
    defaultValues: { name: "", seats: "2" },
  });
  const submit = () => new Promise((resolve) => form.handleSubmit(resolve, resolve)());
  expect(await submit()).toMatchObject({ name: { message: "This field is required." } });
  form.setValue("name", "Ada");
  expect(await submit()).toEqual({ name: "Ada", seats: 2 });
});
