import { checked } from "../../errors/arguments.js";
import { type ToolInput, validatorOf } from "../input.js";
import { compare, type SchemaDiff } from "./comparison.js";

/** The options of `diff`. */
export interface DiffOptions {
  /**
   * With `"absent"`, the default, old data is taken to have no member that `before` does not declare,
   * so a new optional member breaks nothing. `"possible"` drops that assumption.
   */
  undeclared?: "absent" | "possible" | undefined;
}

/** Whether `after` takes all the data that `before` took, with an example of each change that breaks some. */
export function diff(before: ToolInput, after: ToolInput, options: DiffOptions = {}): SchemaDiff {
  const { undeclared = "absent" } = checked(
    options,
    { undeclared: [undefined, "absent", "possible"] },
    "diff",
  );
  return compare(validatorOf(before), validatorOf(after), {
    undeclared,
    wording: "narrowed",
    hasSameCode: false,
  });
}
