import { asAjvReads } from "../dialects/compat.js";
import { type Dialect, dialectOf } from "../dialects/dialect.js";
import { STANDARD_DIALECTS, standardDialect } from "../dialects/drafts.js";
import { officialUri } from "../dialects/official.js";
import { DEFAULT_BASE } from "../errors/locations.js";
import type { ErrorFactory } from "../errors/schema-error.js";
import { getOrAdd } from "../json/collections.js";
import { getMember, isObject } from "../json/members.js";
import type { Extension } from "../keywords/custom.js";
import type { FormatUse } from "../keywords/definition.js";
import type { Resource } from "../resources/node.js";
import type { Registry } from "../resources/registry.js";
import type { Dialects } from "../resources/syntax.js";
import { resolveUri } from "../resources/uri.js";
import type { Settings } from "./settings.js";

/** Works out, for one `Compiler`, the dialect that each `$schema` stands for. */
export class DialectSelection implements Dialects {
  readonly #settings: Settings;
  readonly #registry: Registry;
  readonly #known = new Map<string, Dialect>();

  constructor(settings: Settings, registry: Registry) {
    this.#settings = settings;
    this.#registry = registry;
  }

  get fallback(): Dialect {
    return this.#standard(standardDialect(this.#settings.defaultDraft));
  }

  get embedsDialects(): boolean {
    return this.#settings.host?.embedsDialects ?? false;
  }

  named(metaschema: string, from: string, makeError: ErrorFactory): Dialect {
    const address = resolveUri(DEFAULT_BASE, metaschema);
    if (address?.fragment !== "" || address.uri === DEFAULT_BASE) {
      throw makeError("invalid-url", `"${metaschema}" is not the URL of a metaschema; correct it`);
    }
    const { uri } = address;
    const official = officialUri(uri);
    const standard = STANDARD_DIALECTS.find(({ draft }) => draft.metaschema === official);
    if (standard !== undefined) return this.#standard(standard);
    if (/^https?:\/\/json-schema\.org\/schema$/.test(uri)) return this.fallback;
    if (uri.includes("://json-schema.org/") && !this.#registry.has(uri)) {
      const reason = `"${metaschema}" is not a supported draft; use 4, 6, 7, 2019-09 or 2020-12`;
      throw makeError("unsupported-draft", reason);
    }
    this.#registry.checkAccess(from, uri, makeError);
    return getOrAdd(this.#known, uri, () =>
      this.#custom(uri, this.#registry.find(address, this, makeError)),
    );
  }

  #standard(dialect: Dialect): Dialect {
    const { compat, assertVocabularies } = this.#settings;
    if (compat === "none" && !assertVocabularies) return dialect;
    return getOrAdd(this.#known, dialect.draft.metaschema, () =>
      this.#extend(compat === "ajv" ? asAjvReads(dialect) : dialect, []),
    );
  }

  #custom(metaschema: string, { root }: Resource): Dialect {
    const dialect = dialectOf(root);
    const { draft } = dialect;
    const listed = getMember(root.members, "$vocabulary");
    if (!isObject(listed) || !dialect.keywords.has("$vocabulary"))
      return { ...dialect, metaschema };
    const tables = [draft.core];
    const extensions: Extension[] = [];
    let formats: FormatUse = "annotate";
    for (const [uri, required] of Object.entries(listed)) {
      const table = draft.vocabularies.get(uri);
      const extension = this.#settings.vocabularies.get(uri);
      if (table !== undefined) tables.push(table);
      else if (extension !== undefined) extensions.push(extension);
      else if (required) {
        const reason = `the required vocabulary "${uri}" is not known; add it with registerVocabulary`;
        throw root.error("unsupported-vocabulary", ["$vocabulary", uri], reason);
      }
      if (table !== undefined && uri.endsWith("/format-assertion")) formats = "strict";
      if (table !== undefined && uri.endsWith("/format") && required) formats = "assert";
    }
    const keywords = new Map(tables.flatMap(Object.entries));
    return this.#extend({ ...dialect, keywords, formats, metaschema }, extensions);
  }

  #extend(dialect: Dialect, listed: readonly Extension[]): Dialect {
    const { assertVocabularies, vocabularies } = this.#settings;
    const extensions = assertVocabularies ? [...vocabularies.values()] : listed;
    const keywords = new Map(dialect.keywords);
    for (const extension of extensions) extension.addTo(keywords);
    return { ...dialect, keywords, extensions: extensions.map(({ uri }) => uri) };
  }
}
