import { createRequire } from "node:module";

/** Loads a module when it is first needed, so that reading JSON never pays for the other parsers. */
export function onDemand<Module>(name: string): () => Module {
  let module: Module | undefined;
  return () => {
    module ??= createRequire(import.meta.url)(name) as Module;
    return module;
  };
}
