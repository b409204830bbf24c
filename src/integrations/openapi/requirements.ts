// Takes a name out of `required` wherever another schema for the same value excludes that member.
import { isObject } from "../../json/members.js";
import type { SchemaObject } from "../rewriting.js";
import { implicitName } from "./discriminator.js";
import { type Editing, subschemasOf } from "./editing.js";

/** Where a `required` demands a member. Under `if` and `not` it only asks for one. */
const REQUIRING = ["allOf", "anyOf", "oneOf", "then", "else", "dependentSchemas"];

/** A schema, and those whose exclusions hold for the value that it checks. */
type Use = readonly [schema: SchemaObject, peers: readonly SchemaObject[]];

/** The schemas for each member, by name, and for all the items, under `undefined`. */
function innerOf({ properties, items, prefixItems }: SchemaObject) {
  const inner: [string | undefined, unknown][] = Object.entries(
    isObject(properties) ? properties : {},
  );
  if (prefixItems === undefined) inner.push([undefined, items]);
  return inner.filter((entry): entry is [string | undefined, SchemaObject] => isObject(entry[1]));
}

export class Requirements {
  readonly #editing: Editing;
  readonly #excludedBy: (schema: SchemaObject) => readonly string[];
  readonly #ids = new Map<SchemaObject, number>();

  constructor(editing: Editing, excludedBy: (schema: SchemaObject) => readonly string[]) {
    this.#editing = editing;
    this.#excludedBy = excludedBy;
  }

  /** Edits what is written inside a schema. */
  dropWithin(owner: SchemaObject): void {
    for (const use of this.#reach([owner, [owner]], false)) this.#drop(use);
  }

  /** A schema that is referred to may still need the names elsewhere, so a clone of it loses them. */
  dropInTargets(owner: SchemaObject): void {
    const editing = this.#editing;
    const clones = new Map<string, [clone: SchemaObject, name: string]>();
    const links: [SchemaObject, SchemaObject][] = [];
    const uses = this.#reach([owner, [owner]], false);
    for (const [part, peers] of uses) {
      const target = editing.targetOf(part);
      if (!target || !this.#reach([target, peers], true).some((use) => this.#demands(use)))
        continue;
      const key = this.#keyOf([target, peers]);
      const known = clones.get(key)?.[0];
      const clone = known ?? editing.clone(target);
      links.push([clone, part]);
      if (known) continue;
      clones.set(key, [clone, implicitName(editing.urlOf(target))]);
      for (const use of this.#reach([clone, [...new Set([...peers, target])]], false)) {
        this.#drop(use);
        uses.push(use);
      }
    }
    // Only now, or a recursive schema would have its clones cloned without end.
    for (const [clone, name] of clones.values()) editing.define(owner, name, clone);
    for (const [clone, part] of links) editing.refer(clone, part);
  }

  #demands([{ required }, peers]: Use): boolean {
    return (
      Array.isArray(required) &&
      peers.some((peer) => this.#excludedBy(peer).some((name) => required.includes(name)))
    );
  }

  #drop(use: Use): void {
    if (!this.#demands(use)) return;
    const [schema, peers] = use;
    const names: unknown[] = peers.flatMap(this.#excludedBy);
    const left = (schema.required as unknown[]).filter((name) => !names.includes(name));
    // Draft 4 has no empty `required`.
    if (left.length > 0) schema.required = left;
    else delete schema.required;
  }

  /** The parts of a schema, and its members and items as far as a peer also describes them. */
  #reach(start: Use, followsReferences: boolean): Use[] {
    const found = new Map([[this.#keyOf(start), start]]);
    const add = (use: Use) => found.set(this.#keyOf(use), use);
    for (const [schema, peers] of found.values()) {
      const target = followsReferences && this.#editing.targetOf(schema);
      if (target) add([target, peers]);
      for (const part of REQUIRING.flatMap((keyword) => subschemasOf(schema, keyword)))
        add([part, peers]);
      const described = peers
        .flatMap((peer) => this.#editing.inPlace(peer))
        .flatMap((part) => (part === schema ? [] : innerOf(part)));
      for (const [step, inner] of innerOf(schema)) {
        const others = described.filter(([each]) => each === step).map(([, other]) => other);
        if (others.length > 0) add([inner, [...new Set(others)]]);
      }
    }
    return [...found.values()];
  }

  #keyOf([schema, peers]: Use): string {
    const idOf = (each: SchemaObject): number | undefined =>
      this.#ids.get(each) ?? this.#ids.set(each, this.#ids.size).get(each);
    return `${idOf(schema)} ${peers.map(idOf).sort()}`;
  }
}
