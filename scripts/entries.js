import { readFileSync } from "node:fs";

const { exports } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

/**
 * The package's entry points: the `subpath` that users import, the `module` that the compiler
 * writes for it, and the `name` of its files in `dist/bundle/`.
 *
 * @type {{ subpath: string, module: string, name: string }[]}
 */
export const ENTRIES = Object.entries(exports)
  .filter(([, targets]) => typeof targets === "object")
  .map(([subpath, targets]) => ({
    subpath,
    module: targets.default,
    name: subpath.slice(2).replace("/", "-") || "index",
  }));
