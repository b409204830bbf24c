import { expand } from "./inputs.js";
import { problemOf } from "./problem.js";
import { failed, type Outcome } from "./reports/report.js";
import type { Verdicts } from "./reports/verdicts.js";

/** Runs `visit` on each file that the operands stand for. One bad file does not stop the rest. */
export async function eachFile(
  operands: readonly string[],
  role: Outcome["role"],
  verdicts: Verdicts,
  visit: (name: string, wasNamed: boolean) => void | Promise<void>,
): Promise<void> {
  const attempt = async (name: string, work: () => void | Promise<void>): Promise<void> => {
    try {
      if (!verdicts.isSettled) await work();
    } catch (error) {
      verdicts.add(failed(role, name, [problemOf(name, error)]));
    }
  };
  for (const operand of operands) {
    await attempt(operand, async () => {
      for (const name of expand(operand)) await attempt(name, () => visit(name, name === operand));
    });
  }
}
