import * as runtime from "jsonvet/runtime";
import { standalone } from "jsonvet/tools";

/** The exports of a standalone module. Tests load thousands, so none goes through a file. */
export function moduleOf(schema, options, library = { standalone, runtime }) {
  const body = library
    .standalone(schema, options)
    .code.replace(/^import (\{.*\}) from .*/m, "const $1 = runtime;")
    .replace("export default validator;", "return { is, validate, assert, default: validator };")
    .replace(/^export /gm, "");
  return new Function("runtime", `"use strict";${body}`)(library.runtime);
}
