import { type ErrorFactory, messageOf } from "../errors/schema-error.js";
import type { Lowering } from "../keywords/definition.js";
import { compilePattern, type Pattern } from "../patterns/pattern.js";
import { leadsTo } from "../program/graph.js";
import type { Program, ReferenceRule, Schema } from "../program/rule.js";
import type { Job } from "../resources/loading.js";
import type { SchemaNode } from "../resources/node.js";
import { MissingDocument } from "../resources/registry.js";
import type { Resolver } from "../resources/resolver.js";
import { analyse, withinCompilation } from "./analysis.js";
import { DynamicAnchors } from "./dynamic-anchors.js";
import { lower } from "./lowering.js";
import type { Settings } from "./settings.js";
import type { SharedSchemas } from "./shared-schemas.js";

/** Lowers a schema, or follows a reference. Either may have to wait for a document. */
type Pending = () => void;

/** Until V8 optimises a function, a literal that holds another is several times slower to make. */
const NONE: readonly never[] = [];

/** A program, and the places in the documents that its schemas came from. */
export interface Compiled {
  readonly program: Program;
  readonly root: SchemaNode;
  readonly own: ReadonlyMap<SchemaNode, Schema>;
  readonly shared: SharedSchemas;
}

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
  /** Whether it has reached only the inline schema, so that there is nothing to share. */
  #isAlone = true;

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
  *run(node: SchemaNode): Job<Compiled | undefined> {
    this.reach(node).referrers++;
    while (this.#pending.length > 0) {
      const waiting: Pending[] = [];
      const missing = new Map<string, MissingDocument>();
      // The loop also reaches what is added while it runs.
      for (const next of this.#pending) {
        try {
          next();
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
    return this.#finish(node);
  }

  #finish(root: SchemaNode): Compiled {
    const own = this.#schemas;
    const shared = this.#shared;
    const schemas = [...own.values()];
    this.#anchors.bind(root, own);
    if (!this.#isAlone || this.#references.length > 0)
      analyse(schemas, this.#references, this.settings.limits);
    if (this.settings.vocabularies.size > 0) {
      const tracksPath = leadsTo((schema) => schema.tracksPath, withinCompilation);
      for (const schema of schemas) schema.tracksPath = tracksPath(schema);
    }
    if (!this.#isAlone) shared.adopt(own, this.#resolver.isInline);
    const library = this.#isAlone ? undefined : shared.library;
    const program = { root: this.reach(root), own: [...own.values()], library };
    return { program, root, own, shared };
  }

  /** The schema for a node. Its rules are filled in later. */
  reach(node: SchemaNode): Schema {
    const known = this.#shared.get(node) ?? this.#schemas.get(node);
    this.#isAlone &&= this.#resolver.isInline(node);
    if (known !== undefined) return known;
    const schema: Schema = {
      value: node.value,
      place: node.place,
      annotations: NONE,
      steps: NONE,
      id: this.#schemas.size,
      isShared: false,
      binds: undefined,
      discriminator: undefined,
      referrers: 0,
      height: 1,
      size: 1,
      isCostly: false,
      tracksPath: false,
    };
    this.#schemas.set(node, schema);
    this.#pending.push(() => {
      this.#check(node);
      this.#anchors.enter(node.resource);
      lower(node, schema, this);
    });
    return schema;
  }

  /** A rule that applies the target of `reference`; with `dynamic`, as the dynamic scope has it. */
  refer(from: Lowering, reference: string, dynamic: boolean): ReferenceRule {
    const { keyword } = from;
    const { resource, standIn } = from.node;
    const makeError = from.node.errorsAt(keyword);
    const rewrite =
      standIn &&
      ((target: SchemaNode): SchemaNode => {
        this.#check(target);
        return standIn(target, keyword);
      });
    const rule: ReferenceRule = {
      kind: "reference",
      guard: this.#shared.newGuard(),
      target: from.schema,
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
    if (!pattern.expression && typeof pattern.custom?.test !== "function") {
      throw new TypeError("the regExp option must return an object with a test method");
    }
    this.#patterns.set(source, pattern);
    return pattern;
  }
}
