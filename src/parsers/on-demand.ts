import Module from "node:module";
import libraries from "./libraries.cjs";

function load(name: string): unknown {
  // `process.getBuiltinModule` is missing from Node.js 21 to 22.2. Any path serves for Node's own
  // modules, and a CommonJS bundle has no `import.meta.url`.
  if (name.startsWith("node:")) return Module.createRequire(process.execPath)(name);
  try {
    const library = libraries[name];
    if (library !== undefined) return library();
  } catch {
    // Inside an ES module bundle, a library cannot require Node's modules. The installed one can.
  }
  return Module.createRequire(import.meta.url)(name);
}

/** Loads a module when it is first needed, so that reading JSON never pays for the other parsers. */
export function onDemand<Loaded>(name: string): () => Loaded {
  let module: Loaded | undefined;
  return () => {
    module ??= load(name) as Loaded;
    return module;
  };
}
