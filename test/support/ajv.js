import { createRequire } from "node:module";
import Ajv from "ajv";
import Ajv2019 from "ajv/dist/2019.js";
import Ajv2020 from "ajv/dist/2020.js";
import Ajv4 from "ajv-draft-04";
import addFormats from "ajv-formats";

const draft6 = createRequire(import.meta.url)("ajv/dist/refs/json-schema-draft-06.json");

/** Real Ajv, of the class for the schema's draft, with its formats. */
export function ajvFor({ $schema = "" }, options = {}) {
  const classes = { "draft-04": Ajv4, "2019-09": Ajv2019, "2020-12": Ajv2020 };
  const Class = Object.entries(classes).find(([draft]) => $schema.includes(draft))?.[1] ?? Ajv;
  const ajv = addFormats(new Class({ strict: false, logger: false, ...options }));
  return $schema.includes("draft-06") ? ajv.addMetaSchema(draft6) : ajv;
}
