import { getOrAdd } from "../../json/collections.js";
import { assemble } from "./assemble.js";
import {
  type AjvDocument,
  isAsyncSchema,
  isSchemaObject,
  type Location,
  resolveId,
} from "./document.js";
import type { AjvDraft } from "./drafts.js";
import { Engines } from "./engines.js";
import { MissingRefError } from "./errors.js";
import { WalkFunctions } from "./generated/functions.js";
import { canInline } from "./inlining.js";
import type { AjvKeywordTable } from "./keyword-table.js";
import type {
  KeywordHost,
  ReferenceTarget,
  SchemaContext,
  SubschemaBuilder,
} from "./keyword-use.js";
import { AjvNode, Effect, spreadEffects } from "./node.js";
import { forMetaschemas } from "./options.js";
import type { AjvRegistry } from "./registry.js";
import { AnchorScope } from "./scope.js";
import type { InstanceOptions, Logger } from "./types/options.js";

/** What a target inherits from the reference that leads to it. */
type Inherited = Pick<
  SchemaContext,
  "scope" | "pathStart" | "isTrial" | "isAsync" | "depth" | "declared"
>;

interface Compiled {
  readonly context: SchemaContext;
  readonly node: AjvNode;
}

/** Notes the names that a target without references declares, for the `required` beside or after it. */
function declare(schema: unknown, declared: Set<string>): void {
  if (!isSchemaObject(schema)) return;
  for (const name of Object.keys(schema.properties ?? {})) declared.add(name);
  for (const keyword of ["allOf", "anyOf", "oneOf", "if", "then", "else"])
    for (const inner of [schema[keyword]].flat()) declare(inner, declared);
}

function hasExactly(object: object, entries: ReadonlyMap<string, unknown>): boolean {
  let count = 0;
  for (const name in object) {
    if (!Object.hasOwn(object, name)) continue;
    if (!entries.has(name) || entries.get(name) !== Reflect.get(object, name)) return false;
    count++;
  }
  return count === entries.size;
}

/** Makes nodes of schemas, for one state of an instance's options, keywords and formats. */
export class NodeBuilder implements SubschemaBuilder {
  readonly host: KeywordHost;
  readonly options: InstanceOptions;
  readonly isSince2019: boolean;
  readonly engines: Engines;
  readonly functions: WalkFunctions;
  readonly #optionEntries: ReadonlyMap<string, unknown>;
  readonly #metaOptions: InstanceOptions;
  readonly #table: AjvKeywordTable;
  readonly #registry: AjvRegistry;
  readonly #outermost = new AnchorScope();
  /** The roots and the targets of references. One schema may have a node for each of its uses. */
  readonly #targets = new WeakMap<AjvDocument, Map<unknown, Compiled[]>>();
  readonly #inlined = new WeakMap<object, boolean>();
  #pending: Compiled[] = [];
  #newNodes: AjvNode[] = [];
  #uriCount = 0;

  constructor(
    draft: AjvDraft,
    options: InstanceOptions,
    table: AjvKeywordTable,
    registry: AjvRegistry,
    host: KeywordHost,
  ) {
    this.host = host;
    this.options = options;
    this.isSince2019 = draft.standard !== "draft-07";
    this.engines = new Engines(draft.standard, options, host.formats);
    this.functions = new WalkFunctions(options);
    this.#optionEntries = new Map(Object.entries(options));
    this.#metaOptions = forMetaschemas(options);
    this.#table = table;
    this.#registry = registry;
  }

  /** Whether the options, formats and logger are still those that the builder was made with. */
  isFor(options: InstanceOptions, formats: object, logger: Logger): boolean {
    return (
      logger === this.host.logger &&
      hasExactly(options, this.#optionEntries) &&
      hasExactly(formats, this.host.formats)
    );
  }

  /** Compiles all that a schema leads to. After it throws, the builder is of no more use. */
  build(location: Location): AjvNode {
    const root = this.#reach(location, {
      scope: this.#outermost.enter(location),
      pathStart: "#",
      isTrial: false,
      isAsync: isAsyncSchema(location.schema),
      depth: 0,
      declared: new Set(),
    });
    // The loop sees the targets that are added while it runs.
    for (const { node, context } of this.#pending) this.#fill(node, context);
    spreadEffects(this.#newNodes);
    this.#pending = [];
    this.#newNodes = [];
    return root;
  }

  subschema(context: SchemaContext): AjvNode {
    return this.#fill(new AjvNode(), context);
  }

  isEmpty(schema: unknown, { options }: SchemaContext): boolean {
    if (!isSchemaObject(schema)) return schema !== false;
    for (const name of options.strictSchema ? this.#table.unknownIn(schema) : [])
      this.reportStrict(`unknown keyword: "${name}"`, options.strictSchema);
    for (const name in schema)
      if (this.#table.get(name) && schema[name] !== undefined) return false;
    return true;
  }

  reportStrict(problem: string, mode: boolean | "log"): void {
    if (mode === true) throw new Error(`strict mode: ${problem}`);
    if (mode) this.host.logger.warn(`strict mode: ${problem}`);
  }

  locate(reference: string, { base, document }: Location): Location {
    const found = this.#registry.find(resolveId(base, reference, this.options), document);
    if (found !== undefined) return found;
    throw new MissingRefError(this.options.uriResolver, base || "#", reference);
  }

  target(reference: string, from: SchemaContext, isDynamic: boolean): ReferenceTarget {
    let location = this.locate(reference, from);
    if (isDynamic) location = from.scope.redirect(reference, location);
    let scope = from.scope.enter(location);
    // Ajv steps over a subschema that is nothing but another reference.
    for (const seen = new Set(); this.#isAlias(location) && !seen.has(location.schema); ) {
      seen.add(location.schema);
      location = this.locate((location.schema as { $ref: string }).$ref, location);
      scope = scope.enter(location);
    }
    const { schema } = location;
    const isInlined = !isDynamic && this.#isInlined(schema);
    if (isInlined && this.options.strictRequired) declare(schema, from.declared);
    // `isTrial` affects only defaults, so without them both uses share one node.
    const isTrial = isInlined && from.isTrial && Boolean(this.options.useDefaults);
    const isAsync = isInlined ? from.isAsync : isAsyncSchema(schema);
    if (isAsync && !from.isAsync) throw new Error("async schema referenced by sync schema");
    const node = this.#reach(location, {
      scope,
      pathStart: isInlined ? reference : "#",
      isTrial,
      isAsync,
      depth: Infinity,
      declared: isInlined ? from.declared : new Set(),
    });
    node.uri ??= `https://schemas.invalid/${this.#uriCount++}`;
    return { node, isInlined };
  }

  #reach({ schema, base, document }: Location, inherited: Inherited): AjvNode {
    const { scope, isTrial, isAsync, pathStart } = inherited;
    const bySchema = this.#targets.get(document) ?? new Map<unknown, Compiled[]>();
    const uses = bySchema.get(schema) ?? [];
    const known = uses.find(
      ({ context: other }) =>
        other.scope === scope &&
        other.isTrial === isTrial &&
        other.isAsync === isAsync &&
        other.base === base,
    );
    if (known !== undefined) return known.node;
    const options = document.meta ? this.#metaOptions : this.options;
    if (
      options.useDefaults &&
      pathStart === "#" &&
      isSchemaObject(schema) &&
      schema.default !== undefined &&
      this.#table.usedBy(schema).length > 0
    )
      this.reportStrict("default is ignored in the schema root", options.strictSchema);
    const node = new AjvNode();
    node.isShared = document.isShared;
    const context = { ...inherited, schema, base, document, options, path: "", types: [] };
    this.#targets.set(document, bySchema.set(schema, [...uses, { context, node }]));
    this.#pending.push({ context, node });
    return node;
  }

  #fill(node: AjvNode, context: SchemaContext): AjvNode {
    this.#newNodes.push(node);
    if (!this.#table.hasAllStandardKeywords) node.effects = Effect.Ordered;
    assemble(node, context, this.#table, this);
    return node;
  }

  #isAlias({ schema, document }: Location): boolean {
    if (!isSchemaObject(schema) || schema === document.schema) return false;
    return typeof schema.$ref === "string" && this.#table.usedBy(schema).join() === "$ref";
  }

  #isInlined(schema: unknown): boolean {
    if (!isSchemaObject(schema)) return true;
    return getOrAdd(this.#inlined, schema, () => canInline(schema, this.options.inlineRefs));
  }
}
