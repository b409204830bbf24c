// `jv check`. This module, and all in `check/`, is loaded only when it runs.
import { hasDataExtension } from "../../parsers/syntaxes.js";
import { Catalogs } from "../check/catalogs.js";
import type { CheckContext } from "../check/choice.js";
import { type Config, loadConfig, otherConfigs } from "../check/config.js";
import { NONE } from "../check/content.js";
import { refuseRepeatedNames } from "../check/document.js";
import { type Finish, prepareFile } from "../check/prepare.js";
import { Validators } from "../check/validators.js";
import { eachInput, eachSchema } from "../each-file.js";
import { findFiles } from "../files/find.js";
import { type Input, stat } from "../inputs.js";
import { type CliOptions, parseOptions } from "../options.js";
import { failed, schemaOutcome } from "../reports/report.js";
import { Verdicts } from "../reports/verdicts.js";
import { Schemas } from "../schemas.js";
import { urlOf } from "../sources.js";
import { type Printer, warn } from "../streams.js";

/** How many files are read before their turn, so that their schemas download side by side. */
const FILES_READ_AHEAD = 64;
/** A file of more bytes waits for its turn. */
const LARGEST_READ_AHEAD = 2 ** 17;

function inputsOf({ operands, skipUnmatched }: CliOptions, config: Config): Input[] {
  const inputs = findFiles(operands, { asRepository: true, ignoresIn: config.ignoresIn });
  if (!skipUnmatched) return inputs;
  const ignores = config.ignoresIn();
  return inputs
    .filter(({ name }) => !ignores(name))
    .map((input) => (stat(input.name)?.isFile() ? { ...input, wasNamed: false } : input));
}

async function checkSchemas(inputs: Input[], schemas: Schemas, verdicts: Verdicts): Promise<void> {
  const wanted = inputs.filter(
    ({ name, wasNamed, fault }) => wasNamed || fault || hasDataExtension(name),
  );
  await eachSchema(wanted, schemas, verdicts, async (name) => {
    const { schema } = await schemas.compile(name);
    const document = schemas.document(schema.document);
    if (document !== undefined) refuseRepeatedNames(document);
    verdicts.add(schemaOutcome(name));
  });
}

async function checkInstances(
  inputs: Input[],
  context: CheckContext,
  verdicts: Verdicts,
): Promise<void> {
  const prepared = new Map<Input, Promise<Finish>>();
  let next = 0;
  // Whether a dangling link is a failure depends on its name, so `prepareFile` is left to say.
  const turns = inputs.map((input) => ({ ...input, fault: undefined, input }));
  await eachInput(turns, "instance", verdicts, async ({ input }, index) => {
    for (const later of inputs.slice(next, index + FILES_READ_AHEAD)) {
      const found = stat(later.name);
      if (!found?.isFile() || found.size > LARGEST_READ_AHEAD) continue;
      const preparing = prepareFile(later, context);
      // A failure is reported in the file's turn; until then it must not count as unhandled.
      preparing.catch(() => {});
      prepared.set(later, preparing);
    }
    next = index + FILES_READ_AHEAD;
    const preparing = prepared.get(input) ?? prepareFile(input, context);
    prepared.delete(input);
    await (await preparing)(verdicts);
  });
}

/** @param args The command line, which overrides the options in the configuration. */
export async function check(given: CliOptions, args: string[], output: Printer): Promise<number> {
  const config = loadConfig(given.config);
  const options = parseOptions([...config.flags, ...args]);
  const schemas = await Schemas.open(options, given);
  const inputs = inputsOf(options, config);
  const verdicts = new Verdicts(options, output, options.schemas ?? false);
  if (options.schemas) {
    await checkSchemas(inputs, schemas, verdicts);
    return verdicts.end();
  }

  const files = given.config === undefined ? inputs.map(({ name }) => name) : [];
  for (const path of otherConfigs(config, files))
    warn(`${path} is not applied; run jv check in its folder, or name it with --config`);
  // If its globs match no file, nothing else would report the missing schema.
  for (const name of config.missingSchemas)
    warn(`${config.path} names the schema ${name}, but there is no such file`);

  const named = options.catalogs?.filter((name) => name !== NONE).map((name) => urlOf(name));
  const catalogs = new Catalogs(named, config.catalogs, schemas);
  const validators = new Validators(schemas);
  await checkInstances(inputs, { options, config, catalogs, schemas, validators }, verdicts);
  // Without its catalog a run checks less than it seems to, so it fails. The default one is excused
  // where the user ruled out the network, or where each file that needed it has failed already.
  const isTolerated =
    catalogs.isDefault && (options.offline || inputs.every((each) => each.wasNamed));
  for (const problem of catalogs.problems) {
    if (isTolerated) warn(`${problem.file}: ${problem.message}`);
    else verdicts.add(failed("schema", problem.file, [problem]));
  }
  return verdicts.end();
}
