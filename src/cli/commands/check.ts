// `jv check`. This module, and all in `check/`, is loaded only when it runs.

import { basename, resolve } from "node:path";
import { defaultLimits } from "../../json/limits.js";
import { hasDataExtension } from "../../parsers/syntaxes.js";
import { Baseline, MOST_COMPARED } from "../check/baseline.js";
import { Catalogs } from "../check/catalogs.js";
import { Checkers } from "../check/checkers.js";
import type { CheckContext } from "../check/choice.js";
import { CONFIG_NAME, type Config, loadConfig } from "../check/config.js";
import { NONE } from "../check/content.js";
import { refuseRepeatedNames } from "../check/document.js";
import { checkFile } from "../check/file.js";
import { idleSettings } from "../check/idle-settings.js";
import { listFile } from "../check/list.js";
import { eachPrepared } from "../check/turns.js";
import { eachSchema } from "../each-file.js";
import { findFiles } from "../files/find.js";
import { type Input, stat } from "../inputs.js";
import { type CliOptions, parseOptions } from "../options.js";
import { failed, schemaOutcome } from "../reports/report.js";
import { Verdicts } from "../reports/verdicts.js";
import { Schemas } from "../schemas.js";
import { urlOf } from "../sources.js";
import { Printer } from "../streams.js";
import { UsageError } from "../usage-error.js";

function inputsOf(
  { operands, skipUnmatched, baseline = NONE }: CliOptions,
  config: Config,
): Input[] {
  const own = baseline === NONE ? undefined : resolve(baseline);
  const found = findFiles(operands, { asRepository: true, ignoresIn: config.ignoresIn });
  const inputs = own ? found.filter(({ name }) => resolve(name) !== own) : found;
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

function baselineOf(options: CliOptions): Baseline | undefined {
  const { baseline = NONE, maxErrors = defaultLimits.maxErrors } = options;
  const isUpdating = options["update-baseline"] ?? false;
  if (baseline === NONE && isUpdating)
    throw new UsageError(
      '--update-baseline needs --baseline FILE, or the option "baseline" in the configuration',
    );
  if (baseline === NONE || options.list || options.schemas) return undefined;
  const isOfNamedFiles =
    options.operands.length > 0 && options.operands.every((each) => stat(each)?.isFile());
  return new Baseline(baseline, { isUpdating, isOfNamedFiles, mostShown: maxErrors });
}

/** Reports what kept the run from checking as much as it seems to. */
function reportGaps(
  { options, catalogs, checkers }: CheckContext,
  inputs: Input[],
  verdicts: Verdicts,
): void {
  for (const [file, message] of [...checkers.warnings].sort()) verdicts.warn({ file, message });
  // Without its catalog a run fails. The default one is excused where the user ruled out the
  // network, or where each file that needed it has failed already.
  const isTolerated =
    catalogs.isDefault && (options.offline || inputs.every((each) => each.wasNamed));
  for (const problem of catalogs.problems) {
    if (isTolerated) verdicts.warn(problem);
    else verdicts.add(failed("schema", problem.file, [problem]));
  }
}

/** @param args The command line, which overrides the options in the configuration. */
export async function check(given: CliOptions, args: string[], output: Printer): Promise<number> {
  const config = loadConfig(given.config);
  const options = parseOptions([...config.flags, ...args]);
  if (options.list && !["pretty", "simple", "json"].includes(options.style ?? "simple"))
    throw new UsageError("--list prints text, or with --output json, JSON Lines");
  const baseline = baselineOf(options);
  const maxErrors = baseline ? Math.max(options.maxErrors ?? 0, MOST_COMPARED) : options.maxErrors;
  const schemas = await Schemas.open({ ...options, maxErrors }, given);
  const inputs = inputsOf(options, config);
  // Standard output is for the list alone.
  const verdicts = options.list
    ? new Verdicts({ ...options, style: "simple" }, new Printer(2), "document")
    : new Verdicts(options, output, options.schemas ? "schema" : "document");
  if (baseline) verdicts.excuse = baseline.excuse;

  if (options.schemas) await checkSchemas(inputs, schemas, verdicts);
  else {
    for (const warning of idleSettings(config, options, inputs)) verdicts.warn(warning);
    const named = options.catalogs?.filter((name) => name !== NONE).map((name) => urlOf(name));
    const catalogs = new Catalogs(named, config.catalogs, schemas);
    const checkers = new Checkers(options, schemas, catalogs);
    const context = { options, config, catalogs, schemas, checkers };
    await eachPrepared(inputs, context, verdicts, (file) =>
      options.list ? listFile(file, context, output) : checkFile(file, context, verdicts),
    );
    reportGaps(context, inputs, verdicts);
  }
  // The configuration is checked too, but no run is made for its sake unless it is named.
  const ownFiles = options.schemas
    ? 0
    : inputs.filter(({ name, wasNamed }) => !wasNamed && basename(name) === CONFIG_NAME).length;
  // A Git hook is often given only files that have no schema.
  if (verdicts.isEmptyBesides(ownFiles) && !options.list && !options.skipUnmatched) {
    const why = options.schemas ? "no file was found" : "no file has a schema; --list says why";
    verdicts.warn({ file: "", message: `nothing was checked: ${why}` });
  }
  return verdicts.end(baseline?.end());
}
