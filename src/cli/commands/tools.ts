// The commands that wrap `jsonvet/tools`. This module is loaded only when one of them runs.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { formatJson } from "../../json/write.js";
import * as tools from "../../tools/index.js";
import type { Validator } from "../../validator.js";
import { eachFile } from "../each-file.js";
import { harmless } from "../harmless.js";
import { type Options, UsageError } from "../options.js";
import { failed } from "../reports/report.js";
import { Verdicts } from "../reports/verdicts.js";
import type { Schemas } from "../schemas.js";
import { Output } from "../streams.js";
import { compileWhole } from "../whole-schemas.js";
import { lint } from "./lint.js";

function save(path: string, text: string): void {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

/** What a command writes, given the schemas that it was run on. */
function product(
  { command, depth, out = "" }: Options,
  validators: Validator[],
  errors: Output,
): string {
  const [first] = validators as [Validator];
  if (command === "types") return tools.types(validators);
  if (command === "graph") return tools.graph(validators, { depth });
  if (command === "bundle") return `${formatJson(tools.bundle(first))}\n`;
  if (command === "compile") {
    const { code, declarations } = tools.standalone(first);
    save(out.replace(/\.(m?)js$/, ".d.$1ts"), declarations);
    return code;
  }
  const { schema, losses } = tools.strict(first);
  for (const { location, message } of losses)
    errors.line(
      harmless(`- at '${location.replace(`${first.schema.document}#`, "")}': ${message}`),
    );
  return `${formatJson(schema)}\n`;
}

function checkUsage({ command, operands, out }: Options): void {
  if (command === "from-types" && operands.length !== 2)
    throw new UsageError("jv from-types needs FILE and TYPE");
  if (operands.length === 0) throw new UsageError(`jv ${command} needs a SCHEMA`);
  if (command === "compile" && !/\.m?js$/.test(out ?? ""))
    throw new UsageError("jv compile needs --out FILE, ending in .js or .mjs");
  if (out !== undefined && operands.some((operand) => resolve(operand) === resolve(out))) {
    throw new UsageError(`--out would overwrite the input ${out}`);
  }
}

export async function runTool(options: Options, schemas: Schemas, output: Output): Promise<number> {
  const { command, operands, out } = options;
  checkUsage(options);
  if (command === "lint") return lint(options, schemas, output);
  const deliver = (text: string): number => {
    if (out === undefined) output.write(text);
    else save(out, text);
    return 0;
  };
  if (command === "from-types")
    return deliver(`${formatJson(await tools.fromTypes(...(operands as [string, string])))}\n`);

  const errors = new Output(2);
  const verdicts = new Verdicts({ ...options, style: options.style ?? "simple" }, errors, true);
  const compiler = await schemas.compiler();
  const validators: Validator[] = [];
  await eachFile(operands, "schema", verdicts, async (name) => {
    try {
      validators.push(await compileWhole(name, schemas, compiler));
    } catch (error) {
      verdicts.add(failed("schema", name, schemas.problems(name, error)));
    }
  });
  if (!verdicts.allValid) return verdicts.end();
  if (validators.length > 1 && command !== "types" && command !== "graph")
    throw new UsageError(`jv ${command} takes one SCHEMA`);
  return deliver(product(options, validators, errors));
}
