import type { DraftName } from "../dialects/dialect.js";
import { DRAFT_NAMES } from "../dialects/drafts.js";
import { checked, checkTypes, type Expected } from "../errors/arguments.js";
import { defaultLimits, type Limits } from "../json/limits.js";
import type { Extension } from "../keywords/custom.js";
import type { KeywordSettings } from "../keywords/definition.js";
import { DEFAULT_MESSAGES, type MessageFunction, type Messages } from "../locales/catalogue.js";
import type { Matcher } from "../patterns/pattern.js";
import type { Loader } from "../resources/loading.js";
import { HOST, type Host } from "./host.js";

/** The options of `compile` and `Compiler`. A name that is not known is refused. */
export interface CompilerOptions<Default extends DraftName = DraftName> {
  /** The draft of a schema that has no `$schema`. Default `"2020-12"`. */
  defaultDraft?: Default | undefined;
  /** `"ajv"` reads the older drafts as Ajv and editors do. Default `"none"`: as they are written. */
  compat?: "none" | "ajv" | undefined;
  /** Unset, formats assert up to draft 7, and later only where the metaschema's vocabulary asks. */
  assertFormat?: boolean | undefined;
  /** Check `contentEncoding`, `contentMediaType` and `contentSchema`. Default `false`. */
  assertContent?: boolean | undefined;
  /** Apply registered vocabularies although no `$vocabulary` lists them. Default `false`. */
  assertVocabularies?: boolean | undefined;
  /** Gets the documents that references lead to. Without one, nothing is ever loaded. */
  loader?: Loader | undefined;
  /** Compiles `pattern`, `patternProperties` and the `regex` format; it throws on a bad pattern. */
  regExp?: ((pattern: string) => Matcher) | undefined;
  /** A message catalogue, whole or in part. */
  messages?: Partial<Messages> | undefined;
  /** Leave the data's values out of messages and params, for logs. Default `false`. */
  omitValues?: boolean | undefined;
  /** `false` ignores `errorMessage`, and keeps a schema's other prose out of messages. Default `true`. */
  errorMessages?: boolean | undefined;
  /** `"auto"`, the default, starts on closures and generates code once a validator is hot. */
  engine?: "auto" | "closures" | "generated" | undefined;
  limits?: Partial<Limits> | undefined;
}

/** A compiler's options with their defaults filled in, and what was registered on it. */
export interface Settings extends KeywordSettings {
  readonly defaultDraft: DraftName;
  readonly compat: NonNullable<CompilerOptions["compat"]>;
  readonly assertVocabularies: boolean;
  readonly loader: Loader | undefined;
  readonly messages: ReadonlyMap<string, MessageFunction>;
  readonly omitValues: boolean;
  readonly errorMessages: boolean;
  readonly engine: NonNullable<CompilerOptions["engine"]>;
  readonly limits: Limits;
  readonly vocabularies: Map<string, Extension>;
  readonly host: Host | undefined;
}

const OPTIONS: Record<keyof CompilerOptions, Expected[string]> = {
  defaultDraft: [undefined, ...DRAFT_NAMES],
  compat: [undefined, "none", "ajv"],
  assertFormat: "boolean?",
  assertContent: "boolean?",
  assertVocabularies: "boolean?",
  loader: "function?",
  regExp: "function?",
  messages: "object?",
  omitValues: "boolean?",
  errorMessages: "boolean?",
  engine: [undefined, "auto", "closures", "generated"],
  limits: "object?",
};

function limitsFrom(given: Partial<Limits>): Limits {
  const limits = { ...defaultLimits };
  const expected = Object.fromEntries(Object.keys(limits).map((name) => [name, "number?"]));
  for (const [name, value] of Object.entries(checked(given, expected, "limits"))) {
    if (value === undefined) continue;
    if (!(value >= 1 && Math.floor(value) === value))
      throw new TypeError(`limits: "${name}" must be a positive integer`);
    // Depths are counted down, which `Infinity` cannot be.
    limits[name as keyof Limits] = Math.min(value, 2 ** 30 - 1);
  }
  return limits;
}

function messagesFrom(given: Partial<Messages>): Settings["messages"] {
  const entries = Object.entries(given).filter(([, entry]) => entry !== undefined);
  checkTypes(given, Object.fromEntries(entries.map(([name]) => [name, "function"])), "messages");
  return new Map([...DEFAULT_MESSAGES, ...entries]);
}

export function settingsFrom(given: CompilerOptions & { [HOST]?: Host }): Settings {
  const options = checked(given, OPTIONS, "options");
  return {
    defaultDraft: options.defaultDraft ?? "2020-12",
    compat: options.compat ?? "none",
    assertFormat: options.assertFormat,
    assertContent: options.assertContent ?? false,
    assertVocabularies: options.assertVocabularies ?? false,
    loader: options.loader,
    regExp: options.regExp,
    messages: options.messages ? messagesFrom(options.messages) : DEFAULT_MESSAGES,
    omitValues: options.omitValues ?? false,
    errorMessages: options.errorMessages ?? true,
    engine: options.engine ?? "auto",
    limits: options.limits ? limitsFrom(options.limits) : defaultLimits,
    formats: new Map(),
    encodings: new Map(),
    mediaTypes: new Map(),
    vocabularies: new Map(),
    host: given[HOST],
  };
}
