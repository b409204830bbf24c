// The parts of a configuration that have no effect on a run, though they look as if they had.
import { realpathSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import picomatch from "picomatch";
import { display } from "../../errors/display.js";
import { excerptAt, type Problem } from "../../node/problem.js";
import { withoutFragment } from "../../resources/uri.js";
import { isExclusion } from "../files/globs.js";
import { type Input, stat } from "../inputs.js";
import type { CliOptions } from "../options.js";
import { pathFrom, relativeInside } from "../repository.js";
import { nameOf, urlOf } from "../sources.js";
import { fileNamesOf } from "./choice.js";
import { type Config, matcherFor, nearestConfig } from "./config.js";
import { NONE } from "./content.js";

/** The configurations that are nearer to some of the files than the one in use. */
function otherConfigs({ path }: Config, inputs: readonly Input[]): Problem[] {
  const nearest = new Set([...new Set(inputs.map(({ name }) => dirname(name)))].map(nearestConfig));
  const message = "it is not applied; run jv check in its folder, or name it with --config";
  const own = path && stat(path)?.isFile() && realpathSync(path);
  return [...nearest].flatMap((file) =>
    file === undefined || realpathSync(file) === own ? [] : { file, message },
  );
}

/** Builds the test of whether a run looked at every file that a glob of the configuration could match. */
function coverageOf(operands: readonly string[], folder: string): (glob: string) => boolean {
  const roots = operands.length > 0 ? operands.filter((each) => stat(each)?.isDirectory()) : ["."];
  return (glob) => {
    const base = glob.includes("/") ? picomatch.scan(glob).base : "";
    const isInside = (root: string) =>
      relativeInside(resolve(root), join(folder, base)) !== undefined;
    return !operands.some(isExclusion) && roots.some(isInside);
  };
}

export function idleSettings(
  config: Config,
  options: CliOptions,
  inputs: readonly Input[],
): Problem[] {
  const { path: file = "", folder, document, entries } = config;
  const warnings = options.config === undefined ? otherConfigs(config, inputs) : [];
  const isCovered = coverageOf(options.operands, folder);
  const paths =
    entries.length > 0 ? inputs.flatMap(fileNamesOf).map((name) => pathFrom(folder, name)) : [];
  for (const [index, { files, schema }] of entries.entries()) {
    const warn = (message: string, ...steps: (string | number)[]): number =>
      warnings.push({ file, message, excerpt: excerptAt(document, ["schemas", index, ...steps]) });
    // If its globs match no file, nothing else would report the missing schema.
    const url = urlOf(schema, folder);
    if (schema !== NONE && url.startsWith("file:") && !stat(nameOf(withoutFragment(url))))
      warn(`it names the schema ${schema}, but there is no such file`, "schema");
    const exclusions = files.filter(isExclusion);
    if (exclusions.length === files.length)
      warn("it only excludes files, so it matches none", "files");
    for (const [number, glob] of files.entries()) {
      if (isExclusion(glob) || !isCovered(glob)) continue;
      const matcher = matcherFor([[[glob, ...exclusions], true]]);
      if (!paths.some((path) => matcher.find(path).length > 0))
        warn(`${display.value(glob)} matches no file, unless one that is ignored`, "files", number);
    }
  }
  return warnings;
}
