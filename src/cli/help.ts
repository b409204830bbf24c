import { closest } from "../errors/closest.js";
import {
  COMMANDS,
  type Command,
  calledAs,
  SUBCOMMANDS,
  subcommandNamed,
  usageOf,
} from "./command-table.js";
import { FLAG_ROWS } from "./flag-table.js";
import { UsageError } from "./usage-error.js";

/** The column at which the text of a row starts, and how much of it goes on one line. */
const INDENT = 28;
const LINE = /\S.{0,54}(?=\s|$)/g;

const OPERANDS = `SCHEMA is a path or an http(s) URL, with an optional #/pointer. An INSTANCE is
a file, a folder or a glob; "!GLOB" takes files away. "-" is standard input.`;

function row(term: string, text: string): string {
  const lines = (text.match(LINE) ?? []).map((line) => " ".repeat(INDENT) + line).join("\n");
  const start = `  ${term} `;
  return start.length > INDENT ? `  ${term}\n${lines}` : start + lines.slice(start.length);
}

/** The command that `jv help WORD` asks about. */
export function commandToExplain(word: string | undefined): Command {
  const command = word === undefined ? "validate" : subcommandNamed(word);
  if (command !== undefined) return command;
  const near = closest(word ?? "", SUBCOMMANDS);
  throw new UsageError(`there is no command "${word}"${near ? `; did you mean "${near}"?` : ""}`);
}

export function helpOf(command: Command): string {
  const [, summary, example] = COMMANDS[command];
  const options = FLAG_ROWS.flatMap(([name, { short, value, help, only, usedBy = only }]) => {
    const term = `${short ? `-${short},` : "   "} --${name}${value ? ` ${value}` : ""}`;
    return usedBy?.includes(command) === false ? [] : row(term, help);
  });
  const commands = SUBCOMMANDS.map((name) =>
    row(`${name} ${COMMANDS[name][0]}`, COMMANDS[name][1]),
  );
  const overview = [OPERANDS, ["Commands (jv help COMMAND says more):", ...commands].join("\n")];
  return [
    `Usage: ${usageOf(command)}`,
    `${summary.replace(/^./, (letter) => letter.toUpperCase())}.`,
    ...(command === "validate" ? overview : []),
    `Example:\n  ${calledAs(command)} ${example}`,
    ["Options:", ...options].join("\n"),
    "Exit code: 0 all is well, 1 something is invalid or unreadable, 2 wrong usage.",
  ].join("\n\n");
}
