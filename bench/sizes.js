// The sizes of standalone modules, beside those of Ajv and ata-validator.
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { compile } from "../dist/index.js";
import { standalone } from "../dist/tools/index.js";
import { bundleOf, twentySchemas } from "./bundles.js";
import { TEN_FIELDS } from "./forms.js";
import { printTable } from "./print.js";

const here = (path) => fileURLToPath(new URL(path, import.meta.url));
const kilobytes = async (...given) => (await bundleOf(...given)).size / 1000;

async function ofAjv(allErrors) {
  const { default: Ajv } = await import("ajv");
  const { default: addFormats } = await import("ajv-formats");
  const { default: write } = await import("ajv/dist/standalone/index.js");
  const ajv = addFormats(
    new Ajv({ allErrors, messages: allErrors, code: { source: true, esm: true } }),
  );
  return kilobytes([write(ajv, ajv.compile(TEN_FIELDS))], "default", here("."));
}

async function ofAta(abortEarly) {
  const { toStandaloneModule } = await import("ata-validator/build");
  return kilobytes(
    [toStandaloneModule(TEN_FIELDS, { format: "esm", abortEarly })],
    abortEarly ? "isValid" : "validate",
  );
}

export async function benchSizes() {
  const ours = (options) => [standalone(TEN_FIELDS, options).code];
  const asForm = { messages: "form/en", normalize: { coerce: "form", defaults: true } };
  printTable("A module for a ten-field form, bundled and gzipped: KB", [
    ["", "verdict", "with issues"],
    ["jsonvet", await kilobytes(ours(), "is"), await kilobytes(ours(), "default")],
    ["target", 2.5, 8],
    ["jsonvet, reading a form", "", await kilobytes(ours(asForm), "default")],
    ["Ajv", await ofAjv(false), await ofAjv(true)],
    ["ata", await ofAta(true), await ofAta(false)],
  ]);
  if (!existsSync(here("../../shared/corpus"))) return;
  const modules = twentySchemas(here("../../shared")).map(
    (schema) => standalone(compile(schema, { assertFormat: false })).code,
  );
  const [verdicts, whole] = [await kilobytes(modules, "is"), await kilobytes(modules, "default")];
  printTable("Modules for 20 real schemas, in one bundle: KB", [
    ["", "verdicts", "with issues", "ratio", "target"],
    ["jsonvet", verdicts, whole, whole / verdicts, 2],
  ]);
}
