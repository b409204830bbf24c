// What standalone modules add to a page.

import { existsSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";

/**
 * The minified bundle of one export of each module, with all that they import, and its size gzipped.
 *
 * @param {string[]} modules Their code.
 * @param {string} name
 * @param {string} folder Where their imports are resolved from.
 */
export async function bundleOf(
  modules,
  name,
  folder = fileURLToPath(new URL("..", import.meta.url)),
) {
  const inMemory = {
    name: "in-memory",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^\d+$/ }, ({ path }) => ({ path, namespace: "module" }));
      onLoad({ filter: /./, namespace: "module" }, ({ path }) => ({
        contents: modules[path],
        resolveDir: folder,
      }));
    },
  };
  const contents = modules
    .map((_, index) => `export { ${name} as m${index} } from "${index}";`)
    .join("");
  const options = { bundle: true, minify: true, format: "esm", platform: "browser", write: false };
  const [{ text }] = (await build({ stdin: { contents }, plugins: [inMemory], ...options }))
    .outputFiles;
  return { text, size: gzipSync(text, { level: 9 }).length };
}

/**
 * The corpus's schemas, and as many SchemaStore samples, one in sixty, as make twenty.
 *
 * @param {string} shared The folder that holds both.
 */
export function twentySchemas(shared) {
  const filesIn = (folder) =>
    readdirSync(`${shared}/${folder}`)
      .map((name) => `${shared}/${folder}/${name}/schema.json`)
      .filter(existsSync);
  const files = [
    ...filesIn("corpus"),
    ...filesIn("schemastore").filter((_, index) => index % 60 === 0),
  ];
  return files.slice(0, 20).map((file) => JSON.parse(readFileSync(file, "utf8")));
}
