// The report of `jv diff`, in the styles that have a form of their own for it.
import { cut } from "../../errors/display.js";
import { append } from "../../json/collections.js";
import { formatJson } from "../../json/write.js";
import type { painter } from "../../node/pretty.js";
import type { Problem } from "../../node/problem.js";
import { sanitize } from "../../node/sanitize.js";
import type { SchemaChange, SchemaDiff } from "../../tools/diff/comparison.js";
import { placedSentence } from "./locations.js";
import { plural } from "./report.js";

const LONGEST_EXAMPLE = 1000;

/** The comparison in one direction. */
export interface DiffDirection extends SchemaDiff {
  readonly name: "narrowed" | "widened";
  /** The problems of the user's documents that pass one schema and fail the other. */
  readonly documents: readonly Problem[];
}

const MEANING = {
  narrowed: {
    breaking: "some data that was valid is now invalid",
    compatible: "all data that was valid still is",
  },
  widened: {
    breaking: "some data that was invalid is now valid",
    compatible: "all data that is valid now was valid before",
  },
};

export function exampleText({ example }: SchemaChange): string {
  return cut(formatJson(example, ""), LONGEST_EXAMPLE);
}

function heading({ name, verdict }: DiffDirection): string {
  if (verdict === "unknown") return `${name}: unknown`;
  return `${name}: ${verdict === "breaking" ? "yes" : "no"}, ${MEANING[name][verdict]}`;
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
