import { messageOf } from "../errors/schema-error.js";
import { sanitize } from "../node/sanitize.js";
import { calledAs, subcommandNamed, usageOf } from "./command-table.js";
import { validate } from "./commands/validate.js";
import { firstOperand } from "./flags.js";
import { stat } from "./inputs.js";
import { parseOptions } from "./options.js";
import { Schemas } from "./schemas.js";
import { isStandardInput } from "./standard-input.js";
import { Printer, warn } from "./streams.js";
import { UsageError } from "./usage-error.js";
import { version } from "./version.js";

async function run(args: string[], output: Printer): Promise<number> {
  const options = parseOptions(args);
  const [first, topic] = options.operands;
  // A schema in a file that is called `help` can still be named.
  const asksForHelp = options.command === "validate" && first === "help" && !stat(first)?.isFile();
  if (options.help || asksForHelp) {
    const { commandToExplain, helpOf } = await import("./help.js");
    output.line(helpOf(asksForHelp ? commandToExplain(topic) : options.command));
    return 0;
  }
  if (options.version) {
    output.line(`jsonvet ${version()}`);
    return 0;
  }
  if (options.command !== "validate" && options.operands.filter(isStandardInput).length > 1)
    throw new UsageError('standard input can be read only once, but "-" is given twice');
  if (options.command === "check")
    return (await import("./commands/check.js")).check(options, args, output);
  const context = { options, schemas: await Schemas.open(options), output };
  if (options.command === "validate") return validate(context);
  if (options.command === "test") return (await import("./commands/test.js")).test(context);
  if (options.command === "diff") return (await import("./commands/diff.js")).runDiff(context);
  return (await import("./commands/tools.js")).runTool(context);
}

/** Node.js exits with 0 when it has nothing left to wait for, even if a promise is still pending. */
function failUnfinished(code: number): void {
  process.exitCode = code || 1;
  warn("the run ended before its work was done");
}

/** Runs the command, and returns its exit code. It never shows a stack trace. */
export async function main(args: string[]): Promise<number> {
  process.on("exit", failUnfinished);
  try {
    return await run(args, new Printer(1));
  } catch (error) {
    const errors = new Printer(2);
    for (const line of messageOf(error).split("\n")) errors.line(`jv: ${sanitize(line)}`);
    if (!(error instanceof UsageError)) return 1;
    const command = subcommandNamed(firstOperand(args)) ?? "validate";
    errors.line(`Usage: ${usageOf(command)}; ${calledAs(command)} --help says more.`);
    return 2;
  } finally {
    process.off("exit", failUnfinished);
  }
}
