import { append } from "../json/multimap.js";
import type { Resource, SchemaNode } from "../resources/node.js";
import type { ReferenceRule, Schema } from "../rules/rule.js";

/** Ties `$dynamicRef` and `$recursiveRef` to their targets, at compile time wherever it can. */
export class DynamicAnchors {
  readonly #uses = new Map<string, ReferenceRule[]>();
  readonly #resources = new Set<Resource>();
  readonly #reach: (node: SchemaNode) => Schema;

  constructor(reach: (node: SchemaNode) => Schema) {
    this.#reach = reach;
  }

  /** Notes a resource that validation can enter; each of its anchors may then be a target. */
  enter(resource: Resource): void {
    if (resource.dynamicAnchors.size === 0 || this.#resources.has(resource)) return;
    this.#resources.add(resource);
    for (const [name, node] of resource.dynamicAnchors) if (this.#uses.has(name)) this.#reach(node);
  }

  use(name: string, rule: ReferenceRule): void {
    if (!this.#uses.has(name)) this.#targets(name);
    append(this.#uses, name, rule);
  }

  /** Call once every schema is reached. */
  bind(root: Schema, schemas: readonly Schema[]): void {
    const offers = new Map<Resource, [number, number][]>();
    for (const [anchor, [name, uses]] of [...this.#uses].entries()) {
      const targets = this.#targets(name);
      // The outermost resource wins, and the root's is outermost on every way through the schema.
      const certain =
        targets.length === 1
          ? targets[0]
          : targets.find(({ node }) => node.resource === root.node.resource);
      for (const rule of uses) {
        if (certain === undefined) rule.dynamic = { anchor, targets };
        else rule.target = certain;
      }
      for (const [index, target] of targets.entries()) {
        target.referrers += uses.length;
        if (certain === undefined) append(offers, target.node.resource, [anchor, index]);
      }
    }
    if (offers.size === 0) return;
    for (const schema of schemas) {
      const { resource } = schema.node;
      const isEntrance = schema.referrers > 0 || schema.node === resource.root;
      if (isEntrance) schema.binds = offers.get(resource);
    }
  }

  #targets(name: string): Schema[] {
    const nodes = [...this.#resources].flatMap(
      ({ dynamicAnchors }) => dynamicAnchors.get(name) ?? [],
    );
    return nodes.map(this.#reach);
  }
}
