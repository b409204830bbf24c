// Builds `dist/`: the library as one module for each source file, and the command as one bundle.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import "./generate.js";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));
rmSync("dist", { recursive: true, force: true });
execFileSync(process.execPath, [createRequire(import.meta.url).resolve("typescript/bin/tsc")], {
  stdio: "inherit",
});

await build({
  entryPoints: ["dist/cli/bin.js"],
  outfile: "dist/jv.cjs",
  bundle: true,
  platform: "node",
  format: "cjs",
  target: "node20",
  external: ["fast-uri", "punycode.js", "ajv-formats", "./commands/tools.js"],
  define: { "import.meta.url": "moduleUrl" },
  banner: {
    js: '#!/usr/bin/env node\n"use strict";const moduleUrl=require("node:url").pathToFileURL(__filename).href;',
  },
  logLevel: "warning",
});
chmodSync("dist/jv.cjs", 0o755);
