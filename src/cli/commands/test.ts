import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { compile } from "../../compile.js";
import { issueLine } from "../../errors/issue.js";
import { messageOf } from "../../errors/schema-error.js";
import { sanitize } from "../../node/sanitize.js";
import { parseDocument } from "../../parsers/parse.js";
import { syntaxOf } from "../../parsers/syntaxes.js";
import type { Validator } from "../../validator.js";
import { expand } from "../each-file.js";
import { readInput } from "../inputs.js";
import { DRAFTS } from "../options.js";
import { UsageError } from "../usage-error.js";
import type { CommandContext } from "./context.js";

const TEST_FILE = {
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
} as const;

/** What is wrong with one test, as lines; none if it passes. */
function mismatch(validator: Validator | Error, data: unknown, valid: boolean): string[] {
  try {
    if (validator instanceof Error) throw validator;
    const result = validator.validate(data);
    if (result.valid === valid) return [];
    return result.valid
      ? ["expected invalid, but it is valid"]
      : ["expected valid, but it is not", ...result.issues.map((issue) => issueLine(issue))];
  } catch (error) {
    return messageOf(error).split("\n");
  }
}

export async function test({ options, schemas, output }: CommandContext): Promise<number> {
  if (options.operands.length === 0) throw new UsageError("jv test needs at least one PATH");
  if (options.style !== undefined && options.style !== "simple")
    throw new UsageError("jv test has one style of output");
  const testFile = compile(TEST_FILE);
  let [passed, failures] = [0, 0];
  const fail = (title: string, lines: string[]): void => {
    failures++;
    output.line(
      [`failed: ${title}`, ...(options.quiet ? [] : lines.map((line) => `  ${line}`))]
        .map(sanitize)
        .join("\n"),
    );
  };

  async function runFile(name: string): Promise<void> {
    const groups = testFile.assert(
      parseDocument(readInput(name), options.syntax ?? syntaxOf(name)).value,
    );
    // The official suite says which draft its schemas are in, and where formats assert, by folder.
    const path = resolve(name).replaceAll("\\", "/");
    const defaultDraft =
      options.draft ?? DRAFTS.get(/.*\/draft(\d+)[\d-]*\//.exec(path)?.[1] ?? "");
    const formats = options.assertFormat || path.includes("/optional/format/") || undefined;
    const assertContent = options.assertContent || path.endsWith("/optional/content.json");
    const url = `${pathToFileURL(name).href}?schema`;
    for (const [
      index,
      { description = `group ${index + 1}`, schema, tests, assertFormat = formats },
    ] of groups.entries()) {
      const compiler = await schemas.compiler({ defaultDraft, assertFormat, assertContent });
      const validator = await compiler
        .addResource(url, schema)
        .compileAsync(url)
        .catch((error: Error) => error);
      for (const [number, each] of tests.entries()) {
        const lines = mismatch(validator, each.data, each.valid);
        if (lines.length === 0) passed++;
        else fail(`${name}: ${description}: ${each.description ?? `test ${number + 1}`}`, lines);
      }
    }
  }

  const unreadable = (name: string, error: unknown): void =>
    fail(
      name,
      messageOf(error)
        .replace("the data does not match the schema", "it is not a list of test groups")
        .split("\n"),
    );
  for (const { name, fault } of await expand(options.operands)) {
    if (fault !== undefined) unreadable(name, fault);
    else await runFile(name).catch((error) => unreadable(name, error));
  }
  output.line(`${passed} passed, ${failures} failed`);
  return failures === 0 && passed > 0 ? 0 : 1;
}
