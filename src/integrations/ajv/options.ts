import fastUri from "fast-uri";
import { type Pattern, patternFrom } from "../../patterns/pattern.js";
import type { InstanceOptions, Logger, Options } from "./types/options.js";

export function withDefaults(given: Options): InstanceOptions {
  const { strict } = given;
  return {
    ...given,
    strictSchema: given.strictSchema ?? strict ?? true,
    strictNumbers: given.strictNumbers ?? strict ?? true,
    strictTypes: given.strictTypes ?? strict ?? "log",
    strictTuples: given.strictTuples ?? strict ?? "log",
    strictRequired: given.strictRequired ?? strict ?? false,
    code: { ...given.code },
    meta: given.meta ?? true,
    messages: given.messages ?? true,
    inlineRefs: given.inlineRefs ?? true,
    schemaId: given.schemaId ?? "$id",
    addUsedSchema: given.addUsedSchema ?? true,
    validateSchema: given.validateSchema ?? true,
    validateFormats: given.validateFormats ?? true,
    unicodeRegExp: given.unicodeRegExp ?? true,
    uriResolver: given.uriResolver ?? fastUri,
  };
}

/** A metaschema changes no schema, asserts no format, and is not held to the strict mode. */
export function forMetaschemas(options: InstanceOptions): InstanceOptions {
  return {
    ...options,
    useDefaults: false,
    coerceTypes: false,
    removeAdditional: false,
    validateFormats: false,
    strictSchema: false,
    strictTypes: false,
    strictTuples: false,
    strictRequired: false,
  };
}

export function loggerFrom({ logger = console }: Options): Logger {
  if (logger === false) return { log() {}, warn() {}, error() {} };
  if ([logger.log, logger.warn, logger.error].every(Boolean)) return logger;
  throw new Error("logger must implement log, warn and error methods");
}

/** Ajv's default for the option `code.regExp`, which keywords call without looking. */
export const nativeRegExp = Object.assign(
  (pattern: string, flags: string): RegExp => new RegExp(pattern, flags),
  { code: "new RegExp" },
);

/** Compiles a pattern as `code.regExp` says, and with the flags of `unicodeRegExp` unless it has its own. */
export function patternFor(
  source: string,
  { code, unicodeRegExp }: InstanceOptions,
  ownFlags?: string,
): Pattern {
  const flags = ownFlags ?? (unicodeRegExp ? "u" : "");
  // The flags `v` and `y`, which only ajv-keywords' `regexp` can give, are beyond the linear matcher.
  if (code.regExp || /[vy]/.test(flags))
    return { source, expression: undefined, custom: (code.regExp ?? nativeRegExp)(source, flags) };
  return patternFrom(source, () => nativeRegExp(source, flags.replace("g", "")));
}
