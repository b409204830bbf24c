import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Compiler } from "../compiler.js";
import { messageOf } from "../errors/schema-error.js";
import { stat } from "./inputs.js";
import { UsageError } from "./usage-error.js";

export type CompilerPlugin = (compiler: Compiler) => unknown;

export async function loadPlugin(name: string): Promise<CompilerPlugin> {
  try {
    const path = stat(name) ? resolve(name) : createRequire(resolve("_")).resolve(name);
    const plugin = (await import(pathToFileURL(path).href)).default;
    if (typeof plugin === "function") return plugin;
    throw new Error("its default export must be a function that takes the compiler");
  } catch (error) {
    throw new UsageError(
      `cannot load the plugin ${name}: ${messageOf(error).replace(/\n.*/s, "")}`,
    );
  }
}
