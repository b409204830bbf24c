import { checked } from "../../errors/arguments.js";
import { type Issue, isAboutName } from "../../errors/issue.js";
import { rethrow } from "../../json/limits.js";
import { pointerStep } from "../../json/pointer.js";
import { Validator } from "../../validator.js";
import { type ToolInput, validatorOf } from "../input.js";
import { WarningSearch } from "./search.js";
import type { Warning } from "./warning.js";

/** The options of `warnings`. */
export interface WarningsOptions {
  /** Also warn of a name in an open object that is close to a declared one. Default `false`. */
  nearMisses?: boolean | undefined;
}

/** The pointer to the member whose name an issue questions, if there is one. */
function questionedMember(issue: Issue): string | undefined {
  const similar = issue.keyword === "required" ? issue.params.similar : undefined;
  if (similar !== undefined) return issue.instanceLocation + pointerStep(similar);
  return isAboutName(issue) ? issue.instanceLocation : undefined;
}

/**
 * What the data uses that its schema calls deprecated, and if asked, the names that it seems to misspell.
 * The data need not be valid. There are at most `limits.maxErrors` warnings.
 *
 * @throws {LimitError} if the data is nested too deeply.
 */
export function warnings(
  schema: ToolInput,
  data: unknown,
  options: WarningsOptions = {},
): Warning[] {
  const { nearMisses = false } = checked(options, { nearMisses: "boolean?" }, "warnings");
  const validator = validatorOf(schema);
  return warningsOf(validator, data, nearMisses, Validator.settingsOf(validator).limits.maxErrors);
}

export function warningsOf(
  validator: Validator,
  data: unknown,
  nearMisses: boolean,
  most: number,
): Warning[] {
  let found: Warning[];
  try {
    found = new WarningSearch(validator, nearMisses, most).in(data);
  } catch (error) {
    return rethrow(error);
  }
  const isNearMiss = ({ keyword }: Warning): boolean => keyword === "nearMiss";
  const result = found.some(isNearMiss) ? validator.validate(data) : undefined;
  const told = new Set(result?.valid === false ? result.issues.map(questionedMember) : []);
  return found.filter((each) => !isNearMiss(each) || !told.has(each.instanceLocation));
}
