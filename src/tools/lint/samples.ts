// Defaults and examples that fail their own schemas.
import { display } from "../../errors/display.js";
import { SchemaError } from "../../errors/schema-error.js";
import { append } from "../../json/collections.js";
import type { Key } from "../../json/pointer.js";
import type { RegExpEngine } from "../../patterns/pattern.js";
import type { ResolvedSchema, Validator } from "../../validator.js";
import { isUnsafeToRun, patternsOf, writtenMember } from "../reading.js";
import { type Finding, finding } from "./finding.js";

/** The schemas whose samples are not tried, since that might run a pattern that never ends. */
export function leadingToUnsafePatterns(
  schemas: readonly ResolvedSchema[],
  regExp: RegExpEngine,
): Set<ResolvedSchema> {
  const users = new Map<ResolvedSchema, ResolvedSchema[]>();
  for (const schema of schemas) {
    for (const used of [...schema.subschemas, ...Object.values(schema.references)])
      append(users, used, schema);
  }
  const isUnsafe = (schema: ResolvedSchema): boolean =>
    patternsOf(schema).some(([source]) => isUnsafeToRun(source, regExp));
  const unsafe = new Set(schemas.filter(isUnsafe));
  // A dynamic reference may lead to any of them.
  if (unsafe.size > 0)
    for (const schema of schemas)
      if (Object.keys(schema.references).some((each) => each !== "$ref")) unsafe.add(schema);
  for (const schema of unsafe) for (const user of users.get(schema) ?? []) unsafe.add(user);
  return unsafe;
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
