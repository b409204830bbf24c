import { append } from "../json/multimap.js";
import type { ReferenceRule, Schema } from "../program/rule.js";
import type { Resource, SchemaNode } from "../resources/node.js";

/** A resource's dynamic anchors. They identify it too, as its parts may each have a `Resource`. */
type Anchors = Resource["dynamicAnchors"];

const anchorsOf = ({ node }: Schema): Anchors => node.resource.dynamicAnchors;

/** The references that have the same targets: those to one name, unless a host rewrites theirs. */
interface Use {
  readonly name: string;
  readonly rewrite: ((target: SchemaNode) => SchemaNode) | undefined;
  readonly rules: ReferenceRule[];
}

/** Ties `$dynamicRef` and `$recursiveRef` to their targets, at compile time wherever it can. */
export class DynamicAnchors {
  readonly #uses = new Map<unknown, Use>();
  readonly #resources = new Set<Anchors>();
  readonly #reach: (node: SchemaNode) => Schema;

  constructor(reach: (node: SchemaNode) => Schema) {
    this.#reach = reach;
  }

  /** Notes a resource that validation can enter; each of its anchors may then be a target. */
  enter({ dynamicAnchors }: Resource): void {
    if (dynamicAnchors.size === 0 || this.#resources.has(dynamicAnchors)) return;
    for (const use of this.#uses.values()) this.#targets(use, [dynamicAnchors]);
    this.#resources.add(dynamicAnchors);
  }

  use(name: string, rule: ReferenceRule, rewrite: Use["rewrite"]): void {
    const use = this.#uses.get(rewrite ?? name) ?? { name, rewrite, rules: [] };
    if (use.rules.length === 0) this.#targets(use);
    use.rules.push(rule);
    this.#uses.set(rewrite ?? name, use);
  }

  /** Call once every schema is reached. */
  bind(root: Schema, schemas: readonly Schema[]): void {
    const offers = new Map<Anchors, [number, number][]>();
    for (const [anchor, use] of [...this.#uses.values()].entries()) {
      const targets = this.#targets(use);
      // The outermost resource wins, and the root's is outermost on every way through the schema.
      const certain =
        targets.length === 1
          ? targets[0]
          : targets.find((target) => anchorsOf(target) === anchorsOf(root));
      for (const rule of use.rules) {
        if (certain === undefined) rule.dynamic = { anchor, targets };
        else rule.target = certain;
      }
      for (const [index, target] of targets.entries()) {
        target.referrers += use.rules.length;
        if (certain === undefined) append(offers, anchorsOf(target), [anchor, index]);
      }
    }
    if (offers.size === 0) return;
    for (const schema of schemas) {
      const outer = schema.node.parent?.resource.dynamicAnchors;
      const isEntrance = schema.referrers > 0 || outer !== anchorsOf(schema);
      if (isEntrance) schema.binds = offers.get(anchorsOf(schema));
    }
  }

  #targets({ name, rewrite }: Use, resources: Iterable<Anchors> = this.#resources): Schema[] {
    const nodes = [...resources].flatMap((anchors) => anchors.get(name) ?? []);
    return nodes.map((node) => this.#reach(rewrite?.(node) ?? node));
  }
}
