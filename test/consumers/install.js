// Installs the packed package, and those that use it, once for all the tests of this folder.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** Each range must run on Node.js 20. A second version of a package needs a name of its own. */
const dependencies = {
  "@anthropic-ai/sdk": "1",
  "@feathersjs/schema": "5",
  "@hono/standard-validator": "0.4",
  "@hookform/resolvers": "7",
  "@modelcontextprotocol/client": "2",
  "@modelcontextprotocol/server": "2",
  "@sinclair/typebox": "0.34",
  "@stoplight/spectral-core": "1",
  "@stoplight/spectral-functions": "1",
  "@tanstack/ai": "1",
  "@tanstack/form-core": "1",
  "@trpc/server": "11",
  "@types/react": "19",
  ai: "6",
  "ajv-cli": "5",
  "ajv-errors": "3",
  "ajv-i18n": "4",
  "ajv-keywords": "5",
  "better-ajv-errors": "2",
  "css-loader": "7",
  express: "5",
  "express-openapi-validator": "5",
  hono: "4",
  "hono-openapi": "1",
  "mini-css-extract-plugin": "2",
  openai: "6",
  react: "19",
  "react-hook-form": "7",
  "react-hook-form-7.80": "npm:react-hook-form@7.80",
  "resolvers-5": "npm:@hookform/resolvers@5",
  "resolvers-5.4": "npm:@hookform/resolvers@5.4",
  rolldown: "1",
  "schema-utils": "4",
  typebox: "1",
  webpack: "5",
  zod: "4",
};

/** The override of Ajv, with no package exempt. */
const standIns = { ajv: "file:ajv.tgz", "ajv-draft-04": "file:ajv-draft-04.tgz" };
const overrides = { "ajv@^8": "$ajv", "ajv-draft-04": "$ajv-draft-04" };

export default function install({ provide }) {
  const root = fileURLToPath(new URL("../..", import.meta.url));
  const folder = mkdtempSync(join(tmpdir(), "jsonvet-consumers-"));
  const remove = () => rmSync(folder, { recursive: true, force: true });
  const npm = (...args) =>
    execFileSync("npm", [...args, "--ignore-scripts"], { cwd: folder, encoding: "utf8" });
  try {
    const manifest = { dependencies: { ...dependencies, ...standIns }, overrides };
    writeFileSync(join(folder, "package.json"), JSON.stringify(manifest));
    execFileSync(process.execPath, [join(root, "scripts/pack-ajv.js"), folder]);
    const tarball = npm("pack", "--silent", root).trim().split("\n").at(-1);
    // The optional peers of @hookform/resolvers conflict, so the peers that are needed are listed above.
    npm("install", "--legacy-peer-deps", "--no-audit", "--no-fund", `./${tarball}`);
    // Vitest leaves what is in node_modules to Node.js, which resolves names from there.
    const loader = join(folder, "node_modules/load.mjs");
    writeFileSync(loader, "export default (name) => import(name);");
    provide("consumerLoader", loader);
  } catch (error) {
    remove();
    throw error;
  }
  return remove;
}
