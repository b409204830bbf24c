// Which values of a discriminator's tag pick each of its variants.

import { remembered } from "../../program/graph.js";
import type { SchemaNode } from "../../resources/node.js";
import type { DiscriminatorObject } from "./discriminator.js";
import { discriminatorOf, type Families, type Variant } from "./families.js";
import { type Graph, setOf } from "./graph.js";
import { perName, type Question } from "./memo.js";

export interface Tagged extends Variant {
  /** The values that pick it. With `undefined` it is the default. */
  values: unknown[];
}

/** Whether it takes the values that no other variant has: as the default, or for lack of a name. */
export function takesRest({ name, values }: Tagged): boolean {
  return values.includes(undefined) || (name === undefined && values.length === 0);
}

/** The keys of a mapping are text, even for a tag that is a number or a boolean. */
function spellings(key: string | undefined): unknown[] {
  const isScalar = key !== undefined && /^(?:0|-?[1-9]\d{0,14}|true|false)$/.test(key);
  return isScalar ? [key, JSON.parse(key)] : [key];
}

export class TagAssignment {
  readonly #graph: Graph;
  readonly #families: Families;

  constructor(graph: Graph, families: Families) {
    this.#graph = graph;
    this.#families = families;
  }

  /** Values are given out in rounds, and each round leaves alone what an earlier one gave. */
  readonly of: Question<Tagged[]> = remembered([], (owner) => {
    const variants = this.#families
      .variants(owner)
      .map((variant): Tagged => ({ ...variant, values: variant.keys.flatMap(spellings) }));
    const mapped = variants.filter(({ keys }) => keys.length > 0);
    const unmapped = variants.filter(({ keys }) => keys.length === 0);
    const taken = new Set(mapped.flatMap(({ values }) => values));
    const give = (round: Tagged[], wanted: (variant: Tagged) => unknown[]): void => {
      for (const variant of round) {
        const free = wanted(variant).filter((value) => !taken.has(value));
        variant.values = [...variant.values, ...free];
      }
      for (const { values } of round) for (const value of values) taken.add(value);
    };
    give(unmapped, (variant) => this.#possible(owner, variant, this.#ownValues(owner, variant)));
    for (const variant of unmapped) give([variant], () => this.#innerValues(owner, variant));
    give(mapped, (variant) =>
      variant.component === undefined ? [] : this.#possible(owner, variant, [variant.component]),
    );
    return variants;
  });

  #listed(owner: SchemaNode, { schema }: Variant): ReadonlySet<unknown> | undefined {
    const { propertyName } = discriminatorOf(owner) as DiscriminatorObject;
    const values = this.#graph.tagValues(propertyName)(schema);
    return values && setOf(values);
  }

  /** A schema's name picks it, unless its own `const` or `enum` for the tag says otherwise. */
  #ownValues(owner: SchemaNode, variant: Variant): unknown[] {
    const { schema, name } = variant;
    const listed = this.#listed(owner, variant);
    if (listed && !listed.has(name))
      return this.#graph.resolved(schema) === owner ? [] : [...listed];
    return name === undefined ? [] : [name];
  }

  /** Those of `values` that the variant would not refuse itself. Errors offer them as advice. */
  #possible(owner: SchemaNode, variant: Variant, values: unknown[]): unknown[] {
    const listed = this.#listed(owner, variant);
    const inner = this.#innerVariants(owner, variant);
    const isOpen = inner.length === 0 || inner.some(takesRest);
    const tags = isOpen ? undefined : new Set(inner.flatMap((each) => each.values));
    return values.filter((value) => listed?.has(value) !== false && tags?.has(value) !== false);
  }

  /** A variant that selects by the same tag is picked by all the values that it selects by. */
  #innerValues(owner: SchemaNode, variant: Tagged): unknown[] {
    const inner = this.#innerVariants(owner, variant);
    if (takesRest(variant) && inner.some(takesRest)) return [];
    return inner.flatMap(({ values }) => values).filter((value) => value !== undefined);
  }

  #innerVariants(owner: SchemaNode, { schema }: Variant): Tagged[] {
    const { propertyName } = discriminatorOf(owner) as DiscriminatorObject;
    const inner = this.#selector(propertyName)(schema);
    return inner === undefined || inner === owner ? [] : this.of(inner);
  }

  /** The schema, or the first of its parts, that selects by a tag. */
  readonly #selector: (tag: string) => Question<SchemaNode | undefined> = perName((tag) =>
    remembered(undefined, (node: SchemaNode) => {
      if (discriminatorOf(node)?.propertyName === tag && this.#families.selects(node)) return node;
      const [parent] = this.#families.extendsParent(node) ? this.#graph.target(node) : [];
      const parts = this.#graph.parts(node).filter((part) => part !== parent);
      return parts.map(this.#selector(tag)).find(Boolean);
    }),
  );
}
