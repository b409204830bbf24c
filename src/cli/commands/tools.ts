// The commands that wrap `jsonvet/tools`. This module is loaded only when one of them runs.
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { SchemaError } from "../../errors/schema-error.js";
import { formatJson } from "../../json/write.js";
import { sanitize } from "../../node/sanitize.js";
import { everySchema } from "../../resolved/documents.js";
import { conversionNotes } from "../../tools/convert/notes.js";
import * as tools from "../../tools/index.js";
import { brokenReferences } from "../../tools/reading.js";
import type { Validator } from "../../validator.js";
import { eachSchema, expand } from "../each-file.js";
import { stat } from "../inputs.js";
import type { CliOptions } from "../options.js";
import { deliverFiles } from "../output-files.js";
import { schemaOutcome } from "../reports/report.js";
import { Verdicts } from "../reports/verdicts.js";
import { nameOf, uriOf } from "../sources.js";
import { Printer } from "../streams.js";
import { UsageError } from "../usage-error.js";
import { compileWhole } from "../whole-schemas.js";
import { runCompile, warnOfFormats } from "./compile.js";
import type { CommandContext } from "./context.js";
import { runLint } from "./lint.js";

/** Mermaid's default `maxTextSize`. It draws nothing of a longer diagram. */
const MERMAID_LIMIT = 50_000;

/** A command's output, its notes for standard error, and whether it is to exit with 1. */
interface ToolResult {
  text: string;
  notes?: string[];
  hasFailed?: boolean;
}

function diagram({ depth, maxClasses }: CliOptions, validators: Validator[]): ToolResult {
  const draw = (limit: number | undefined) => tools.graph(validators, { depth, maxClasses: limit });
  const text = draw(maxClasses);
  if (text.length <= MERMAID_LIMIT) return { text };
  let fitting = text.split("\n  class ").length;
  while (fitting > 0 && draw(fitting).length > MERMAID_LIMIT) fitting = Math.floor(fitting * 0.8);
  const cuts = `${fitting > 0 ? `--max-classes ${fitting}, ` : ""}--depth, or a part such as SCHEMA#/$defs/NAME`;
  const size = `the diagram has ${text.length} characters, and by default Mermaid draws up to ${MERMAID_LIMIT}`;
  return { text, notes: [`${size}; cut it with ${cuts}, or raise Mermaid's maxTextSize`] };
}

function resultOf(options: CliOptions, first: Validator, validators: Validator[]): ToolResult {
  const { command, assumeObjects, indexSignatures, flat, separate, target, to } = options;
  const at = (location: string, message: string): string =>
    `- at '${location.replace(`${first.schema.document}#`, "")}': ${message}`;
  if (command === "graph") return diagram(options, validators);
  if (command === "types")
    return { text: tools.types(validators, { assumeObjects, indexSignatures }) };
  if (command === "bundle") {
    const notes = everySchema([first.schema]).flatMap((schema) =>
      brokenReferences(schema).map((keyword) =>
        at(`${schema.location}/${keyword}`, "this unused reference leads to no valid schema"),
      ),
    );
    return { text: `${formatJson(tools.bundle(first, { flat }))}\n`, notes };
  }
  if (command === "convert" && to !== undefined) {
    const text = `${formatJson(tools.convert(first, { to, separate }))}\n`;
    const notes = conversionNotes(first, to, separate).map(([place, note]) => at(place, note));
    return { text, notes };
  }
  const { schema, losses, wrapped, exceeded } = tools.strict(first, { target });
  const notes = losses.map(({ location, message }) => at(location, message));
  if (wrapped)
    notes.push(at("", 'this is not one plain object, so it became the member "value" of one'));
  return {
    text: `${formatJson(schema)}\n`,
    notes: [...notes, ...exceeded],
    hasFailed: exceeded.length > 0,
  };
}

function* sampleLines(validator: Validator, { count, seed }: CliOptions): Generator<string> {
  for (let index = 0; index < count; index++)
    yield `${formatJson(tools.sample(validator, { seed: seed + index }), "")}\n`;
}

function checkUsage({ command, operands, out, to, check }: CliOptions): void {
  if (command === "from-types" && operands.length !== 2)
    throw new UsageError("jv from-types needs FILE and TYPE");
  if (operands.length === 0) throw new UsageError(`jv ${command} needs a SCHEMA`);
  if (command === "convert" && to === undefined)
    throw new UsageError("jv convert needs --to draft-07 or --to 2020-12");
  if (check && command === "types" && out === undefined)
    throw new UsageError("jv types --check needs --out FILE");
  if (out !== undefined && operands.some((operand) => resolve(operand) === resolve(out))) {
    throw new UsageError(`--out would overwrite the input ${out}`);
  }
}

/** A schema may have come by a pointer, a folder, a glob or a reference, which no operand shows. */
function refuseOverwriting(out: string, validators: readonly Validator[]): void {
  const url = uriOf(pathToFileURL(out).href);
  const roots = validators.map(({ schema }) => schema);
  if (stat(out) && everySchema(roots).some(({ document }) => document === url))
    throw new UsageError(`--out would overwrite the input ${out}`);
}

export async function runTool({ options, schemas, output }: CommandContext): Promise<number> {
  const { command, operands, out } = options;
  checkUsage(options);
  if (command === "lint") return runLint({ options, schemas, output });
  const deliver = (text: string): number => {
    if (out !== undefined) return deliverFiles(new Map([[out, text]]), options);
    output.write(text);
    return 0;
  };
  if (command === "from-types") {
    const [file = "", type = ""] = operands;
    return deliver(`${formatJson(await tools.fromTypes(file, type))}\n`);
  }

  const errors = new Printer(2);
  const verdicts = new Verdicts({ ...options, style: options.style ?? "simple" }, errors, "schema");
  const compiler = await schemas.compiler();
  const validators: Validator[] = [];
  await eachSchema(await expand(operands), schemas, verdicts, async (name) => {
    validators.push(await compileWhole(name, schemas, compiler));
  });
  if (!verdicts.allValid) return verdicts.end();
  const [first] = validators;
  if (first === undefined)
    throw new UsageError(`jv ${command} needs a SCHEMA, but all are excluded`);
  if (out !== undefined) refuseOverwriting(out, validators);
  if (command === "compile" || command === "types") warnOfFormats(validators, schemas);
  if (validators.length > 1 && !["compile", "types", "graph"].includes(command))
    throw new UsageError(`jv ${command} takes one SCHEMA`);
  if (command === "compile" || command === "sample") {
    try {
      if (command === "compile") return runCompile([first, ...validators.slice(1)], options);
      const lines = sampleLines(first, options);
      if (out !== undefined) return deliver([...lines].join(""));
      for (const line of lines) {
        if (output.closed) break;
        output.write(line);
      }
      return 0;
    } catch (error) {
      if (!(error instanceof SchemaError)) throw error;
      const name = nameOf(uriOf(error.url));
      verdicts.add(schemaOutcome(name, schemas.problems(name, error)));
      return verdicts.end();
    }
  }
  const { text, notes = [], hasFailed } = resultOf(options, first, validators);
  for (const note of notes) errors.line(sanitize(note));
  return deliver(text) || (hasFailed ? 1 : 0);
}
