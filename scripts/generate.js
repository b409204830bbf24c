// Writes the git-ignored modules that hold data, or code, from dependencies.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { formatsModule } from "./formats.js";
import { metaschemasModule } from "./metaschemas.js";
import { unicodeModule } from "./unicode.js";

const HEADER = "// Written by scripts/generate.js. Do not edit.\n";
const source = new URL("../src/", import.meta.url);

writeFileSync(new URL("dialects/metaschemas.generated.ts", source), HEADER + metaschemasModule());
writeFileSync(new URL("formats/unicode.generated.ts", source), HEADER + (await unicodeModule()));
writeFileSync(new URL("formats/patterns.generated.ts", source), HEADER + formatsModule());

// `jsonvet/runtime` imports no other package, so that one line of an import map is enough to load it.
const ofPunycode = (file) =>
  readFileSync(createRequire(import.meta.url).resolve(`punycode.js/${file}`), "utf8");
writeFileSync(
  new URL("formats/punycode.generated.ts", source),
  `${HEADER}// @ts-nocheck\n/* From punycode.js.\n${ofPunycode("LICENSE-MIT.txt")}*/\n${ofPunycode("punycode.es6.js")}`,
);
