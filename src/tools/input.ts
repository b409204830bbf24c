import { compile } from "../compile.js";
import { checked, type Expected } from "../errors/arguments.js";
import type { SchemaSource } from "../inference/infer.js";
import { type ResolvedSchema, Validator } from "../validator.js";

/** What a tool works on: a validator, or a schema to compile with the default options. */
export type ToolInput = Validator | SchemaSource;

export function validatorOf(input: ToolInput): Validator {
  return input instanceof Validator ? input : compile<unknown>(input);
}

export function rootsOf(inputs: ToolInput | readonly ToolInput[]): ResolvedSchema[] {
  return [inputs].flat().map((input) => validatorOf(input).schema);
}

/** A tool's options. A number is the index that `schemas.map(tool)` passes. */
export function optionsOf<T extends object>(
  given: T | number,
  expected: Expected,
  tool: string,
): Partial<T> {
  return typeof given === "number" ? {} : checked(given, expected, tool);
}
