// The schemas that a discriminator chooses among, and those that extend the schema that has it.
import type { ErrorFactory } from "../../errors/schema-error.js";
import { append, getOrAdd } from "../../json/collections.js";
import { isObject } from "../../json/members.js";
import { formatPointer, toFragment, valueAt } from "../../json/pointer.js";
import { remembered } from "../../program/graph.js";
import type { SchemaNode } from "../../resources/node.js";
import { type DiscriminatorObject, implicitName } from "./discriminator.js";
import type { Graph } from "./graph.js";
import { componentName, isAlias, keywordOf, keywordValue, subschemas, UNIONS } from "./keywords.js";
import type { Question } from "./memo.js";

/** A schema that a discriminator can pick. */
export interface Variant {
  readonly schema: SchemaNode;
  /** Whether it is a branch of the union, or else a child, or only mapped. */
  readonly isBranch: boolean;
  /** What picks it if no mapping does. An inline branch has no name. */
  readonly name: string | undefined;
  /** The keys of `mapping` that lead to it, and `undefined` for `defaultMapping`. */
  readonly keys: (string | undefined)[];
  /** The component that the mapping names it by. */
  component?: string | undefined;
}

export function unionKeyword(node: SchemaNode): string | undefined {
  return UNIONS.find((keyword) => keywordValue(node, keyword) !== undefined);
}

const ownDiscriminator = (node: SchemaNode): unknown => keywordValue(node, "discriminator");

/** The schema that holds a schema's discriminator: itself, or a part if it is a parent in parts. */
const holderOf = remembered(undefined, (node: SchemaNode): SchemaNode | undefined =>
  ownDiscriminator(node)
    ? node
    : subschemas(node, ["allOf"]).find((part) => ownDiscriminator(part) && !unionKeyword(part)),
);

export function discriminatorOf(node: SchemaNode): DiscriminatorObject | undefined {
  const holder = holderOf(node);
  const isForWhole = node.parent !== undefined && holderOf(node.parent) === node;
  return holder && !isForWhole ? (ownDiscriminator(holder) as DiscriminatorObject) : undefined;
}

/** How far the components of a document have been read, and the children found for each parent. */
interface Search {
  readonly unread: string[];
  readonly children: Map<SchemaNode, SchemaNode[]>;
}

export class Families {
  readonly #graph: Graph;
  readonly #url: string;
  readonly #searches = new WeakMap<SchemaNode, Search>();

  /** @param url That of the entry document. */
  constructor(graph: Graph, url: string) {
    this.#graph = graph;
    this.#url = url;
  }

  /** The schemas with a discriminator among a schema and its parts, at any depth. */
  readonly owners: Question<SchemaNode[]> = remembered([], (node) => {
    const inherited = this.#graph.parts(node).flatMap(this.owners);
    return [...new Set(discriminatorOf(node) ? [node, ...inherited] : inherited)];
  });

  /** Whether its `$ref` is how a child extends its parent, which must then not select again. */
  readonly extendsParent = remembered(false, (node: SchemaNode): boolean => {
    const [parent] = this.#graph.target(node).map((each) => this.#graph.resolved(each));
    if (parent === undefined || !discriminatorOf(parent)) return false;
    let whole = node;
    while (whole.parent && keywordOf(whole) === "allOf") whole = whole.parent;
    if (isAlias(whole)) return false;
    const isBranch = UNIONS.includes(keywordOf(whole)) && holderOf(whole.parent as SchemaNode);
    if (!unionKeyword(parent) && (isBranch || componentName(whole) !== undefined)) return true;
    // Any other schema that includes one with a discriminator gets the whole of it.
    return this.#chosenBy(parent).has(node);
  });

  /** All that a discriminator's variants may apply to the same value. */
  readonly #chosenBy: Question<Set<SchemaNode>> = remembered(new Set(), (owner) => {
    const reached = new Set<SchemaNode>();
    const owners = new Set([owner]);
    for (const each of owners) {
      const pending = this.variants(each).map(({ schema }) => schema);
      for (const inner of pending.map((schema) => this.#graph.resolved(schema)))
        if (discriminatorOf(inner)) owners.add(inner);
      for (const node of pending) {
        if (reached.has(node)) continue;
        reached.add(node);
        if (discriminatorOf(node) && unionKeyword(node)) owners.add(node);
        for (const next of [...this.#graph.parts(node), ...subschemas(node, UNIONS)])
          pending.push(next);
      }
    }
    return reached;
  });

  /** Whether a discriminator has anything to choose but its own schema. */
  selects(owner: SchemaNode): boolean {
    return this.variants(owner).some(({ schema }) => this.#graph.resolved(schema) !== owner);
  }

  /** The branches of the union; without one, the parent and its children. Then what is only mapped. */
  readonly variants = remembered([], (owner: SchemaNode): Variant[] => {
    const graph = this.#graph;
    const keyword = unionKeyword(owner);
    const variants = (keyword ? subschemas(owner, [keyword]) : this.#family(owner)).map(
      (schema): Variant => {
        const { $ref } = schema.members;
        const referred = typeof $ref === "string" ? implicitName($ref) : undefined;
        const name = keyword ? referred : componentName(schema);
        return { schema, isBranch: keyword !== undefined, name, keys: [] };
      },
    );
    // A mapping to what a branch refers to picks that branch, with the checks that it adds.
    const exact = new Map<SchemaNode, Variant[]>();
    const aliased = new Map<SchemaNode, Variant>();
    const wrapped = new Map<SchemaNode, Variant[]>();
    for (const variant of variants) {
      const { schema, isBranch, name } = variant;
      const named = isBranch ? [schema, ...graph.target(schema)] : [schema];
      for (const node of named) {
        append(exact, node, variant);
        if (!aliased.has(graph.resolved(node))) aliased.set(graph.resolved(node), variant);
      }
      const parts = name === undefined ? graph.parts(schema).flatMap(graph.target) : [];
      for (const part of parts) append(wrapped, graph.resolved(part), variant);
    }
    for (const [key, schema] of this.#mapped(owner)) {
      const resolved = graph.resolved(schema);
      let found = [
        exact.get(schema) ?? aliased.get(resolved) ?? wrapped.get(resolved) ?? [],
      ].flat();
      if (found.length === 0) {
        const added: Variant = { schema, isBranch: false, name: undefined, keys: [] };
        variants.push(added);
        aliased.set(resolved, added);
        found = [added];
      }
      for (const variant of found) {
        variant.keys.push(key);
        variant.component ??= componentName(schema);
      }
    }
    return variants;
  });

  /** The schema for each key of `mapping`, and under `undefined` that of `defaultMapping`. */
  #mapped(owner: SchemaNode): [string | undefined, SchemaNode][] {
    const { mapping = {}, defaultMapping } = discriminatorOf(owner) as DiscriminatorObject;
    const names: [string | undefined, string][] = Object.entries(mapping);
    if (defaultMapping !== undefined) names.push([undefined, defaultMapping]);
    const holder = holderOf(owner) as SchemaNode;
    const entry = this.#entry();
    return names.map(([key, name]) => {
      const path = [
        "discriminator",
        ...(key === undefined ? ["defaultMapping"] : ["mapping", key]),
      ];
      const unknown = `there is no schema "${name}" in "#/components/schemas"; name one, or give a reference`;
      const makeError: ErrorFactory = (code, reason, cause) =>
        holder.error(code, path, /^[\w-]+$/.test(name) ? unknown : reason, cause);
      const schema =
        valueAt(entry.value, ["components", "schemas", name]) === undefined
          ? this.#graph.lookup.resolver.resolve(name, holder.resource, makeError).node
          : this.#component(entry, name);
      this.#graph.lookup.check(schema);
      return [key, schema];
    });
  }

  /** The components that are a parent or extend it: in the entry document, and in the parent's own. */
  #family(parent: SchemaNode): SchemaNode[] {
    let root = parent;
    while (root.parent !== undefined) root = root.parent;
    const family = [...new Set([this.#entry(), root])].flatMap(
      (document) => this.#childrenIn(document).get(parent) ?? [],
    );
    for (const schema of family) this.#graph.lookup.check(schema);
    return family;
  }

  /** Reads a document's components once, for all its parents. After a load it goes on where it was. */
  #childrenIn(root: SchemaNode): Search["children"] {
    const { unread, children } = getOrAdd(this.#searches, root, () => {
      const schemas = valueAt(root.value, ["components", "schemas"]);
      const unread = Object.keys(isObject(schemas) ? schemas : {}).reverse();
      return { unread, children: new Map() };
    });
    for (; unread.length > 0; unread.pop()) {
      this.#graph.unlessBroken(() => {
        const component = this.#component(root, unread.at(-1) as string);
        for (const parent of this.owners(component)) append(children, parent, component);
      });
    }
    return children;
  }

  #entry(): SchemaNode {
    return this.#graph.lookup.resolver.find(this.#url);
  }

  #component({ resource }: SchemaNode, name: string): SchemaNode {
    const url = `#${toFragment(formatPointer(["components", "schemas", name]))}`;
    return this.#graph.lookup.resolver.find(url, resource);
  }
}
