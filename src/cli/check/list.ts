// `jv check --list`: each file with the schema that it gets and from where, or why it gets none.
import { excerptAt, problemOf } from "../../node/problem.js";
import { sanitize, sanitizedJson } from "../../node/sanitize.js";
import type { ParsedDocument } from "../../parsers/document.js";
import type { Printer } from "../streams.js";
import { isChartTemplate } from "./charts.js";
import { schemaName } from "./checkers.js";
import { type CheckContext, type Match, saysNone } from "./choice.js";
import { checkByNearest } from "./nearest.js";
import { linesMayNameSchemas } from "./prepare.js";
import type { PreparedFile } from "./turns.js";

interface Listing {
  /** Where the document starts, if its file has several. */
  line?: number | undefined;
  schema: string | null;
  source?: Match["source"];
  /** The other schemas that match the file's name. */
  others?: string[];
  /** Why there is no one schema. */
  reason?: string | undefined;
}

const SOURCES = {
  file: "the file itself",
  configuration: "the configuration",
  chart: "its chart",
  catalog: "the catalog",
};

function none(reason: string): Listing {
  return { schema: null, reason };
}

/** @param document Needed only to choose between a catalog's schemas. */
async function listingOf(
  { input: { name }, chooser }: PreparedFile,
  { catalogs }: CheckContext,
  match: Match | undefined,
  document?: ParsedDocument,
): Promise<Listing> {
  if (match === undefined) {
    if (isChartTemplate(name)) return none("it is a template of a chart");
    const isUnsure = catalogs.problems.length > 0;
    return none(
      `it names none, and ${isUnsure ? "a catalog cannot be loaded" : "none goes with its name"}`,
    );
  }
  const { source, associations } = match;
  if (saysNone(match)) return { ...none(`${SOURCES[source]} says "none"`), source };
  const names = associations.map(({ url }) => schemaName(url));
  if (names.length === 1) return { schema: names[0] ?? null, source };
  const candidates = source === "catalog" && document ? await chooser.candidates(match) : [];
  const [, nearest] = document ? checkByNearest(candidates, name, document) : [];
  const [schema = null] = nearest ? names.splice(candidates.indexOf(nearest), 1) : [];
  const reason = schema === null ? `several in ${SOURCES[source]} match` : undefined;
  return { schema, source, others: names, reason };
}

async function listingsOf(file: PreparedFile, context: CheckContext): Promise<Listing[]> {
  const { input, chooser, task } = file;
  switch (task.kind) {
    case "not data":
      return input.byGlob ? [none("it is not data")] : [];
    case "skip":
      return [await listingOf(file, context, task.match)];
    case "lines":
      if (task.match === undefined && linesMayNameSchemas(input.name, chooser))
        return [none("each line may name its own")];
      return [await listingOf(file, context, task.match)];
    case "unparsed": {
      const match = await chooser.byName();
      if (match && !saysNone(match)) return [await listingOf(file, context, match)];
      return [
        none(`it fails, since it cannot be parsed: ${problemOf(input.name, task.error).message}`),
      ];
    }
    case "documents":
      return Promise.all(
        [...task.matches].map(async ([document, match]) => ({
          line: task.matches.size > 1 ? excerptAt(document, [])?.line : undefined,
          ...(await listingOf(file, context, match, document)),
        })),
      );
  }
}

function lineOf(file: string, { line, schema, source, others, reason }: Listing): string {
  const place = line === undefined ? file : `${file}:${line}`;
  const what = schema && source ? `${schema}, from ${SOURCES[source]}` : `no schema: ${reason}`;
  const rest = others ? `${schema ? ", which also has" : ":"} ${others.join(", ")}` : "";
  return sanitize(`${place}: ${what}${rest}`);
}

export async function listFile(
  file: PreparedFile,
  context: CheckContext,
  output: Printer,
): Promise<void> {
  const { name } = file.input;
  const asJson = context.options.style === "json";
  for (const listing of await listingsOf(file, context))
    output.line(asJson ? sanitizedJson({ file: name, ...listing }, "") : lineOf(name, listing));
}
