import { valueAt } from "../../json/pointer.js";
import { findProblems } from "../../node/find-problems.js";
import { painter } from "../../node/pretty.js";
import type { Problem } from "../../node/problem.js";
import { sanitizedJson } from "../../node/sanitize.js";
import { parseDocuments } from "../../parsers/parse.js";
import { syntaxOfInstance } from "../../parsers/syntaxes.js";
import { withoutFragment } from "../../resources/uri.js";
import { compare } from "../../tools/diff/comparison.js";
import type { Validator } from "../../validator.js";
import { eachInput, expand } from "../each-file.js";
import { readInput, stat } from "../inputs.js";
import { type DiffDirection, directionJson, directionLines, placing } from "../reports/changes.js";
import { takesColour } from "../reports/pretty.js";
import { plural, schemaOutcome } from "../reports/report.js";
import { styleOf, Verdicts } from "../reports/verdicts.js";
import { revisionNamed } from "../revision.js";
import type { Schemas } from "../schemas.js";
import { isStandardInput } from "../standard-input.js";
import { warn } from "../streams.js";
import { UsageError } from "../usage-error.js";
import type { CommandContext } from "./context.js";

/** A schema's name, and where it is read from. */
type Side = readonly [name: string, schemas: Schemas];

/** A file wins over a revision of the same name. */
function isFileOrUrl(operand: string): boolean {
  const isFile = (name: string): boolean => stat(name)?.isDirectory() === false;
  return (
    isStandardInput(operand) ||
    /^(https?|file|urn):/.test(operand) ||
    isFile(operand) ||
    isFile(withoutFragment(operand))
  );
}

function sidesOf(before: string, after: string, schemas: Schemas): [Side, Side] {
  const inGit = (operand: string, usual: string): Side | undefined => {
    const revision = isFileOrUrl(operand) ? undefined : revisionNamed(operand, usual);
    return revision && [revision.name, schemas.reading(revision)];
  };
  const newer = (after.includes(":") && inGit(after, after)) || ([after, schemas] as const);
  const older = inGit(before, newer[0]);
  if (older === undefined && !isFileOrUrl(before))
    throw new UsageError(`${before} is neither a file nor a Git revision`);
  return [older ?? [before, schemas], newer];
}

/** Read as a schema, a whole description takes anything, so no change of it could fail. */
function refuseOpenApi(operand: string, { schema }: Validator): void {
  if (schema.path.length === 0 && typeof valueAt(schema.value, ["openapi"]) === "string")
    throw new UsageError(
      `${operand} is an OpenAPI description; name one schema in it, as in FILE#/components/schemas/Pet`,
    );
}

/** The problems of the documents that pass only the first validator, and of those that pass only the second. */
async function evidence(
  names: readonly string[],
  validators: readonly [Validator, Validator],
  { options }: CommandContext,
  verdicts: Verdicts,
): Promise<[Problem[], Problem[]]> {
  const found: [Problem[], Problem[]] = [[], []];
  let [count, neither] = [0, 0];
  await eachInput(await expand(names), "instance", verdicts, ({ name }) => {
    for (const document of parseDocuments(
      readInput(name),
      options.syntax ?? syntaxOfInstance(name),
    )) {
      const [wasValid, isValid] = validators.map(({ is }) => is(document.value));
      count++;
      if (!wasValid && !isValid) neither++;
      if (wasValid === isValid) continue;
      const { problems } = findProblems(validators[wasValid ? 1 : 0].validate, name, document);
      found[wasValid ? 0 : 1].push(...problems);
    }
  });
  if (names.length > 0)
    warn(
      `${plural(count, "document")} tried${neither > 0 ? `, of which ${neither} failed both schemas` : ""}`,
    );
  return found;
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
  const compile = (shown: string, [name, source]: Side): Promise<Validator | undefined> =>
    source
      .compile(name)
      .catch((error) => void verdicts.add(schemaOutcome(shown, source.problems(name, error))));
  const [oldSide, newSide] = sidesOf(before, after, schemas);
  const older = await compile(before, oldSide);
  const newer = await compile(after, newSide);
  if (older === undefined || newer === undefined) return verdicts.end();
  refuseOpenApi(after, newer);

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
    return {
      name,
      undeclared,
      verdict: documents.length > 0 ? "breaking" : verdict,
      changes,
      documents,
    };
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
    const place = placing(newer, ...newSide);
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
