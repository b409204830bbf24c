// From the command line to the text of each flag. `options.ts` checks and converts that text.
import { parseArgs } from "node:util";
import { closest } from "../errors/closest.js";
import { messageOf } from "../errors/schema-error.js";
import { FLAGS } from "./flag-table.js";
import { UsageError } from "./usage-error.js";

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

/** The first operand, even of a command line that is wrong. */
export function firstOperand(args: string[]): string | undefined {
  return parseArgs({ args, options: FLAGS, strict: false }).positionals[0];
}
