// `jsonvet/esbuild`.

import { dirname } from "node:path";
import type { Problem } from "../node/problem.js";
import { type BundlerSetup, compileModule, findSchema, SCHEMA_IMPORT } from "./schema-module.js";

export type { BundlerOptions } from "./schema-module.js";

// The little that is used of esbuild's types, so that it is no dependency.
interface Request {
  path: string;
  importer: string;
  resolveDir: string;
  kind: string;
  pluginData?: { jsonvetSchema?: string };
}

type Hook = (options: { filter: RegExp }, callback: (request: Request) => unknown) => void;

interface PluginBuild {
  onResolve: Hook;
  onLoad: Hook;
  resolve(specifier: string, options: object): Promise<{ path: string }>;
}

function messageFor({ file, message, excerpt }: Problem): object {
  if (excerpt === undefined) return { text: message, location: { file } };
  const { text, start, line, column } = excerpt;
  const lineText = text.slice(text.lastIndexOf("\n", start - 1) + 1).replace(/[\r\n].*/s, "");
  return { text: message, location: { file, line, column: column - 1, lineText } };
}

/** Compiles `NAME.schema.json`, or `.yaml`, where `NAME.schema.js` is imported, and writes `NAME.schema.d.ts`. */
export function jsonvet(options?: BundlerSetup): { name: string; setup(build: unknown): void } {
  return {
    name: "jsonvet",
    setup(build: PluginBuild): void {
      build.onResolve({ filter: SCHEMA_IMPORT }, async ({ path, importer, resolveDir, kind }) => {
        const found = await findSchema(
          path,
          async (each) => (await build.resolve(each, { importer, resolveDir, kind })).path,
        );
        return found && { path: found[0], pluginData: { jsonvetSchema: found[1] } };
      });
      build.onLoad({ filter: SCHEMA_IMPORT }, async ({ path, pluginData }) => {
        if (pluginData?.jsonvetSchema === undefined) return undefined;
        const {
          code = "",
          files,
          errors,
          warnings,
        } = await compileModule(path, pluginData.jsonvetSchema, options);
        return {
          contents: code,
          resolveDir: dirname(path),
          watchFiles: files,
          errors: errors.map(messageFor),
          warnings: warnings.map(messageFor),
        };
      });
    },
  };
}

export default jsonvet;
