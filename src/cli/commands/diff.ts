import { parsePointer } from "../../json/pointer.js";
import { findProblems } from "../../node/find-problems.js";
import { painter } from "../../node/pretty.js";
import { excerptAt, type Problem } from "../../node/problem.js";
import { sanitizedJson } from "../../node/sanitize.js";
import { parseDocuments } from "../../parsers/parse.js";
import { syntaxOfInstance } from "../../parsers/syntaxes.js";
import { locationOf } from "../../program/place.js";
import { Role } from "../../program/role.js";
import { schemasAt } from "../../program/subschemas.js";
import { everySchema } from "../../resolved/documents.js";
import { compare, type SchemaChange } from "../../tools/diff/comparison.js";
import { Validator } from "../../validator.js";
import { eachInput, expand } from "../each-file.js";
import { readInput, stat } from "../inputs.js";
import {
  type DiffDirection,
  directionJson,
  directionLines,
  exampleText,
} from "../reports/changes.js";
import { takesColour } from "../reports/pretty.js";
import { schemaOutcome } from "../reports/report.js";
import { styleOf, Verdicts } from "../reports/verdicts.js";
import { revisionNamed } from "../revision.js";
import type { Schemas } from "../schemas.js";
import { nameOf } from "../sources.js";
import { isStandardInput } from "../standard-input.js";
import { UsageError } from "../usage-error.js";
import type { CommandContext } from "./context.js";

/** Where BEFORE is read from. A file of that name wins over a revision. */
function sourceOfOld(
  before: string,
  after: string,
  schemas: Schemas,
): [name: string, schemas: Schemas] {
  const isDirect =
    isStandardInput(before) ||
    /^(https?|file|urn):/.test(before) ||
    [before, before.replace(/#.*/s, "")].some((name) => stat(name)?.isDirectory() === false);
  if (isDirect) return [before, schemas];
  const revision = revisionNamed(before, after);
  if (revision === undefined)
    throw new UsageError(`${before} is neither a file nor a Git revision`);
  return [revision.name, schemas.reading(revision)];
}

/** The problems of the documents that pass only the first validator, and of those that pass only the second. */
async function evidence(
  names: readonly string[],
  validators: readonly [Validator, Validator],
  { options }: CommandContext,
  verdicts: Verdicts,
): Promise<[Problem[], Problem[]]> {
  const found: [Problem[], Problem[]] = [[], []];
  await eachInput(await expand(names), "instance", verdicts, ({ name }) => {
    for (const document of parseDocuments(
      readInput(name),
      options.syntax ?? syntaxOfInstance(name),
    )) {
      const [wasValid, isValid] = validators.map(({ is }) => is(document.value));
      if (wasValid === isValid) continue;
      const { problems } = findProblems(validators[wasValid ? 1 : 0].validate, name, document);
      found[wasValid ? 0 : 1].push(...problems);
    }
  });
  return found;
}

/** Builds the function that puts a change at the nearest part of the new schema that describes its place. */
function placing(
  validator: Validator,
  name: string,
  schemas: Schemas,
): (change: SchemaChange, prefix: string) => Problem {
  const { root } = Validator.engineOf(validator).program;
  const written = new Map(everySchema([validator.schema]).map((each) => [each.location, each]));
  return (change, prefix) => {
    const path = (parsePointer(change.location) ?? []).map((key) =>
      /^\d+$/.test(key) ? Number(key) : key,
    );
    let schema = root;
    for (let length = 1; length <= path.length; length++)
      schema = schemasAt(root, path.slice(0, length), Role.Demand)[0] ?? schema;
    const { document, path: steps } = written.get(locationOf(schema.place)) ?? validator.schema;
    const example = "example" in change ? `; for example, ${exampleText(change)}` : "";
    return {
      file: document === validator.schema.document ? name.replace(/#.*/s, "") : nameOf(document),
      message: `${prefix}: ${change.message}${example}`,
      pointer: change.location,
      excerpt: excerptAt(schemas.document(document), steps, typeof steps.at(-1) === "string"),
    };
  };
}

export async function runDiff(context: CommandContext): Promise<number> {
  const { options, schemas, output } = context;
  const [before, after, ...documents] = options.operands;
  if (before === undefined || after === undefined)
    throw new UsageError("jv diff needs BEFORE and AFTER");
  const style = styleOf(options, output);
  const hasOwnForm = !["github", "sarif", "junit"].includes(style);
  const verdicts = new Verdicts(
    { ...options, style: style === "pretty" ? "simple" : style },
    output,
    "schema",
  );
  const compile = (shown: string, name: string, source: Schemas): Promise<Validator | undefined> =>
    source
      .compile(name)
      .catch((error) => void verdicts.add(schemaOutcome(shown, source.problems(name, error))));
  const older = await compile(before, ...sourceOfOld(before, after, schemas));
  const newer = await compile(after, after, schemas);
  if (older === undefined || newer === undefined) return verdicts.end();

  const [lost, gained] = await evidence(documents, [older, newer], context, verdicts);
  const { undeclared, direction, quiet = false } = options;
  const directionOf = (
    name: DiffDirection["name"],
    from: Validator,
    to: Validator,
    documents: Problem[],
  ): DiffDirection => {
    const { verdict, changes } = compare(from, to, {
      undeclared,
      wording: name,
      hasSameCode: true,
    });
    return { name, verdict: documents.length > 0 ? "breaking" : verdict, changes, documents };
  };
  const both = [
    directionOf("narrowed", older, newer, lost),
    directionOf("widened", newer, older, gained),
  ];
  const fails = ({ name, verdict }: DiffDirection): boolean =>
    verdict !== "compatible" && direction !== (name === "narrowed" ? "widening" : "narrowing");
  const valid = !both.some(fails);

  if (style === "json") {
    const results = Object.fromEntries(both.map((each) => [each.name, directionJson(each)]));
    output.line(
      sanitizedJson({ role: "diff", file: after, before, valid, undeclared, ...results }, ""),
    );
  } else if (hasOwnForm) {
    const paint = painter(style === "pretty" && takesColour(output));
    for (const each of both)
      output.line(directionLines(each, fails(each), quiet, paint).join("\n"));
  } else {
    const place = placing(newer, after, schemas);
    const problemsOf = ({ name, changes, documents }: DiffDirection): Problem[] => [
      ...changes.map((change) => place(change, name)),
      ...documents,
    ];
    const [problems, warnings] = [both.filter(fails), both.filter((each) => !fails(each))].map(
      (some) => some.flatMap(problemsOf),
    );
    verdicts.add({
      role: "diff",
      name: after,
      valid,
      scope: "single",
      problems: problems ?? [],
      warnings,
    });
  }
  return verdicts.end() || (valid ? 0 : 1);
}
