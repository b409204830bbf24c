import { messageOf } from "../errors/thrown.js";
import type { Job } from "../resources/loading.js";
import type { Blame, SchemaNode } from "../resources/node.js";
import { Missing } from "../resources/registry.js";
import type { Resolver } from "../resources/resolver.js";
import type { Settings } from "../settings.js";
import { analyse } from "./analysis.js";
import { DynamicAnchors } from "./dynamic.js";
import { lower } from "./lowering.js";
import { compilePattern } from "./pattern.js";
import { type Pattern, type Program, type ReferenceRule, Schema } from "./rule.js";

/** A schema to lower, or a reference to follow. Either may have to wait for a document. */
type Task = Schema | (() => void);

/** Lowers every schema that can be reached from a root, so that all faults surface at once. */
export class Compilation {
  readonly settings: Settings;
  readonly #resolver: Resolver;
  readonly #check: (node: SchemaNode) => void;
  readonly #schemas = new Map<SchemaNode, Schema>();
  readonly #references: ReferenceRule[] = [];
  readonly #patterns = new Map<string, Pattern>();
  readonly #anchors = new DynamicAnchors((node) => this.reach(node));
  #tasks: Task[] = [];
  tracksPath = false;

  /** @param check Throws if the node breaks its metaschema. */
  constructor(settings: Settings, resolver: Resolver, check: (node: SchemaNode) => void) {
    this.settings = settings;
    this.#resolver = resolver;
    this.#check = check;
  }

  /** @param findRoot May throw `Missing`, and is then called again. */
  *run(findRoot: () => SchemaNode): Job<Program> {
    this.#tasks.push(() => this.reach(findRoot()).referrers++);
    while (this.#tasks.length > 0) {
      const waiting: Task[] = [];
      const missing = new Map<string, Missing>();
      // The loop sees the tasks that are added while it runs.
      for (const task of this.#tasks) {
        try {
          if (task instanceof Schema) this.#lower(task);
          else task();
        } catch (error) {
          if (!(error instanceof Missing)) throw error;
          waiting.push(task);
          if (!missing.has(error.url)) missing.set(error.url, error);
        }
      }
      this.#tasks = waiting;
      if (missing.size > 0) yield [...missing.values()];
    }
    const schemas = [...this.#schemas.values()];
    const root = schemas[0] as Schema;
    this.#anchors.bind(root, schemas);
    analyse(schemas, this.#references, this.settings.limits);
    return { root, schemas, tracksPath: this.tracksPath };
  }

  /** The schema for a node. Its rules are filled in later. */
  reach(node: SchemaNode): Schema {
    let schema = this.#schemas.get(node);
    if (schema === undefined) {
      schema = new Schema(this.#schemas.size, node);
      this.#schemas.set(node, schema);
      this.#tasks.push(schema);
    }
    return schema;
  }

  /** A rule that applies the target of `reference`; with `dynamic`, as the dynamic scope has it. */
  refer(from: Schema, reference: string, dynamic: boolean, blame: Blame): ReferenceRule {
    const rule: ReferenceRule = {
      kind: "reference",
      target: from,
      dynamic: undefined,
      mayCycle: false,
    };
    this.#references.push(rule);
    this.#tasks.push(() => {
      const { node, fragment } = this.#resolver.resolve(reference, from.node.resource, blame);
      rule.target = this.reach(node);
      rule.target.referrers++;
      // A dynamic reference is an ordinary one unless it first lands on a dynamic anchor.
      const anchored = dynamic && node.resource.dynamicAnchors.get(fragment) === node;
      if (anchored) this.#anchors.use(fragment, rule);
    });
    return rule;
  }

  pattern(source: string, blame: Blame): Pattern {
    let pattern = this.#patterns.get(source);
    try {
      pattern ??= compilePattern(source, this.settings.regExp);
    } catch (error) {
      throw blame("invalid-pattern", `correct the pattern: ${messageOf(error)}`, error);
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
