// Faults that `compile` would refuse, had a reference led it to the definition that holds them.
import { display, visible } from "../../errors/display.js";
import { patternFault, type RegExpEngine } from "../../patterns/pattern.js";
import type { ResolvedSchema } from "../../validator.js";
import { brokenReferences, patternsOf } from "../reading.js";
import { type Finding, finding } from "./finding.js";

export function* brokenDefinition(
  schema: ResolvedSchema,
  regExp: RegExpEngine,
): Generator<Finding> {
  for (const keyword of brokenReferences(schema)) {
    const message = `${display.value(schema.keywords[keyword])} leads to no valid schema`;
    yield finding("broken-definition", schema, [keyword], message);
  }
  for (const [source, steps] of patternsOf(schema)) {
    const fault = patternFault(source, regExp);
    if (fault === undefined) continue;
    const reason = visible(fault.replace(/^Invalid regular expression: .*: /s, ""));
    const message = `the pattern ${display.value(source)} is malformed: ${reason}`;
    yield finding("broken-definition", schema, steps, message);
  }
}
