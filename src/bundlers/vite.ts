// `jsonvet/vite`. Rollup and Rolldown take the same plugin, and pass over the hooks that are Vite's.

import { normalize } from "node:path";
import { formatProblem, painter } from "../node/pretty.js";
import type { Problem } from "../node/problem.js";
import { type BundlerSetup, compileModule, findSchema, SCHEMA_IMPORT } from "./schema-module.js";

export type { BundlerOptions } from "./schema-module.js";

// The little that is used of Rollup's and Vite's types, so that neither is a dependency.
interface Log {
  message: string;
  id: string;
  loc?: { file: string; line: number; column: number };
}

interface RollupContext {
  resolve(
    specifier: string,
    importer: string | undefined,
    options: object,
  ): Promise<{ id: string } | null>;
  addWatchFile(path: string): void;
  warn(log: Log): void;
  error(log: Log): never;
}

interface DevServer {
  watcher: {
    add(paths: string[]): void;
    on(event: "all", listener: (event: string, path: string) => void): void;
  };
  moduleGraph: { getModuleById(id: string): unknown; invalidateModule(module: unknown): void };
  ws: { send(payload: { type: "full-reload" }): void };
}

function logOf(problems: readonly Problem[]): Log {
  const [{ file, excerpt }] = problems as [Problem];
  const message = problems.map((problem) => formatProblem(problem, painter(false))).join("\n");
  return {
    message,
    id: file,
    loc: excerpt && { file, line: excerpt.line, column: excerpt.column - 1 },
  };
}

/** Compiles `NAME.schema.json`, or `.yaml`, where `NAME.schema.js` is imported, and writes `NAME.schema.d.ts`. */
export function jsonvet(options?: BundlerSetup): { name: string } {
  /** By the id of each module. */
  const [schemas, files] = [new Map<string, string>(), new Map<string, string[]>()];
  let server: DevServer | undefined;
  const plugin = {
    name: "jsonvet",
    enforce: "pre",
    // Vite does not scan these modules. It would find their import late, and then load the page again.
    config: () => ({ optimizeDeps: { include: ["jsonvet/runtime"] } }),

    async resolveId(
      this: RollupContext,
      specifier: string,
      importer: string | undefined,
      { scan }: { scan?: boolean } = {},
    ) {
      if (!SCHEMA_IMPORT.test(specifier)) return null;
      const found = await findSchema(
        specifier,
        async (each) => (await this.resolve(each, importer, { skipSelf: true }))?.id,
      );
      if (found === undefined) return null;
      schemas.set(...found);
      // Vite's scan for dependencies reads every path from the disk, unless it is marked as virtual.
      return scan ? `\0${found[0]}` : found[0];
    },

    async load(this: RollupContext, id: string) {
      const schema = schemas.get(id);
      if (schema === undefined) return null;
      const { code, errors, warnings, ...read } = await compileModule(id, schema, options);
      files.set(id, read.files.map(normalize));
      if (server) server.watcher.add(read.files);
      else for (const file of read.files) this.addWatchFile(file);
      for (const warning of warnings) this.warn(logOf([warning]));
      return code === undefined ? this.error(logOf(errors)) : { code, map: { mappings: "" } };
    },

    // Vite's own watching knows nothing of a module that failed, nor of a file that did not exist yet.
    configureServer(given: DevServer): void {
      server = given;
      given.watcher.on("all", (_, path) => {
        const ids = [...files.keys()].filter((id) => files.get(id)?.includes(normalize(path)));
        for (const module of ids.map((id) => given.moduleGraph.getModuleById(id)))
          if (module) given.moduleGraph.invalidateModule(module);
        if (ids.length > 0) given.ws.send({ type: "full-reload" });
      });
    },
  };
  return plugin;
}

export default jsonvet;
