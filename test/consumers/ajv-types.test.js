// Packages whose own declarations name Ajv's types, used from a program that has jsonvet's.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import ts from "typescript";
import { afterAll, beforeAll, expect, test } from "vitest";
import { typeErrors } from "../support/typescript.js";
import { installProjects } from "./ajv-projects.js";

const scratch = mkdtempSync(join(tmpdir(), "jsonvet-types-"));
const PACKAGES = {
  "@feathersjs/schema": "5",
  "@hookform/resolvers": "7",
  "@jsonforms/core": "3",
  "@rjsf/utils": "5",
  "@rjsf/validator-ajv8": "5",
  "@types/node": "20",
  "@types/react": "18",
  "ajv-formats": "3",
  "express-openapi-validator": "5",
  "react-hook-form": "7",
  "resolvers-5": "npm:@hookform/resolvers@5",
  "schema-utils": "4",
};

beforeAll(() => installProjects(scratch, { real: PACKAGES, overridden: PACKAGES }));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const source = (entry) => `import Ajv, { type JSONSchemaType } from "${entry}";
  import { getValidator } from "@feathersjs/schema";
  import { ajvResolver } from "@hookform/resolvers/ajv";
  import { Actions, createAjv } from "@jsonforms/core";
  import { customizeValidator } from "@rjsf/validator-ajv8";
  import addFormats from "ajv-formats";
  import { middleware } from "express-openapi-validator";
  import { useForm } from "react-hook-form";
  import { ajvResolver as olderResolver } from "resolvers-5/ajv";
  import { validate } from "schema-utils";

  interface User { name: string; age?: number }
  const schema: JSONSchemaType<User> = {
    type: "object",
    properties: { name: { type: "string" }, age: { type: "integer", nullable: true } },
    required: ["name"],
  };
  useForm<User>({ resolver: ajvResolver(schema) });
  useForm<User>({ resolver: olderResolver(schema, { allErrors: true }, { mode: "async" }) });

  export const ajv: Ajv = addFormats(new Ajv()).addKeyword("x");
  export const ofForms: Ajv = createAjv({ strict: false });
  Actions.init({}, {}, undefined, ajv);
  getValidator({ $id: "user", type: "object" }, ajv);
  customizeValidator({ AjvClass: Ajv, ajvOptionsOverrides: { verbose: true } });
  middleware({ apiSpec: "api.yaml", validateRequests: { coerceTypes: "array" } });
  validate({ type: "object" }, {});`;

/** Some of the packages' declarations have errors that are nothing to do with Ajv. */
function errorsIn(project, entry) {
  const folder = join(scratch, project);
  const path = join(folder, "main.ts");
  writeFileSync(path, source(entry));
  const options = {
    module: ts.ModuleKind.Preserve,
    skipLibCheck: false,
    skipDefaultLibCheck: true,
    typeRoots: [join(folder, "node_modules/@types")],
    types: ["node"],
  };
  return typeErrors([path], options).map((error) => error.replaceAll(folder, ""));
}

test("jsonvet's types add no error to a program or to its packages' declarations", () => {
  const withAjv = errorsIn("real", "ajv");
  expect(withAjv.filter((error) => !error.includes("node_modules"))).toEqual([]);
  expect({
    beside: errorsIn("real", "jsonvet/ajv"),
    overridden: errorsIn("overridden", "ajv"),
    both: errorsIn("overridden", "jsonvet/ajv"),
  }).toEqual({ beside: withAjv, overridden: withAjv, both: withAjv });
});
