// The report of `jv diff`, as lines, as JSON, and as problems in the new schema.
import { cut } from "../../errors/display.js";
import { append } from "../../json/collections.js";
import { parsePointer } from "../../json/pointer.js";
import { formatJson } from "../../json/write.js";
import type { painter } from "../../node/pretty.js";
import { excerptAt, type Problem } from "../../node/problem.js";
import { sanitize } from "../../node/sanitize.js";
import { locationOf } from "../../program/place.js";
import { Role } from "../../program/role.js";
import { schemasAt, schemasForPart } from "../../program/subschemas.js";
import { throughReference } from "../../program/trivial.js";
import { everySchema } from "../../resolved/documents.js";
import { withoutFragment } from "../../resources/uri.js";
import type { SchemaChange, SchemaDiff } from "../../tools/diff/comparison.js";
import { Validator } from "../../validator.js";
import type { Schemas } from "../schemas.js";
import { nameOf } from "../sources.js";
import { placedSentence } from "./locations.js";
import { plural } from "./report.js";

const LONGEST_EXAMPLE = 1000;

/** The comparison in one direction. */
export interface DiffDirection extends SchemaDiff {
  readonly name: "narrowed" | "widened";
  readonly undeclared: "absent" | "possible";
  /** The problems of the user's documents that pass one schema and fail the other. */
  readonly documents: readonly Problem[];
}

const MEANING = {
  narrowed: {
    breaking: "some data that was valid is now invalid",
    compatible: "old data stays valid",
  },
  widened: {
    breaking: "some data that was invalid is now valid",
    compatible: "new data was valid before",
  },
};

function exampleText({ example }: SchemaChange): string {
  return cut(formatJson(example, ""), LONGEST_EXAMPLE);
}

function heading({ name, verdict, undeclared }: DiffDirection): string {
  if (verdict === "unknown") return `${name}: unknown`;
  if (verdict === "breaking") return `${name}: yes, ${MEANING[name].breaking}`;
  return `${name}: no, ${MEANING[name].compatible}${undeclared === "absent" ? ", if it has no undeclared members" : ""}`;
}

/** One change of a definition shows at each place that uses it, so those share an entry. */
function entries(changes: readonly SchemaChange[]): string[] {
  const groups = new Map<string, SchemaChange[]>();
  for (const change of changes) append(groups, change.message, change);
  return [...groups.values()].flatMap((group) => {
    const [first, ...others] = group as [SchemaChange, ...SchemaChange[]];
    const isShared = others.length > 2;
    return (isShared ? [first] : group).flatMap((change) => [
      `- at '${change.location}': ${change.message}`,
      ...("example" in change ? [`  example: ${exampleText(change)}`] : []),
      ...(isShared
        ? [
            `  and at ${plural(others.length, "other place")}: ${others.map(({ location }) => `'${location}'`).join(", ")}`,
          ]
        : []),
    ]);
  });
}

/** @param fails Whether this direction fails the run. */
export function directionLines(
  direction: DiffDirection,
  fails: boolean,
  quiet: boolean,
  paint: ReturnType<typeof painter>,
): string[] {
  const details = [
    ...entries(direction.changes),
    ...direction.documents.map((each) => `- ${placedSentence(each)}`),
  ];
  const colour = fails ? "red" : direction.verdict === "compatible" ? "green" : "yellow";
  return [paint(colour, heading(direction)), ...(quiet ? [] : details.map(sanitize))];
}

export function directionJson({ verdict, changes, documents }: DiffDirection): object {
  const listed = documents.map(({ file, pointer, message, excerpt }) => ({
    file,
    line: excerpt?.line,
    column: excerpt?.column,
    location: pointer,
    message,
  }));
  return { verdict, changes, documents: listed.length > 0 ? listed : undefined };
}

/** Builds the function that puts a change at the nearest part of the new schema that alone describes its place. */
export function placing(
  validator: Validator,
  name: string,
  schemas: Schemas,
): (change: SchemaChange, prefix: string) => Problem {
  const { root } = Validator.engineOf(validator).program;
  const written = new Map(everySchema([validator.schema]).map((each) => [each.location, each]));
  return (change, prefix) => {
    let schema = root;
    for (const key of parsePointer(change.location) ?? []) {
      const steps = schemasAt(schema, [], Role.Demand).flatMap((each) => each.steps);
      const [only, second] = schemasForPart(steps, /^\d+$/.test(key) ? Number(key) : key);
      if (only === undefined || second !== undefined) break;
      schema = only;
    }
    const { document, path } =
      written.get(locationOf(throughReference(schema).place)) ?? validator.schema;
    const example = "example" in change ? `; for example, ${exampleText(change)}` : "";
    return {
      file: document === validator.schema.document ? withoutFragment(name) : nameOf(document),
      message: `${prefix}: ${change.message}${example}`,
      pointer: change.location,
      excerpt: excerptAt(schemas.document(document), path, typeof path.at(-1) === "string"),
    };
  };
}
