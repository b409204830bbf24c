import { resolve } from "node:path";
import { parseDocuments, syntaxOf } from "../../node/parse.js";
import type { Validator } from "../../validator.js";
import { eachFile } from "../each-file.js";
import { readInput } from "../inputs.js";
import { type Judge, judge, reportDocuments } from "../instances.js";
import { reportLines } from "../lines/report.js";
import type { Options } from "../options.js";
import { UsageError } from "../usage-error.js";
import { failed } from "../reports/report.js";
import { Verdicts } from "../reports/verdicts.js";
import type { Schemas } from "../schemas.js";
import { isStandardInput, sharedInput } from "../standard-input.js";
import type { Output } from "../streams.js";

export async function validate(
  options: Options,
  schemas: Schemas,
  output: Output,
): Promise<number> {
  const [schema, ...instances] = options.operands;
  if (schema === undefined) throw new UsageError("missing SCHEMA");
  const verdicts = new Verdicts(options, output, instances.length === 0);
  const sharers = options.operands.filter(isStandardInput).length;
  const nextInput = sharedInput(sharers);
  let validator: Validator;
  try {
    validator = await schemas.compile(schema, undefined, nextInput);
  } catch (error) {
    verdicts.add(failed("schema", schema, schemas.problems(schema, error)));
    return verdicts.end();
  }
  verdicts.add({ role: "schema", name: schema, valid: true, scope: "single", problems: [] });

  await eachFile(instances, "instance", verdicts, (name, wasNamed) => {
    // A folder or glob often takes in the schema too, which is not meant as its own instance.
    if (!wasNamed && resolve(name) === resolve(schema)) return;
    const syntax = options.syntax ?? syntaxOf(name);
    const share = name === "-" && sharers > 1 ? nextInput() : undefined;
    const judgeOne: Judge = (document, locator) => judge(validator, name, document, locator);
    if (syntax === "jsonl" && share === undefined) {
      const screener = { validator, definition: schemas.definitionOf(validator), forCheck: false };
      return reportLines(name, screener, judgeOne, verdicts);
    }
    const documents = parseDocuments(share ?? readInput(name), syntax);
    return reportDocuments(name, documents, judgeOne, verdicts);
  });
  return verdicts.end();
}
