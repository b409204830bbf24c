// Defaults and examples that fail their own schemas.
import { display } from "../../errors/display.js";
import { SchemaError } from "../../errors/schema-error.js";
import type { Key } from "../../json/pointer.js";
import type { RegExpEngine } from "../../patterns/pattern.js";
import { leadsTo } from "../../program/graph.js";
import type { ResolvedSchema, Validator } from "../../validator.js";
import { patternsOf, safeMatcher, writtenMember } from "../reading.js";
import { type Finding, finding } from "./finding.js";

/**
 * Builds a test of whether trying a schema's samples might run a pattern that never ends.
 *
 * @param schemas All that a dynamic reference may lead to.
 */
export function leadsToUnsafePattern(
  schemas: readonly ResolvedSchema[],
  regExp: RegExpEngine,
): (schema: ResolvedSchema) => boolean {
  const unsafe = new Set(
    schemas.filter((schema) => patternsOf(schema).some(([source]) => !safeMatcher(source, regExp))),
  );
  const isDynamic = ({ references }: ResolvedSchema): boolean =>
    Object.keys(references).some((keyword) => keyword !== "$ref");
  return leadsTo(
    (schema) => unsafe.has(schema) || (unsafe.size > 0 && isDynamic(schema)),
    ({ subschemas, references }) => [...subschemas, ...Object.values(references)],
  );
}

export function* failingSamples(schema: ResolvedSchema): Generator<Finding> {
  const examples = writtenMember(schema, "examples");
  const samples: [Key[], unknown][] = Array.isArray(examples)
    ? examples.map((each, index) => [["examples", index], each])
    : [];
  // `null` is how authors write that there is no default.
  if ((writtenMember(schema, "default") ?? null) !== null)
    samples.unshift([["default"], writtenMember(schema, "default")]);
  const validator = samples.length > 0 ? compiled(schema) : undefined;
  for (const [steps, sample] of samples) {
    const result = validator?.validate(sample);
    const issue = result?.valid === false ? result.issues[0] : undefined;
    if (issue === undefined) continue;
    const what = steps[0] === "default" ? "default" : "example";
    const place = issue.instanceLocation && ` at ${display.value(issue.instanceLocation)}`;
    const message = `the ${what} fails its own schema${place}: ${issue.message}`;
    yield finding(`invalid-${what}`, schema, steps, message);
  }
}

/** An unused definition may be broken, which is a finding of its own. */
function compiled(schema: ResolvedSchema): Validator | undefined {
  try {
    return schema.compile();
  } catch (error) {
    if (error instanceof SchemaError) return undefined;
    throw error;
  }
}
