// What `jv check` knows of Helm charts.
import { basename, dirname, join, resolve } from "node:path";
import type { ParsedDocument } from "../../parsers/document.js";
import { parseDocuments } from "../../parsers/parse.js";
import type { NamedSyntax } from "../../parsers/syntaxes.js";
import { stat } from "../inputs.js";
import { foldersUpFrom } from "../repository.js";
import { urlOf } from "../sources.js";
import type { Association } from "./config.js";

/** The schema beside a chart's values, if there is one. */
export function chartSchemaOf(name: string): Association[] {
  const path = join(dirname(name), "values.schema.json");
  if (basename(name) !== "values.yaml" || !stat(path)?.isFile()) return [];
  // Most were written for the Helm that knew only drafts 4 to 7, and some do not compile in a later one.
  return [{ url: urlOf(path), title: basename(path), draft: "draft-07" }];
}

/** To Helm, values that are empty, or only comments, are an empty mapping. */
export function parseValues(bytes: Buffer, syntax: NamedSyntax | undefined): ParsedDocument[] {
  const documents = parseDocuments(bytes.toString().trim() ? bytes : Buffer.from("{}"), syntax);
  return documents.map((document) => ({ ...document, value: document.value ?? {} }));
}

/** A template is not YAML until it is rendered, though a catalog may know its name. */
export function isChartTemplate(name: string): boolean {
  // Finding the repository's root reads the disk at each level, which few paths are worth.
  if (!resolve(name).includes("templates")) return false;
  return foldersUpFrom(dirname(name)).some(
    (folder) => basename(folder) === "templates" && stat(join(folder, "../Chart.yaml")),
  );
}
