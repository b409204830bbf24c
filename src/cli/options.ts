import type { DraftName } from "../dialects/dialect.js";
import { closest } from "../errors/closest.js";
import type { Syntax } from "../parsers/document.js";
import { MARKDOWN, SYNTAXES } from "../parsers/syntaxes.js";
import { TARGET_DRAFTS, type TargetDraft } from "../resolved/target.js";
import { type Command, calledAs, SUBCOMMANDS, subcommandNamed } from "./command-table.js";
import { FLAG_ROWS } from "./flag-table.js";
import { type FlagValues, parseFlags } from "./flags.js";
import { type Header, parseHeader } from "./network/header.js";
import { UsageError } from "./usage-error.js";

const STYLES = [
  "simple",
  "alt",
  "flag",
  "basic",
  "detailed",
  "verbose",
  "pretty",
  "github",
  "json",
  "sarif",
  "junit",
] as const;
export type Style = (typeof STYLES)[number];

export const DRAFTS: ReadonlyMap<string, DraftName> = new Map([
  ["4", "draft-04"],
  ["6", "draft-06"],
  ["7", "draft-07"],
  ["2019", "2019-09"],
  ["2020", "2020-12"],
]);

/** The pairs of flags that ask for different runs. */
const EXCLUSIVE: readonly [keyof FlagValues, keyof FlagValues][] = [
  ["list", "schemas"],
  ["update-baseline", "schemas"],
  ["update-baseline", "list"],
];

type ConvertedFlag =
  | "compat"
  | "count"
  | "depth"
  | "direction"
  | "draft"
  | "seed"
  | "syntax"
  | "target"
  | "to"
  | "undeclared";

/** The flags as they were given, and the members below, which are checked or converted. */
export interface CliOptions extends Omit<FlagValues, ConvertedFlag> {
  command: Command;
  operands: string[];
  assertContent: boolean;
  assertFormat: boolean;
  assumeObjects: boolean | undefined;
  cache: boolean;
  catalogs: string[] | undefined;
  compat: "none" | "ajv" | undefined;
  count: number;
  depth: number | undefined;
  direction: "narrowing" | "widening" | "both";
  disabledRules: string[];
  draft: DraftName | undefined;
  headers: Header[];
  indexSignatures: boolean;
  /** URL prefixes and their folders, the longest prefix first. */
  maps: [string, string][];
  maxClasses: number | undefined;
  maxDepth: number | undefined;
  maxErrors: number | undefined;
  maxWarnings: number | undefined;
  nearMisses: boolean;
  plugins: string[];
  resolve: string[];
  seed: number;
  skipUnmatched: boolean;
  style: Style | undefined;
  syntax: Syntax | typeof MARKDOWN | undefined;
  target: "openai" | "anthropic" | undefined;
  to: TargetDraft | undefined;
  undeclared: "absent" | "possible";
}

function choice<T extends string>(
  flag: string,
  value: string | undefined,
  allowed: readonly T[],
): T | undefined {
  const chosen = allowed.find((each) => each === value);
  if (chosen === value) return chosen;
  throw new UsageError(`--${flag} must be one of ${allowed.join(", ")}, not "${value}"`);
}

function count(flag: string, value: string | undefined, least: number): number | undefined {
  if (value === undefined) return undefined;
  if (/^\d+$/.test(value) && Number(value) >= least) return Number(value);
  throw new UsageError(`--${flag} must be a whole number of ${least} or more, not "${value}"`);
}

function mapping(text: string): [string, string] {
  const [, prefix, folder] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (prefix === undefined || folder === undefined)
    throw new UsageError(`--map must be URL_PREFIX=DIR, not "${text}"`);
  return [prefix.endsWith("/") ? prefix : `${prefix}/`, folder];
}

/** The command that a word is most likely a misspelling of. */
export function commandLike(word: string): string | undefined {
  return /^[a-z-]+$/i.test(word) ? closest(word, SUBCOMMANDS) : undefined;
}

export function parseOptions(args: string[]): CliOptions {
  const { values, positionals } = parseFlags(args);
  const named = subcommandNamed(positionals[0]);
  const command = named ?? "validate";
  for (const [name, { only }] of FLAG_ROWS) {
    if (name in values && only?.includes(command) === false)
      throw new UsageError(`--${name} goes with ${only.map(calledAs).join(" or ")}`);
  }
  if (values.out !== undefined && ["validate", "check", "test", "lint", "diff"].includes(command)) {
    throw new UsageError(
      "--out goes with the commands that write a file; for a style of report, use --output",
    );
  }
  for (const [one, other] of EXCLUSIVE) {
    if (values[one] && values[other]) throw new UsageError(`--${one} does not go with --${other}`);
  }
  if (values.schemas && positionals.length === 1 && !values.help)
    throw new UsageError("jv check --schemas needs at least one PATH");
  return {
    ...values,
    command,
    operands: named === undefined ? positionals : positionals.slice(1),
    assertContent: values["assert-content"] ?? false,
    assertFormat: values["assert-format"] ?? false,
    assumeObjects: values["assume-objects"],
    cache: !values["no-cache"],
    catalogs: values.catalog,
    compat: choice("compat", values.compat, ["none", "ajv"] as const),
    count: count("count", values.count, 1) ?? 1,
    depth: count("depth", values.depth, 0),
    direction:
      choice("direction", values.direction, ["narrowing", "widening", "both"] as const) ??
      "narrowing",
    disabledRules: (values.disable ?? []).flatMap((rules) => rules.split(",")),
    draft: DRAFTS.get(choice("draft", values.draft, [...DRAFTS.keys()]) ?? ""),
    headers: (values.header ?? []).map((text) =>
      parseHeader(text, [...positionals, ...(values.catalog ?? [])]),
    ),
    indexSignatures: !values["no-index-signatures"],
    maps: (values.map ?? []).map(mapping).sort(([a], [b]) => b.length - a.length),
    maxClasses: count("max-classes", values["max-classes"], 1),
    maxDepth: count("max-depth", values["max-depth"], 1),
    maxErrors: count("max-errors", values["max-errors"], 1),
    maxWarnings: count("max-warnings", values["max-warnings"], 0),
    nearMisses: values["near-misses"] ?? false,
    plugins: values.plugin ?? [],
    resolve: values.resolve ?? [],
    seed: count("seed", values.seed, 0) ?? 0,
    skipUnmatched: values["skip-unmatched"] ?? false,
    style: choice("output", values.output, STYLES),
    syntax: choice("syntax", values.syntax, [...SYNTAXES, MARKDOWN]),
    target: choice("target", values.target, ["openai", "anthropic"] as const),
    // `--draft` takes 7 and 2020, so this does too.
    to: choice("to", values.to && (DRAFTS.get(values.to) ?? values.to), TARGET_DRAFTS),
    undeclared:
      choice("undeclared", values.undeclared, ["absent", "possible"] as const) ?? "absent",
  };
}
