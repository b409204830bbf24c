import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { locateSuite } from "../../JSON-Schema-Test-Suite/locate.js";

/** Finds the outside data once, and says plainly what will not run without it. */
export default function setup({ provide }) {
  const suite = locateSuite();
  const shared = fileURLToPath(new URL("../../../shared", import.meta.url));
  const samples = existsSync(`${shared}/schemastore`) ? shared : undefined;
  provide("suite", suite);
  provide("samples", samples);
  return () => {
    if (!suite)
      console.log("The official suite did NOT run: see JSON-Schema-Test-Suite/README.md.");
    if (!samples)
      console.log("The tests on real-world samples did NOT run: ../shared is not there.");
  };
}
