import type { Untyped } from "./schemas.js";

type Variable = string | object;
type LoopBody = (variable: Untyped) => void;

/** The `gen` of a keyword's `code`. The methods that call back with a variable are spelled out. */
export interface CodeGen {
  forRange(name: Variable, from: unknown, to: unknown, body: LoopBody, kind?: object): CodeGen;
  forOf(name: Variable, list: object, body: LoopBody, kind?: object): CodeGen;
  forIn(name: Variable, object: object, body: LoopBody, kind?: object): CodeGen;
  try(body: unknown, onError?: (error: Untyped) => void, atEnd?: unknown): CodeGen;
  [method: string]: Untyped;
}

/** The options of Ajv's code generator. */
export interface CodeGenOptions {
  es5?: boolean;
  lines?: boolean;
  ownProperties?: boolean;
}
