// Builds `dist/`: the library as one module for each source file, and the command as one bundle.
import { execFileSync } from "node:child_process";
import { chmodSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import "./generate.js";

/**
 * Leaves packages out of the bundle, and loads each only when something of it is used.
 *
 * @param {RegExp} filter
 * @returns {import("esbuild").Plugin}
 */
function onFirstUse(filter) {
  const namespace = "on-first-use";
  return {
    name: namespace,
    setup(bundler) {
      bundler.onResolve({ filter }, ({ path, namespace: from }) =>
        from === namespace ? { path, external: true } : { path, namespace },
      );
      bundler.onLoad({ filter, namespace }, ({ path }) => ({
        contents: `export default new Proxy({}, { get: (_, name) => require(${JSON.stringify(path)})[name] });`,
      }));
    },
  };
}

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
  external: ["./commands/tools.js"],
  plugins: [onFirstUse(/^(?:fast-uri|punycode\.js|ajv-formats\/.*)$/)],
  // As calls, these patterns are built when they run, and not while the file is parsed.
  supported: { "regexp-unicode-property-escapes": false },
  minify: true,
  lineLimit: 200,
  define: { "import.meta.url": "moduleUrl" },
  banner: {
    js: '#!/usr/bin/env node\n"use strict";const moduleUrl=require("node:url").pathToFileURL(__filename).href;',
  },
  logLevel: "warning",
});
chmodSync("dist/jv.cjs", 0o755);
