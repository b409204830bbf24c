// From the command line to the text of each flag. `options.ts` says what the flags mean.
import { parseArgs } from "node:util";
import { closest } from "../errors/closest.js";
import { messageOf } from "../errors/schema-error.js";
import { UsageError } from "./usage-error.js";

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
  separate: { type: "boolean" },
  "skip-unmatched": { type: "boolean" },
  syntax: { type: "string" },
  target: { type: "string" },
  to: { type: "string" },
  version: { type: "boolean", short: "v" },
} as const;

export type Flag = keyof typeof FLAGS;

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
export type FlagValues = Parsed["values"];

export function parseFlags(given: string[]): Parsed {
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
    const message = messageOf(error);
    const [, dashes, name] = /^Unknown option '(-*)([^']*)'/.exec(message) ?? [];
    if (name === undefined) throw new UsageError(message.replace(/\n.*/s, ""));
    const near = closest(name, Object.keys(FLAGS));
    throw new UsageError(
      `unknown option ${dashes}${name}${near ? `; did you mean --${near}?` : ""}`,
    );
  }
}
