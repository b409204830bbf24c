import { append } from "../json/collections.js";
import type { ReferenceRule, Schema } from "../program/rule.js";
import type { Resource, SchemaNode } from "../resources/node.js";

/** A resource's dynamic anchors. The map also identifies the resource, which may have several `Resource` objects. */
type Anchors = Resource["dynamicAnchors"];

const anchorsOf = ({ resource }: SchemaNode): Anchors => resource.dynamicAnchors;

/** Dynamic references with the same targets: those to one name, with the same rewrite by a host. */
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
    for (const use of this.#uses.values())
      this.#targets(use, [dynamicAnchors]).forEach(this.#reach);
    this.#resources.add(dynamicAnchors);
  }

  use(name: string, rule: ReferenceRule, rewrite: Use["rewrite"]): void {
    const use = this.#uses.get(rewrite ?? name) ?? { name, rewrite, rules: [] };
    if (use.rules.length === 0) this.#targets(use).forEach(this.#reach);
    use.rules.push(rule);
    this.#uses.set(rewrite ?? name, use);
  }

  /** Call once every schema is reached. */
  bind(root: SchemaNode, schemas: ReadonlyMap<SchemaNode, Schema>): void {
    const offers = new Map<Anchors, [number, number][]>();
    for (const [anchor, use] of [...this.#uses.values()].entries()) {
      const nodes = this.#targets(use);
      const targets = nodes.map(this.#reach);
      // The outermost resource wins, and the root's is outermost on every way through the schema.
      const certain =
        targets[nodes.length === 1 ? 0 : nodes.map(anchorsOf).indexOf(anchorsOf(root))];
      for (const rule of use.rules) {
        if (certain === undefined) rule.dynamic = { anchor, targets };
        else rule.target = certain;
      }
      for (const target of targets) target.referrers += use.rules.length;
      if (certain !== undefined) continue;
      for (const [index, node] of nodes.entries()) append(offers, anchorsOf(node), [anchor, index]);
    }
    if (offers.size === 0) return;
    for (const [node, schema] of schemas) {
      const outer = node.parent?.resource.dynamicAnchors;
      const isEntrance = schema.referrers > 0 || outer !== anchorsOf(node);
      if (isEntrance) schema.binds = offers.get(anchorsOf(node));
    }
  }

  #targets({ name, rewrite }: Use, resources: Iterable<Anchors> = this.#resources): SchemaNode[] {
    const nodes = [...resources].flatMap((anchors) => anchors.get(name) ?? []);
    return nodes.map((node) => rewrite?.(node) ?? node);
  }
}
