import { basename } from "node:path";
import { pathToFileURL } from "node:url";
import { parseDocuments } from "../../parsers/parse.js";
import { syntaxOfInstance } from "../../parsers/syntaxes.js";
import { withoutFragment } from "../../resources/uri.js";
import type { Validator } from "../../validator.js";
import { checkerOf, noKeywordWarning } from "../checker.js";
import { eachInput, expand } from "../each-file.js";
import { readInput, stat } from "../inputs.js";
import {
  type DocumentValidator,
  reportDocuments,
  validateDocument,
  withWarnings,
} from "../instances.js";
import { reportLines } from "../lines/report.js";
import { commandLike } from "../options.js";
import { failed, schemaOutcome } from "../reports/report.js";
import { Verdicts } from "../reports/verdicts.js";
import { urlOf } from "../sources.js";
import { isStandardInput, sharedInput } from "../standard-input.js";
import { warn } from "../streams.js";
import { UsageError } from "../usage-error.js";
import type { CommandContext } from "./context.js";

export async function validate({ options, schemas, output }: CommandContext): Promise<number> {
  const [schema, ...instances] = options.operands;
  if (schema === undefined) throw new UsageError("missing SCHEMA");
  const meant = stat(schema) ? undefined : commandLike(schema);
  if (meant) warn(`there is no command or file "${schema}"; did you mean "jv ${meant}"?`);
  const verdicts = new Verdicts(options, output, instances.length === 0 ? "schema" : "document");
  const readersOfInput = options.operands.filter(isStandardInput).length;
  const nextInput = sharedInput(readersOfInput);
  let validator: Validator;
  try {
    validator = await schemas.compile(schema, undefined, nextInput);
  } catch (error) {
    verdicts.add(failed("schema", schema, schemas.problems(schema, error)));
    if (!/schema/i.test(basename(schema)) && /schema/i.test(basename(instances[0] ?? "")))
      warn(`the schema comes first; did you mean "jv ${instances[0]} ${schema}"?`);
    return verdicts.end();
  }
  verdicts.add(schemaOutcome(schema));
  const noKeyword =
    instances.length > 0 &&
    noKeywordWarning(validator, "; if it is the data, put the schema first");
  if (noKeyword) verdicts.warn({ file: schema, message: noKeyword });
  const checker = await checkerOf(validator, options);

  const schemaFile = withoutFragment(urlOf(schema));
  await eachInput(await expand(instances), "instance", verdicts, ({ name, wasNamed }) => {
    // A folder or glob often takes in the schema too, which is not meant as its own instance.
    if (!wasNamed && pathToFileURL(name).href === schemaFile) return;
    const syntax = options.syntax ?? syntaxOfInstance(name);
    const piped = name === "-" && readersOfInput > 1 ? nextInput() : undefined;
    const validateOne: DocumentValidator = (document) =>
      withWarnings(validateDocument(validator, name, document), checker, document);
    if (syntax === "jsonl" && piped === undefined) {
      const precheck = { checker, definition: schemas.definitionOf(validator), forCheck: false };
      return reportLines(name, precheck, validateOne, verdicts);
    }
    const documents = parseDocuments(piped ?? readInput(name), syntax);
    return reportDocuments(name, documents, validateOne, verdicts);
  });
  if (instances.length > 0 && verdicts.isEmptyBesides(0))
    verdicts.warn({ file: "", message: "nothing was checked: no file is left but the schema" });
  return verdicts.end();
}
