// Builds `dist/`: one module for each source file, which bundlers take; `types/`; and `bundle/` and
// the command, which Node.js takes.
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { bundle } from "./bundle.js";
import "./generate.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, [createRequire(import.meta.url).resolve("typescript/bin/tsc")], {
  stdio: "inherit",
});
// An ES module can import CommonJS declarations, but not the other way round.
writeFileSync("dist/types/package.json", '{ "type": "commonjs" }\n');
await bundle();
