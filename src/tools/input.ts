import { compile } from "../compile.js";
import type { SchemaSource } from "../inference/infer.js";
import { type ResolvedSchema, Validator } from "../validator.js";

/** What a tool works on: a validator, or a schema to compile with the default options. */
export type ToolInput = Validator | SchemaSource | object;

export function validatorOf(input: ToolInput): Validator {
  return input instanceof Validator ? input : compile<unknown>(input);
}

export function rootsOf(inputs: ToolInput | readonly ToolInput[]): ResolvedSchema[] {
  return [inputs].flat().map((input) => validatorOf(input).schema);
}
