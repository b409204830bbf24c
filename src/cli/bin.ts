// The entry of `dist/jv.cjs`, one bundled file, because loading sixty modules would take longer
// than validating a small document does.
import { main } from "./main.js";
import { TOOLS } from "./options.js";

const args = process.argv.slice(2);

// The tools are not in the bundle. A plugin may import the library, and must then get the very
// classes that the command uses.
const needsModules = args.some(
  (arg) => arg.startsWith("--plugin") || TOOLS.some((tool) => tool === arg),
);
const start: Promise<{ main: typeof main }> = needsModules
  ? import(new URL("cli/main.js", import.meta.url).href)
  : Promise.resolve({ main });

start.then(async (program) => {
  process.exitCode = await program.main(args);
});
