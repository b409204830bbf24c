// Tells a file's syntax from its name.
import type { Syntax } from "./document.js";

/** For a file that may be written either way, so that only its text can tell. */
export const JSONC_OR_YAML = "jsonc or yaml";

/** For a file whose front matter is the document. */
export const MARKDOWN = "markdown";

export type NamedSyntax = Syntax | typeof JSONC_OR_YAML | typeof MARKDOWN;

/** Files whose own tools read more than strict JSON, in lower case. */
const JSONC_NAMES = `
  .cspell.json .devcontainer.json .dprint.json .ember-cli .eslintrc.json .hintrc .hintrc.json
  .htmlhintrc .jscsrc .jshintrc .knip.json .markdownlint.json .mocharc.json .oxlintrc.json
  .renovaterc .renovaterc.json .swcrc angular.json api-documenter.json api-extractor.json
  basedpyrightconfig.json bun.lock cspell.json deno.json devcontainer-feature.json
  devcontainer.json dprint.json firebase.json global.json jest.config.json jsdoc.json jsr.json
  knip.json language-configuration.json launchsettings.json nx.json pyrightconfig.json
  renovate.json rush.json tsdoc.json tslint.json turbo.json typedoc.json wrangler.json`;

const JSONC_PATHS =
  /(?:^|\/)(?:(?:[tj]sconfig|appsettings)(?:[.-][^/]*)?\.json|\.(?:codesandbox|vscode|zed)\/[^/]+\.json|[^/]+\.code-(?:workspace|snippets))$/;

const BY_NAME = new Map<string, NamedSyntax>([
  ...JSONC_NAMES.trim()
    .split(/\s+/)
    .map((name) => [name, "jsonc"] as const),
  [".babelrc", "json5"],
  [".babelrc.json", "json5"],
  ["babel.config.json", "json5"],
  [".eslintrc", JSONC_OR_YAML],
]);

function wellKnownSyntax(name: string): NamedSyntax | undefined {
  const path = name.toLowerCase().replaceAll("\\", "/");
  return JSONC_PATHS.test(path) ? "jsonc" : BY_NAME.get(path.slice(path.lastIndexOf("/") + 1));
}

export const SYNTAXES: readonly Syntax[] = ["json", "jsonc", "json5", "jsonl", "yaml", "toml"];

export const EXTENSIONS: ReadonlyMap<string, Syntax> = new Map([
  ...SYNTAXES.map((syntax) => [syntax, syntax] as const),
  ["ndjson", "jsonl"],
  ["yml", "yaml"],
]);

function byExtension(path: string): Syntax | undefined {
  return EXTENSIONS.get(/\.(\w+)$/.exec(path)?.[1]?.toLowerCase() ?? "");
}

export function hasDataExtension(path: string): boolean {
  return byExtension(path) !== undefined;
}

/** The syntax that a path or URL promises, if any. */
export function syntaxOf(name: string): NamedSyntax | undefined {
  return wellKnownSyntax(name) ?? byExtension(name);
}

/** The same for data. A schema is never Markdown, since a page with no front matter would take everything. */
export function syntaxOfInstance(name: string): NamedSyntax | undefined {
  return /\.(?:mdx?|markdown)$/i.test(name) ? MARKDOWN : syntaxOf(name);
}
