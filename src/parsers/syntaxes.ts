// Files whose own tools read more than strict JSON. Names are in lower case.
import type { Syntax } from "./document.js";

/** For a file that may be written either way, so that only its text can tell. */
export const JSONC_OR_YAML = "jsonc or yaml";

export type NamedSyntax = Syntax | typeof JSONC_OR_YAML;

const JSONC_NAMES = `
  .cspell.json .devcontainer.json .dprint.json .ember-cli .eslintrc.json .hintrc .hintrc.json
  .htmlhintrc .jscsrc .jshintrc .knip.json .markdownlint.json .mocharc.json .oxlintrc.json
  .renovaterc .renovaterc.json .swcrc angular.json api-documenter.json api-extractor.json
  basedpyrightconfig.json bun.lock cspell.json deno.json devcontainer-feature.json
  devcontainer.json dprint.json firebase.json global.json jest.config.json jsdoc.json jsr.json
  knip.json language-configuration.json launchsettings.json nx.json pyrightconfig.json
  renovate.json rush.json tsdoc.json tslint.json turbo.json typedoc.json wrangler.json`;

const JSONC_PATHS =
  /(?:^|\/)(?:(?:[tj]sconfig|appsettings)(?:[.-][^/]*)?\.json|\.(?:vscode|zed)\/[^/]+\.json|[^/]+\.code-(?:workspace|snippets))$/;

const BY_NAME = new Map<string, NamedSyntax>([
  ...JSONC_NAMES.trim()
    .split(/\s+/)
    .map((name) => [name, "jsonc"] as const),
  [".babelrc", "json5"],
  [".babelrc.json", "json5"],
  ["babel.config.json", "json5"],
  [".eslintrc", JSONC_OR_YAML],
]);

export function wellKnownSyntax(name: string): NamedSyntax | undefined {
  const path = name.toLowerCase().replaceAll("\\", "/");
  return JSONC_PATHS.test(path) ? "jsonc" : BY_NAME.get(path.slice(path.lastIndexOf("/") + 1));
}
