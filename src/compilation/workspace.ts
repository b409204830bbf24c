import { standardDialect } from "../dialects/drafts.js";
import { officialMetaschema } from "../dialects/official.js";
import { DEFAULT_BASE } from "../errors/locations.js";
import { SchemaError } from "../errors/schema-error.js";
import { getOrAdd } from "../json/collections.js";
import type { Program, Schema } from "../program/rule.js";
import { indexDocument } from "../resources/indexing.js";
import { type Job, Loading, untilLoaded } from "../resources/loading.js";
import type { SchemaNode } from "../resources/node.js";
import { Registry } from "../resources/registry.js";
import { Resolver } from "../resources/resolver.js";
import { type Snapshot, snapshot } from "../resources/snapshot.js";
import type { Address } from "../resources/uri.js";
import { Compilation, type Compiled } from "./compilation.js";
import { DialectSelection } from "./dialect-selection.js";
import type { Rewrite } from "./host.js";
import { checkSchema, type Metaschemas, type MetaschemaValidator } from "./metaschema-check.js";
import { precompiled } from "./precompiled.js";
import { type Settings, settingsFrom } from "./settings.js";
import { SharedSchemas } from "./shared-schemas.js";

/** The validators of the official metaschemas. They are the same for everyone, so are made once. */
const OFFICIAL = new Map<string, MetaschemaValidator>();

/** A metaschema is not worth generating code for, and its depth is bounded by the snapshot. */
function forMetaschemas(settings: Settings): Settings {
  const limits = { ...settings.limits, maxDepth: 2 ** 30 - 1 };
  return { ...settings, assertFormat: false, omitValues: false, engine: "closures", limits };
}

/** What a validator's resolved graph asks of the workspace that made it. */
export interface Links<Validator> {
  readonly root: SchemaNode;
  /** The target of a node's reference; `undefined` for a broken one in an unused definition. */
  follow(node: SchemaNode, keyword: string): SchemaNode | undefined;
  compile(node: SchemaNode): Validator;
}

type Build<Validator> = (
  program: Program,
  settings: Settings,
  links: Links<Validator>,
) => Validator;

/** What one `Compiler` knows, and the way from a schema to a validator, which `build` finishes. */
export class Workspace<Validator extends MetaschemaValidator> implements Metaschemas {
  readonly settings: Settings;
  readonly registry: Registry;
  readonly loading: Loading;
  readonly #build: Build<Validator>;
  #dialects: DialectSelection;
  #shared = new SharedSchemas();
  /** The host's rewriter. It remembers where references lead, so it lasts as long as `#shared`. */
  #rewrite: Rewrite | undefined;
  readonly #metaschemas = new Map<unknown, Validator | undefined>();

  constructor(settings: Settings, build: Build<Validator>) {
    this.settings = settings;
    this.#build = build;
    this.registry = new Registry(this.#snapshot, officialMetaschema);
    this.loading = new Loading(this.registry, settings.loader, settings.limits);
    this.#dialects = new DialectSelection(settings, this.registry);
  }

  readonly #snapshot = (document: unknown, url: string): Snapshot => {
    const { keywords } = standardDialect("2020-12");
    return snapshot(document, url, this.settings.limits, (name) => keywords.get(name)?.subschemas);
  };

  /** Drops what an earlier, failed compilation worked out without the latest registration. */
  reset(): void {
    this.#dialects = new DialectSelection(this.settings, this.registry);
    this.#metaschemas.clear();
    this.registry.forgetIndex();
    this.#forgetSchemas();
  }

  #forgetSchemas(): void {
    this.#shared = new SharedSchemas();
    this.#rewrite = undefined;
  }

  add(address: Address, document: unknown): void {
    const { registry } = this;
    // References that found this URI as an id must now find the document of that name.
    const isRebound = !registry.has(address.uri) && registry.answered.has(address.uri);
    registry.add(address, document);
    if (isRebound) this.#forgetSchemas();
  }

  /** @param source A URL, or a schema. */
  compile(source: unknown, settings: Settings = this.settings): Job<Validator> {
    const dialects = this.#dialects;
    const resolver = new Resolver(this.registry, dialects);
    const inline = typeof source === "string" ? undefined : this.#snapshot(source, DEFAULT_BASE);
    return this.#compileFrom(resolver, settings, () => {
      if (typeof source === "string") return resolver.find(source);
      const root = indexDocument(
        { url: DEFAULT_BASE, base: DEFAULT_BASE, snapshot: inline as Snapshot },
        dialects,
      );
      // Programs often compile the very schema that they added.
      const { uri } = root.resource;
      if (this.registry.holds(uri, inline as Snapshot)) return resolver.find(uri);
      resolver.inline = root.resource.document.resources;
      return root;
    });
  }

  *#compileFrom(
    resolver: Resolver,
    settings: Settings,
    findRoot: () => SchemaNode,
  ): Job<Validator> {
    let root = yield* untilLoaded(findRoot);
    this.#rewrite ??= settings.host?.rewriter?.({
      resolver: new Resolver(this.registry, this.#dialects),
      check: this.#check,
    });
    // A metaschema has settings of its own, and is never rewritten.
    if (this.#rewrite && settings === this.settings)
      root = yield* this.#rewrite(root, this.#lower(root, resolver, settings));
    const compiled = yield* this.#lower(root, resolver, settings);
    return this.#build(compiled.program, settings, this.#links(compiled, resolver));
  }

  readonly #check = (node: SchemaNode): void => checkSchema(node, this);

  *#lower(root: SchemaNode, resolver: Resolver, settings: Settings): Job<Compiled> {
    let compiled: Compiled | undefined;
    while (compiled === undefined) {
      const shared = this.#mayShare(resolver, settings) ? this.#shared : new SharedSchemas();
      compiled = yield* new Compilation(settings, resolver, shared, this.#check).run(root);
    }
    return compiled;
  }

  /** False for a metaschema, and for an inline schema whose id the shared schemas have resolved already. */
  #mayShare({ inline }: Resolver, settings: Settings): boolean {
    for (const uri of inline?.keys() ?? []) if (this.registry.answered.has(uri)) return false;
    return settings === this.settings;
  }

  #links({ root, own, shared }: Compiled, resolver: Resolver): Links<Validator> {
    let nodes: Map<Schema, SchemaNode> | undefined;
    return {
      root,
      compile: (node) => this.loading.run(this.#compileFrom(resolver, this.settings, () => node)),
      follow: (node, keyword) => {
        const schema = own.get(node) ?? shared.get(node);
        const rule = schema?.steps.find((step) => step.keyword === keyword)?.rule;
        if (rule?.kind === "reference") {
          nodes ??= new Map([...own].map(([each, lowered]) => [lowered, each]));
          return nodes.get(rule.target) ?? shared.nodes[rule.target.id];
        }
        // Compilation never came this way, so the target may be missing, or no schema at all.
        try {
          return this.loading.run(untilLoaded(() => resolver.follow(node, keyword, this.#check)));
        } catch (error) {
          if (error instanceof SchemaError) return undefined;
          throw error;
        }
      },
    };
  }

  official(uri: string): MetaschemaValidator {
    const compiled = (): MetaschemaValidator =>
      getOrAdd(OFFICIAL, uri, () =>
        new Workspace(settingsFrom({}), this.#build).#compileKnown(uri),
      );
    const is = precompiled(uri);
    if (is === undefined) return compiled();
    return {
      is,
      validate: (schema) => (is(schema) ? { valid: true } : compiled().validate(schema)),
    };
  }

  ofVocabulary(uri: string): Validator | undefined {
    const metaschema = this.settings.vocabularies.get(uri)?.metaschema;
    return metaschema === undefined ? undefined : this.custom(metaschema);
  }

  /** @param source A URL, or a schema. */
  custom(source: unknown): Validator | undefined {
    if (this.#metaschemas.has(source)) return this.#metaschemas.get(source);
    this.#metaschemas.set(source, undefined);
    try {
      const validator = this.#compileKnown(source);
      this.#metaschemas.set(source, validator);
      return validator;
    } catch (error) {
      this.#metaschemas.delete(source);
      throw error;
    }
  }

  /** @throws {MissingDocument} for the compilation around this one to load. */
  #compileKnown(source: unknown): Validator {
    const step = this.compile(source, forMetaschemas(this.settings)).next();
    if (step.done) return step.value;
    throw step.value[0];
  }
}
