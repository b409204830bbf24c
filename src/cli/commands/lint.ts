import { display } from "../../errors/display.js";
import { append } from "../../json/collections.js";
import { formatPointer } from "../../json/pointer.js";
import { excerptAt, type Problem } from "../../node/problem.js";
import type { ParsedDocument } from "../../parsers/document.js";
import * as tools from "../../tools/index.js";
import { faultInRules } from "../../tools/lint/finding.js";
import { eachSchema, expand } from "../each-file.js";
import { schemaOutcome } from "../reports/report.js";
import { Verdicts } from "../reports/verdicts.js";
import { UsageError } from "../usage-error.js";
import { compileWhole } from "../whole-schemas.js";
import type { CommandContext } from "./context.js";

/** How many of a repeated finding's other lines are named. */
const MOST_LINES = 5;

/** Merges the problems that have the same message into one, which lists the others' lines. */
function grouped(problems: readonly Problem[]): Problem[] {
  const groups = new Map<string, Problem[]>();
  for (const problem of problems) append(groups, problem.message, problem);
  return [...groups.values()].map((group) => {
    // No group is empty.
    const [first, ...others] = group as [Problem, ...Problem[]];
    if (others.length === 0) return first;
    const lines = [...new Set(others.flatMap(({ excerpt }) => excerpt?.line ?? []))];
    const shown = lines.slice(0, MOST_LINES).join(", ") + (lines.length > MOST_LINES ? ", …" : "");
    const where = shown && `, at line${lines.length > 1 ? "s" : ""} ${shown}`;
    return { ...first, message: `${first.message} (and ${others.length} more${where})` };
  });
}

/** One finding for each name, however often its object has it. */
function repeatedNameFindings(document: ParsedDocument | undefined): tools.Finding[] {
  const repeated = document?.repeatedNames?.(Infinity) ?? [];
  const paths = new Map(repeated.map(({ path }) => [formatPointer(path), path]));
  return [...paths.values()].map((path) => ({
    rule: "repeated-name",
    message: `the name ${display.value(path.at(-1))} is repeated, and only its last value counts`,
    path,
  }));
}

export async function runLint({ options, schemas, output }: CommandContext): Promise<number> {
  const { disabledRules } = options;
  const fault = faultInRules(disabledRules);
  if (fault !== undefined) throw new UsageError(`--disable: ${fault}`);
  const style = options.style ?? "pretty";
  const verdicts = new Verdicts({ ...options, style }, output, "schema");
  await eachSchema(await expand(options.operands), schemas, verdicts, async (name) => {
    const validator = await compileWhole(name, schemas, await schemas.compiler());
    const document = schemas.document(validator.schema.document);
    const findings = [...repeatedNameFindings(document), ...tools.lint(validator)].filter(
      ({ rule }) => !disabledRules.includes(rule),
    );
    const each: Problem[] = findings.map(({ rule, message, path }) => ({
      file: name,
      message: `${message} [${rule}]`,
      pointer: formatPointer(path),
      excerpt: excerptAt(document, path, typeof path.at(-1) === "string"),
    }));
    each.sort((a, b) => (a.excerpt?.start ?? 0) - (b.excerpt?.start ?? 0));
    const problems = style === "pretty" || style === "simple" ? grouped(each) : each;
    verdicts.add(schemaOutcome(name, problems));
  });
  return verdicts.end();
}
