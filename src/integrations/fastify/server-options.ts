// The server's `ajv` option. What has an equivalent is honoured, and whatever else would change a
// verdict stops the server from starting.
import type { CompilerOptions } from "../../compilation/settings.js";
import type { NormalizeOptions } from "../../normalize/options.js";
import type { Format as AjvFormat } from "../ajv/types/keywords.js";
import { stockFormats } from "../ajv-formats.js";

/** The `ajv` option of a Fastify server. */
export interface ServerOptions {
  customOptions?: Record<string, unknown>;
  plugins?: readonly unknown[];
  onCreate?: (ajv: unknown) => unknown;
  mode?: string;
}

export interface ServerSettings {
  readonly compiler: CompilerOptions;
  readonly edits: NormalizeOptions;
  readonly formats: Map<string, AjvFormat>;
  /** The names of keywords that were declared, and that check nothing. */
  readonly inertKeywords: Set<string>;
  readonly schemas: Record<string, unknown>;
  readonly allErrors: boolean;
  hasFiles: boolean;
}

const BY_SETUP = "register a vocabulary in the plugin's `setup` option";

/** For each option that has no equivalent: the values that change nothing, and the cure. */
const REFUSED: Record<string, [readonly unknown[], string]> = {
  $data: [[false], `compare the members in a keyword of your own: ${BY_SETUP}`],
  useDefaults: [[true, false], "use true, and replace empty values in a preValidation hook"],
  removeAdditional: [[true, false, "all"], 'use true or "all"'],
  multipleOfPrecision: [[], "remove it: multipleOf is exact here, so 0.3 is a multiple of 0.1"],
  unicodeRegExp: [[true], "remove it, or compile patterns with the plugin's `regExp` option"],
  unicode: [[true], "remove it: lengths count code points"],
  strictNumbers: [[true], "remove it: NaN and the infinities are not JSON"],
  ignoreKeywordsWithRef: [[false], 'use the plugin\'s option compat: "none"'],
  schemaId: [["$id"], 'use the plugin\'s option defaultDraft: "draft-04"'],
  defaultMeta: [[], "use the plugin's option `defaultDraft`"],
  next: [[false], 'use the plugin\'s option defaultDraft: "2019-09"'],
  unevaluated: [[false], 'use the plugin\'s option defaultDraft: "2019-09"'],
  dynamicRef: [[false], 'use the plugin\'s option defaultDraft: "2020-12"'],
};

function refuse(what: string, cure: string): never {
  throw new Error(`jsonvet cannot honour ${what} in the server's ajv option; ${cure}`);
}

/** Stands in for Ajv before a plugin: it takes formats and inert keywords, and refuses all else. */
function recordingAjv(
  { formats, inertKeywords }: ServerSettings,
  user: string,
): Record<string, (...given: never[]) => unknown> {
  const methods = {
    addFormat(name: string, format: AjvFormat) {
      formats.set(name, format);
      return ajv;
    },
    addKeyword(definition: string | Record<string, unknown>, older: object = {}) {
      const { keyword, ...rest } =
        typeof definition === "string" ? { ...older, keyword: definition } : definition;
      if (["validate", "compile", "macro", "code"].some((name) => name in rest))
        refuse(`the keyword "${keyword}"`, BY_SETUP);
      for (const name of [keyword].flat()) inertKeywords.add(String(name));
      return ajv;
    },
    addVocabulary(definitions: readonly string[]) {
      for (const definition of definitions) methods.addKeyword(definition);
      return ajv;
    },
  };
  const ajv = new Proxy(methods as ReturnType<typeof recordingAjv>, {
    get: (target, name: string) => target[name] ?? refuse(user, `remove it, and ${BY_SETUP}`),
  });
  return ajv;
}

export function serverSettings({
  customOptions: given = {},
  plugins = [],
  onCreate,
  mode,
}: ServerOptions): ServerSettings {
  if (mode === "JTD") refuse('mode: "JTD"', "write the routes' schemas as JSON Schema");
  for (const [name, [accepted, cure]] of Object.entries(REFUSED)) {
    const value = given[name];
    if (value !== undefined && !accepted.includes(value))
      refuse(`${name}: ${JSON.stringify(value)}`, cure);
  }
  const {
    coerceTypes = "array",
    useDefaults = true,
    removeAdditional = true,
    schemas = {},
  } = given;
  const regExp = (given.code as { regExp?: (source: string, flags: string) => RegExp } | undefined)
    ?.regExp;
  const settings: ServerSettings = {
    compiler: {
      assertFormat: given.validateFormats !== false,
      ...(regExp && { regExp: (source) => regExp(source, "u") }),
    },
    edits: {
      defaults: Boolean(useDefaults),
      coerce: coerceTypes === "array" ? "loose" : Boolean(coerceTypes) && "scalars",
      strip: removeAdditional === "all" ? "undeclared" : Boolean(removeAdditional),
    },
    // Fastify adds the stock formats last, so these cannot replace one.
    formats: new Map([...Object.entries(given.formats ?? {}), ...stockFormats()]),
    inertKeywords: new Set(),
    schemas: Array.isArray(schemas)
      ? Object.fromEntries(schemas.map((schema) => [schema.$id, schema]))
      : { ...(schemas as object) },
    allErrors: Boolean(given.allErrors),
    hasFiles: false,
  };
  recordingAjv(settings, "keywords").addVocabulary?.((given.keywords ?? []) as never);
  for (const entry of plugins) {
    const [plugin, options] = [entry].flat() as [
      (ajv: unknown, options: unknown) => unknown,
      { mode?: string } | undefined,
    ];
    // What these three do is built in.
    if (plugin.name === "ajvFilePlugin") settings.hasFiles = true;
    else if (plugin.name === "formatsPlugin") {
      if (options?.mode === "fast") refuse('ajv-formats with mode: "fast"', "remove the mode");
    } else if (plugin.name !== "ajvErrors")
      plugin(recordingAjv(settings, `the plugin ${plugin.name}`.trim()), options);
  }
  onCreate?.(recordingAjv(settings, "onCreate"));
  return settings;
}
