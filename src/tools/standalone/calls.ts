import { type JsCode, join, js, type Module } from "../../engines/generated/module.js";

/** An argument that is already source. `Module.literal` calls a function to get that. */
export const source = (code: JsCode) => (): JsCode => code;

/** A call of one of the runtime's functions. Arguments at the end that are `undefined` are left out. */
export function call(module: Module, helper: unknown, ...parts: unknown[]): JsCode {
  const given = parts.slice(0, parts.findLastIndex((part) => part !== undefined) + 1);
  return js`${module.use(helper)}(${join(
    given.map((part) => module.literal(part)),
    js`,`,
  )})`;
}
