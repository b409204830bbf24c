import { dialectOf } from "../dialects/dialect.js";
import {
  type ErrorFactory,
  messageOf,
  type SchemaError,
  type SchemaErrorCode,
} from "../errors/schema-error.js";
import { compilePattern, type Pattern } from "../formats/pattern.js";
import { getMember, type JsonObject } from "../json/members.js";
import { formatPointer, type Key } from "../json/pointer.js";
import type { FormatUse, Keyword, Lowering } from "../keywords/definition.js";
import { type Program, type ReferenceRule, Schema } from "../program/rule.js";
import type { Job } from "../resources/loading.js";
import type { SchemaNode } from "../resources/node.js";
import { MissingDocument } from "../resources/registry.js";
import type { Resolver } from "../resources/resolver.js";
import { analyse, leadingTo } from "./analysis.js";
import { DynamicAnchors } from "./dynamic-anchors.js";
import type { Settings } from "./settings.js";
import type { SharedSchemas } from "./shared-schemas.js";

/** A schema to lower, or a reference to follow. Either may have to wait for a document. */
type Pending = Schema | (() => void);

/** Lowers every schema that can be reached from a root, so that all faults surface at once. */
export class Compilation {
  readonly settings: Settings;
  readonly #resolver: Resolver;
  readonly #shared: SharedSchemas;
  readonly #check: (node: SchemaNode) => void;
  readonly #schemas = new Map<SchemaNode, Schema>();
  readonly #references: ReferenceRule[] = [];
  readonly #patterns = new Map<string, Pattern>();
  readonly #anchors = new DynamicAnchors((node) => this.reach(node));
  #pending: Pending[] = [];
  #meetsShared = false;

  /** @param check Throws if the node breaks its metaschema. */
  constructor(
    settings: Settings,
    resolver: Resolver,
    shared: SharedSchemas,
    check: (node: SchemaNode) => void,
  ) {
    this.#shared = shared;
    this.settings = settings;
    this.#resolver = resolver;
    this.#check = check;
  }

  /** @returns `undefined` if another compilation lowered the same schemas while this one waited. */
  *run(node: SchemaNode): Job<Program | undefined> {
    const root = this.reach(node);
    root.referrers++;
    while (this.#pending.length > 0) {
      const waiting: Pending[] = [];
      const missing = new Map<string, MissingDocument>();
      // The loop also reaches what is added while it runs.
      for (const next of this.#pending) {
        try {
          if (next instanceof Schema) this.#lower(next);
          else next();
        } catch (error) {
          if (!(error instanceof MissingDocument)) throw error;
          waiting.push(next);
          if (!missing.has(error.url)) missing.set(error.url, error);
        }
      }
      this.#pending = waiting;
      if (missing.size === 0) continue;
      yield [...missing.values()];
      for (const each of this.#schemas.keys()) if (this.#shared.get(each)) return undefined;
    }
    return this.#finish(root);
  }

  #finish(root: Schema): Program {
    const schemas = [...this.#schemas.values()];
    const { isInline } = this.#resolver;
    const isAlone = !this.#meetsShared && schemas.every(({ node }) => isInline(node));
    this.#anchors.bind(root, schemas);
    if (!isAlone || this.#references.length > 0)
      analyse(schemas, this.#references, this.settings.limits);
    if (this.settings.vocabularies.size > 0) {
      for (const schema of leadingTo(schemas, (each) => each.tracksPath)) schema.tracksPath = true;
    }
    if (isAlone) return { root, own: schemas, library: undefined };
    return { root, own: this.#shared.adopt(schemas, isInline), library: this.#shared };
  }

  /** The schema for a node. Its rules are filled in later. */
  reach(node: SchemaNode): Schema {
    let schema = this.#shared.get(node);
    if (schema === undefined) schema = this.#schemas.get(node);
    else this.#meetsShared = true;
    if (schema === undefined) {
      schema = new Schema(this.#schemas.size, node);
      this.#schemas.set(node, schema);
      this.#pending.push(schema);
    }
    return schema;
  }

  /** A rule that applies the target of `reference`; with `dynamic`, as the dynamic scope has it. */
  refer(from: Schema, keyword: string, reference: string, dynamic: boolean): ReferenceRule {
    const { resource, standIn } = from.node;
    const makeError: ErrorFactory = (code, reason, cause) =>
      from.node.error(code, [keyword], reason, cause);
    const rewrite =
      standIn &&
      ((target: SchemaNode): SchemaNode => {
        this.#check(target);
        return standIn(target, keyword);
      });
    const rule: ReferenceRule = {
      kind: "reference",
      guard: this.#shared.newGuard(),
      target: from,
      dynamic: undefined,
      mayCycle: false,
    };
    this.#references.push(rule);
    this.#pending.push(() => {
      const { node, fragment } = this.#resolver.resolve(reference, resource, makeError);
      rule.target = this.reach(rewrite?.(node) ?? node);
      rule.target.referrers++;
      // A dynamic reference is an ordinary one unless it first lands on a dynamic anchor.
      const anchored = dynamic && node.resource.dynamicAnchors.get(fragment) === node;
      if (anchored) this.#anchors.use(fragment, rule, rewrite);
    });
    return rule;
  }

  pattern(source: string, makeError: ErrorFactory): Pattern {
    let pattern = this.#patterns.get(source);
    try {
      pattern ??= compilePattern(source, this.settings.regExp);
    } catch (error) {
      throw makeError("invalid-pattern", `correct the pattern: ${messageOf(error)}`, error);
    }
    if (typeof pattern.matcher?.test !== "function") {
      throw new TypeError("the regExp option must return an object with a test method");
    }
    this.#patterns.set(source, pattern);
    return pattern;
  }

  #lower(schema: Schema): void {
    this.#check(schema.node);
    this.#anchors.enter(schema.node.resource);
    lower(schema, this);
  }
}

class SchemaLowering implements Lowering {
  readonly compilation: Compilation;
  readonly schema: Schema;
  readonly members: JsonObject;
  keyword = "";

  constructor(compilation: Compilation, schema: Schema) {
    this.compilation = compilation;
    this.schema = schema;
    this.members = schema.node.members;
  }

  get settings(): Settings {
    return this.compilation.settings;
  }

  get formats(): FormatUse {
    return dialectOf(this.schema.node).formats;
  }

  sibling(keyword: string): unknown {
    const known = this.schema.node.resource.dialect.keywords.has(keyword);
    return known ? getMember(this.members, keyword) : undefined;
  }

  optional(keyword: string): Schema | undefined {
    const { node } = this.schema;
    const child = node.children.find(({ steps }) => steps[0] === keyword);
    if (child !== undefined) return this.compilation.reach(child);
    if (this.sibling(keyword) === undefined) return undefined;
    throw node.error(
      "invalid-keyword",
      [keyword],
      "expected a schema here: an object or a boolean",
    );
  }

  subschema(): Schema {
    return this.optional(this.keyword) ?? this.at([]);
  }

  at(path: readonly Key[]): Schema {
    const node = this.schema.node.child(formatPointer([this.keyword, ...path]));
    if (node !== undefined) return this.compilation.reach(node);
    const reason = "expected a schema here, at a place that the keyword declares as a subschema";
    throw this.error("invalid-keyword", reason, path);
  }

  subschemas(): Schema[] {
    const schemas: Schema[] = [];
    for (const node of this.schema.node.children) {
      if (node.steps[0] === this.keyword) schemas.push(this.compilation.reach(node));
    }
    return schemas;
  }

  reference(uri: unknown, dynamic: boolean): ReferenceRule {
    if (typeof uri !== "string")
      throw this.error("invalid-keyword", "a reference must be a string");
    return this.compilation.refer(this.schema, this.keyword, uri, dynamic);
  }

  reach(node: SchemaNode): Schema {
    return this.compilation.reach(node);
  }

  trackPath(): void {
    this.schema.tracksPath = true;
  }

  pattern(source: string, ...steps: Key[]): Pattern {
    return this.compilation.pattern(source, (code, reason, cause) =>
      this.schema.node.error(code, steps, reason, cause),
    );
  }

  error(code: SchemaErrorCode, reason: string, path: readonly Key[] = []): SchemaError {
    return this.schema.node.error(code, [this.keyword, ...path], reason);
  }

  apply(keyword: Keyword | undefined, value: unknown): void {
    // The metaschema check has given the value the type that the keyword expects.
    const rule = keyword?.lower?.(value as never, this);
    if (keyword && rule)
      this.schema.steps.push({ keyword: this.keyword, role: keyword.role, rule });
  }
}

/** Fills in a schema's rules. */
function lower(schema: Schema, compilation: Compilation): void {
  const { keywords } = dialectOf(schema.node);
  const lowering = new SchemaLowering(compilation, schema);
  for (const name of Object.keys(lowering.members)) {
    lowering.keyword = name;
    lowering.apply(keywords.get(name), lowering.members[name]);
  }
  // These depend on what all their siblings evaluated.
  if (schema.steps.some(({ rule }) => rule.kind === "unevaluated")) {
    schema.steps.sort(
      (a, b) => +(a.rule.kind === "unevaluated") - +(b.rule.kind === "unevaluated"),
    );
  }
}
