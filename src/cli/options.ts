import { parseArgs } from "node:util";
import type { DraftName } from "../dialects/dialect.js";
import { closest } from "../errors/closest.js";
import type { Syntax } from "../node/document.js";
import { SYNTAXES } from "../node/parse.js";

/** The command line is wrong; the exit code is 2. */
export class UsageError extends Error {}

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

const TOOLS = ["compile", "types", "from-types", "strict", "bundle", "graph", "lint"] as const;
const COMMANDS = ["check", "test", ...TOOLS] as const;
export type Command = (typeof COMMANDS)[number] | "validate";

export const DRAFTS: ReadonlyMap<string, DraftName> = new Map([
  ["4", "draft-04"],
  ["6", "draft-06"],
  ["7", "draft-07"],
  ["2019", "2019-09"],
  ["2020", "2020-12"],
]);

const FLAGS = {
  "assert-content": { type: "boolean", short: "c" },
  "assert-format": { type: "boolean", short: "f" },
  "assume-objects": { type: "boolean" },
  cacert: { type: "string" },
  catalog: { type: "string", multiple: true },
  compat: { type: "string" },
  config: { type: "string" },
  depth: { type: "string" },
  disable: { type: "string", multiple: true },
  draft: { type: "string", short: "d" },
  flat: { type: "boolean" },
  header: { type: "string", multiple: true },
  help: { type: "boolean", short: "h" },
  insecure: { type: "boolean", short: "k" },
  map: { type: "string", short: "m", multiple: true },
  "max-classes": { type: "string" },
  "max-depth": { type: "string" },
  "max-errors": { type: "string" },
  "no-cache": { type: "boolean" },
  "no-index-signatures": { type: "boolean" },
  offline: { type: "boolean" },
  out: { type: "string" },
  output: { type: "string", short: "o" },
  plugin: { type: "string", multiple: true },
  quiet: { type: "boolean", short: "q" },
  resolve: { type: "string", multiple: true },
  schemas: { type: "boolean" },
  "skip-unmatched": { type: "boolean" },
  syntax: { type: "string" },
  target: { type: "string" },
  version: { type: "boolean", short: "v" },
} as const;

/** A request header, and the servers that it is for. */
interface Header {
  origins: string[];
  name: string;
  value: string;
}

const TOOL_OF_FLAG = {
  "assume-objects": "types",
  disable: "lint",
  flat: "bundle",
  "max-classes": "graph",
  "no-index-signatures": "types",
  target: "strict",
};

export interface Options {
  command: Command;
  operands: string[];
  assertContent: boolean;
  assertFormat: boolean;
  cacert: string | undefined;
  cache: boolean;
  catalogs: string[] | undefined;
  compat: "none" | "ajv" | undefined;
  config: string | undefined;
  depth: number | undefined;
  draft: DraftName | undefined;
  headers: Header[];
  help: boolean;
  insecure: boolean;
  /** URL prefixes and their folders, the longest prefix first. */
  maps: [string, string][];
  maxDepth: number | undefined;
  maxErrors: number | undefined;
  offline: boolean;
  out: string | undefined;
  plugins: string[];
  quiet: boolean;
  resolve: string[];
  schemas: boolean;
  skipUnmatched: boolean;
  style: Style | undefined;
  syntax: Syntax | undefined;
  /** The flags that each go with one tool. */
  tool: {
    "assume-objects": boolean | undefined;
    disable: string[] | undefined;
    flat: boolean | undefined;
    "max-classes": number | undefined;
    "no-index-signatures": boolean | undefined;
    target: "openai" | "anthropic" | undefined;
  };
  version: boolean;
}

function choice<T extends string>(
  flag: string,
  value: string | undefined,
  allowed: readonly T[],
): T | undefined {
  if (value === undefined || allowed.includes(value as T)) return value as T | undefined;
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

const HEADER =
  /^(?:((?:https?:\/\/)?(?:[\w.-]+|\[[\da-f:]+\])(?::\d+)?)\/?=)?([\w!#$%&'*+.^`|~-]+):[ \t]*([!-~][\t -~]*)$/i;

/**
 * A header with no host is for the URLs among `args`. One for a host with no scheme or port goes
 * over https only, since a checked file could name the same host by http.
 */
function header(text: string, args: readonly string[]): Header {
  const [, host, name, value] = HEADER.exec(text.trim()) ?? [];
  const schemes = host?.includes("/")
    ? [""]
    : ["https://", ...(/:\d+$/.test(host ?? "") ? ["http://"] : [])];
  const origins = (host === undefined ? args : schemes.map((scheme) => scheme + host))
    .filter((url) => /^https?:/i.test(url) && URL.canParse(url))
    .map((url) => new URL(url).origin);
  // The text may be a secret, so no message repeats it.
  if (name === undefined || value === undefined || origins.length === 0)
    throw new UsageError("--header must be 'HOST=Name: value', or 'Name: value' beside a URL");
  return { origins, name: name.toLowerCase(), value };
}

const SWITCHES = Object.entries(FLAGS).filter(([, { type }]) => type === "boolean");
const LETTERS = SWITCHES.map(([, flag]) => ("short" in flag ? flag.short : "")).join("");
const WITH_VALUE = new RegExp(`^(?:-([${LETTERS}]*)([a-z])|--([a-z-]+))=(.*)$`, "s");

/**
 * Takes `-o=basic`, `-q=1` and `--quiet=false` too, as santhosh-tekuri/jsonschema's `jv` does. Each
 * argument comes with whether it turns a switch off.
 */
function respelled(arg: string): [arg: string, isOff?: boolean][] {
  const [, before, letter, name, value] = WITH_VALUE.exec(arg) ?? [];
  const flag = letter ? `-${letter}` : `--${name}`;
  const earlier: [string][] = before ? [[`-${before}`]] : [];
  const isSwitch = letter ? LETTERS.includes(letter) : SWITCHES.some(([each]) => each === name);
  if (value === undefined || (!isSwitch && !letter)) return [[arg]];
  if (!isSwitch) return [...earlier, [flag], [value]];
  if (!/^(?:[01tf]|true|false)$/i.test(value))
    throw new UsageError(`${flag} takes true, false, 1 or 0, not "${value}"`);
  return [...earlier, [flag, /^[0f]/i.test(value)]];
}

type Parsed = ReturnType<typeof parseArgs<{ options: typeof FLAGS; allowPositionals: true }>>;

function parse(given: string[]): Parsed {
  const end = given.includes("--") ? given.indexOf("--") : given.length;
  const flags = given.slice(0, end).flatMap(respelled);
  const args = [...flags.map(([arg]) => arg), ...given.slice(end)];
  try {
    const parsed = parseArgs({ args, options: FLAGS, allowPositionals: true, tokens: true });
    for (const token of parsed.tokens) {
      if (token.kind === "option" && token.value === undefined)
        Reflect.set(parsed.values, token.name, !flags[token.index]?.[1]);
    }
    return parsed;
  } catch (error) {
    const { message } = error as Error;
    const [, dashes, name] = /^Unknown option '(-*)([^']*)'/.exec(message) ?? [];
    if (name === undefined) throw new UsageError(message.replace(/\n.*/s, ""));
    const near = closest(name, Object.keys(FLAGS));
    throw new UsageError(
      `unknown option ${dashes}${name}${near ? `; did you mean --${near}?` : ""}`,
    );
  }
}

export function parseOptions(args: string[]): Options {
  const { values, positionals } = parse(args);
  const named = COMMANDS.find((name) => name === positionals[0]);
  const command = named ?? "validate";
  if (values.depth !== undefined && command !== "graph")
    throw new UsageError("--depth goes with jv graph");
  for (const [flag, tool] of Object.entries(TOOL_OF_FLAG))
    if (flag in values && command !== tool) throw new UsageError(`--${flag} goes with jv ${tool}`);
  if (values.out !== undefined && ["validate", "check", "test", "lint"].includes(command)) {
    throw new UsageError(
      "--out goes with the commands that write a file; for a style of report, use --output",
    );
  }
  for (const name of ["catalog", "config", "schemas", "skip-unmatched"] as const) {
    if (values[name] !== undefined && command !== "check")
      throw new UsageError(`--${name} goes with jv check`);
  }
  if (values.schemas && positionals.length === 1)
    throw new UsageError("jv check --schemas needs at least one PATH");
  return {
    command,
    operands: named === undefined ? positionals : positionals.slice(1),
    assertContent: values["assert-content"] ?? false,
    assertFormat: values["assert-format"] ?? false,
    cacert: values.cacert,
    cache: !values["no-cache"],
    catalogs: values.catalog,
    compat: choice("compat", values.compat, ["none", "ajv"] as const),
    config: values.config,
    depth: count("depth", values.depth, 0),
    draft: DRAFTS.get(choice("draft", values.draft, [...DRAFTS.keys()]) ?? ""),
    headers: (values.header ?? []).map((text) =>
      header(text, [...positionals, ...(values.catalog ?? [])]),
    ),
    help: values.help ?? false,
    insecure: values.insecure ?? false,
    maps: (values.map ?? []).map(mapping).sort(([a], [b]) => b.length - a.length),
    maxDepth: count("max-depth", values["max-depth"], 1),
    maxErrors: count("max-errors", values["max-errors"], 1),
    offline: values.offline ?? false,
    out: values.out,
    plugins: values.plugin ?? [],
    quiet: values.quiet ?? false,
    resolve: values.resolve ?? [],
    schemas: values.schemas ?? false,
    skipUnmatched: values["skip-unmatched"] ?? false,
    style: choice("output", values.output, STYLES),
    syntax: choice("syntax", values.syntax, SYNTAXES),
    tool: {
      "assume-objects": values["assume-objects"],
      disable: values.disable?.flatMap((rules) => rules.split(",")),
      flat: values.flat,
      "max-classes": count("max-classes", values["max-classes"], 1),
      "no-index-signatures": values["no-index-signatures"],
      target: choice("target", values.target, ["openai", "anthropic"] as const),
    },
    version: values.version ?? false,
  };
}
