import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { compile } from "../../compile.js";
import { issueLine } from "../../errors/issue.js";
import { messageOf } from "../../errors/schema-error.js";
import { type Excerpt, excerptAt, messageWithFlags } from "../../node/problem.js";
import { sanitize } from "../../node/sanitize.js";
import { parseDocument } from "../../parsers/parse.js";
import { syntaxOf } from "../../parsers/syntaxes.js";
import type { Validator } from "../../validator.js";
import { expand } from "../each-file.js";
import { type Input, readInput } from "../inputs.js";
import { fileSummary } from "../instances.js";
import { DRAFTS } from "../options.js";
import type { Outcome } from "../reports/report.js";
import { styleOf, Verdicts } from "../reports/verdicts.js";
import { warn } from "../streams.js";
import { UsageError } from "../usage-error.js";
import type { CommandContext } from "./context.js";

const testFile = compile({
  type: "array",
  items: {
    type: "object",
    required: ["schema", "tests"],
    properties: {
      description: { type: "string" },
      assertFormat: { type: "boolean" },
      tests: {
        type: "array",
        items: {
          type: "object",
          required: ["data", "valid"],
          properties: { description: { type: "string" }, valid: { type: "boolean" } },
        },
      },
    },
  },
} as const);

/** What came of one test, or of a file that holds none that can be run. */
interface TestResult {
  /** The descriptions of its group and of itself. */
  titles: string[];
  /** What is wrong; nothing if it passes. */
  lines: string[];
  /** Finds where it is written, which the default style does not show. */
  locate?: () => Excerpt | undefined;
}

function resultOf(
  validator: Validator | Error,
  data: unknown,
  valid: boolean,
): Omit<TestResult, "titles"> {
  try {
    if (validator instanceof Error) throw validator;
    const result = validator.validate(data);
    if (result.valid === valid) return { lines: [] };
    if (result.valid) return { lines: ["expected invalid, but it is valid"] };
    const lines = [
      "expected valid, but it is not",
      ...result.issues.map((issue) => issueLine(issue)),
    ];
    return { lines };
  } catch (error) {
    return { lines: messageWithFlags(error).split("\n") };
  }
}

async function runFile(
  { name, fault }: Input,
  { options, schemas }: CommandContext,
): Promise<TestResult[]> {
  if (fault !== undefined) throw new Error(fault);
  const document = parseDocument(readInput(name), options.syntax ?? syntaxOf(name));
  const groups = testFile.assert(document.value);
  // The official suite says which draft its schemas are in, and where formats assert, by folder.
  const path = resolve(name).replaceAll("\\", "/");
  const defaultDraft = options.draft ?? DRAFTS.get(/.*\/draft(\d+)[\d-]*\//.exec(path)?.[1] ?? "");
  const formats = options.assertFormat || path.includes("/optional/format/") || undefined;
  const assertContent = options.assertContent || path.endsWith("/optional/content.json");
  const url = `${pathToFileURL(name).href}?schema`;
  const results: TestResult[] = [];
  for (const [index, group] of groups.entries()) {
    const { description = `group ${index + 1}`, schema, tests, assertFormat = formats } = group;
    const compiler = await schemas.compiler({ defaultDraft, assertFormat, assertContent });
    const validator = await compiler
      .addResource(url, schema)
      .compileAsync(url)
      .catch((error: Error) => error);
    for (const [number, each] of tests.entries()) {
      results.push({
        titles: [description, each.description ?? `test ${number + 1}`],
        locate: () => excerptAt(document, [index, "tests", number, "data"]),
        ...resultOf(validator, each.data, each.valid),
      });
    }
  }
  return results;
}

function unreadable(error: unknown): TestResult[] {
  const message = messageOf(error).replace(
    "the data does not match the schema",
    "it is not a list of test groups",
  );
  return [{ titles: [], lines: message.split("\n") }];
}

function outcomeOf(name: string, { titles, lines, locate }: TestResult): Outcome {
  const excerpt = locate?.();
  const [first, ...details] = lines;
  const message = [[...titles, first].join(": "), ...details].join(" ");
  const problems = first === undefined ? [] : [{ file: name, message, excerpt }];
  return {
    role: "test",
    name,
    valid: first === undefined,
    scope: "part",
    line: excerpt?.line,
    problems,
  };
}

export async function test(context: CommandContext): Promise<number> {
  const { options, output } = context;
  if (options.operands.length === 0) throw new UsageError("jv test needs at least one PATH");
  // `simple` is a format of this command's own.
  const verdicts =
    styleOf(options, output) === "simple" ? undefined : new Verdicts(options, output, "test");
  let [all, failures] = [0, 0];
  for (const input of await expand(options.operands)) {
    const { name } = input;
    const results = await runFile(input, context).catch(unreadable);
    const failing = results.filter(({ lines }) => lines.length > 0);
    all += results.length;
    failures += failing.length;
    for (const result of results) verdicts?.add(outcomeOf(name, result));
    verdicts?.add({ ...fileSummary(name, results.length, failing.length), role: "test" });
    for (const { titles, lines } of verdicts ? [] : failing) {
      output.line(sanitize(`failed: ${[name, ...titles].join(": ")}`));
      for (const line of options.quiet ? [] : lines) output.line(sanitize(`  ${line}`));
    }
  }
  if (all === 0) warn("nothing was checked: there is no test");
  if (verdicts) verdicts.end();
  else output.line(`${all - failures} passed, ${failures} failed`);
  return failures === 0 && all > 0 ? 0 : 1;
}
