import type { Problem } from "../node/problem.js";
import { type Input, isOneFile } from "./inputs.js";
import { failedWith, type Outcome, schemaOutcome } from "./reports/report.js";
import type { Verdicts } from "./reports/verdicts.js";

/** The files that operands stand for: themselves, those in a folder, or those that a glob matches. */
export async function expand(operands: readonly string[]): Promise<Input[]> {
  return operands.every(isOneFile)
    ? operands.map((name) => ({ name, wasNamed: true }))
    : (await import("./files/find.js")).findFiles(operands);
}

/** Runs `visit` on each input. One bad file does not stop the rest. */
export async function eachInput<Each extends Input>(
  inputs: readonly Each[],
  role: Outcome["role"],
  verdicts: Verdicts,
  visit: (input: Each, index: number) => void | Promise<void>,
): Promise<void> {
  for (const [index, input] of inputs.entries()) {
    if (verdicts.isSettled) break;
    verdicts.output.progress(
      () => `${index.toLocaleString("en")} of ${inputs.length.toLocaleString("en")} files`,
    );
    try {
      if (input.fault !== undefined) throw new Error(input.fault);
      await visit(input, index);
    } catch (error) {
      verdicts.add(failedWith(role, input.name, error));
    }
  }
  verdicts.output.endProgress();
}

/** Like `eachInput`. What `visit` throws is reported in the schema's file that is at fault. */
export function eachSchema(
  inputs: readonly Input[],
  schemas: { problems(name: string, error: unknown): Problem[] },
  verdicts: Verdicts,
  visit: (name: string) => Promise<void>,
): Promise<void> {
  return eachInput(inputs, "schema", verdicts, ({ name }) =>
    visit(name).catch((error) => {
      verdicts.add(schemaOutcome(name, schemas.problems(name, error)));
    }),
  );
}
