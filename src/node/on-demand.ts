import libraries from "./libraries.cjs";

function load(name: string): unknown {
  if (name.startsWith("node:")) return process.getBuiltinModule(name);
  try {
    const library = libraries[name];
    if (library !== undefined) return library();
  } catch {
    // Inside an ES module bundle, a library cannot require Node's modules. The installed one can.
  }
  return process.getBuiltinModule("node:module").createRequire(import.meta.url)(name);
}

/** Loads a module when it is first needed, so that reading JSON never pays for the other parsers. */
export function onDemand<Module>(name: string): () => Module {
  let module: Module | undefined;
  return () => {
    module ??= load(name) as Module;
    return module;
  };
}
