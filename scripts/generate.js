// Writes the git-ignored modules that hold data from development dependencies.
import { writeFileSync } from "node:fs";
import { formatsModule } from "./formats.js";
import { metaschemasModule } from "./metaschemas.js";
import { unicodeModule } from "./unicode.js";

const HEADER = "// Written by scripts/generate.js. Do not edit.\n";
const source = new URL("../src/", import.meta.url);

writeFileSync(new URL("dialects/metaschemas.generated.ts", source), HEADER + metaschemasModule());
writeFileSync(new URL("formats/unicode.generated.ts", source), HEADER + (await unicodeModule()));
writeFileSync(new URL("formats/patterns.generated.ts", source), HEADER + formatsModule());
