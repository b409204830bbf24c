import { defaultLimits } from "../json/limits.js";
import { leadsToDeprecated } from "../tools/warnings/deprecation.js";
import type { Warning } from "../tools/warnings/warning.js";
import { Validator } from "../validator.js";
import type { CliOptions } from "./options.js";

/** A validator, and the search for warnings that goes with it. */
export interface Checker {
  readonly validator: Validator;
  readonly nearMisses: boolean;
  /** Absent if no data can have a warning, as under most schemas. That code is then not loaded. */
  readonly findWarnings?: (data: unknown) => Warning[];
}

type WarningFlags = Pick<CliOptions, "nearMisses"> &
  Partial<Pick<CliOptions, "maxErrors" | "maxWarnings">>;

export async function checkerOf(
  validator: Validator,
  { nearMisses, maxErrors = defaultLimits.maxErrors, maxWarnings = 0 }: WarningFlags,
): Promise<Checker> {
  if (!nearMisses && !leadsToDeprecated(Validator.engineOf(validator).program.root))
    return { validator, nearMisses };
  const { warningsOf } = await import("../tools/warnings/index.js");
  // One more than is allowed must be found, for the run to fail.
  const most = Math.max(maxErrors, maxWarnings + 1);
  const findWarnings = (data: unknown): Warning[] => {
    try {
      return warningsOf(validator, data, nearMisses, most);
    } catch {
      // The search may meet a limit, or a plugin's error, where validation did not. The verdict stands.
      return [];
    }
  };
  return { validator, nearMisses, findWarnings };
}

/**
 * The warning for a schema that lets every value pass, as a data file does when it is read as one.
 * `true` and `{}` say so on purpose, even with a draft, an id or a comment.
 */
export function noKeywordWarning(validator: Validator, otherAdvice = ""): string | undefined {
  const { steps, value } = Validator.engineOf(validator).program.root;
  const names = Object.keys(Object(value)).filter(
    (name) => !/^\$(?:schema|id|comment)$/.test(name),
  );
  if (steps.length > 0 || names.length === 0) return undefined;
  const container = names.find((name) => name === "$defs" || name === "definitions");
  const advice = container
    ? `; name one of its definitions, with #/${container}/NAME`
    : otherAdvice;
  return `the schema has no keyword that checks anything, so every value passes${advice}`;
}
