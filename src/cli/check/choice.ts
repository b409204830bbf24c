// Which schema goes with a file's name: the configuration's, or else a catalog's.
import { basename } from "node:path";
import type { Syntax } from "../../node/document.js";
import type { Input } from "../inputs.js";
import { urlOf } from "../sources.js";
import type { Catalogs } from "./catalogs.js";
import { type Association, CONFIG_NAME, type Config, configSchemaPath } from "./config.js";

/** For the configuration itself, whose `$schema` leads to a package that may not be installed. */
export function ownSchema({ name }: Input): Association | undefined {
  if (basename(name) !== CONFIG_NAME) return undefined;
  return { url: urlOf(configSchemaPath()), title: CONFIG_NAME, syntax: "jsonc" };
}

/** A file goes by all its names, since it is often a link that has the telling one. */
export function namesOf({ name, aliases = [] }: Input): string[] {
  return name === "-" ? [] : [name, ...aliases];
}

function distinct(matches: readonly Association[]): Association[] {
  return matches.filter(
    ({ url }, index) => matches.findIndex((each) => each.url === url) === index,
  );
}

export function configured(input: Input, config: Config): Association[] {
  return distinct(namesOf(input).flatMap(config.associations));
}

export async function catalogued(input: Input, catalogs: Catalogs): Promise<Association[]> {
  return distinct(
    (await Promise.all(namesOf(input).map((name) => catalogs.associations(name)))).flat(),
  );
}

export function severalMatch(matches: readonly Association[]): string {
  const titles = matches.map(({ title }) => title).join(", ");
  return `${matches.length} schemas match its name: ${titles}; name one in the file, or choose one in ${CONFIG_NAME}`;
}

const COMMENT_MARKS: Partial<Record<Syntax, string>> = {
  jsonc: "//",
  json5: "//",
  yaml: "#",
  toml: "#",
};

export function noneMatches(syntax: Syntax | undefined): string {
  const mark = syntax && COMMENT_MARKS[syntax];
  const comment = mark ? `, a "${mark} $schema:" comment at the top,` : "";
  return `it names no schema, and none goes with its name; add "$schema"${comment} or an entry in ${CONFIG_NAME}`;
}
