// Takes a name out of `required` wherever another schema for the same value excludes that member.
import { isObject, setMember } from "../../json/members.js";
import { append } from "../../json/multimap.js";
import type { SchemaObject } from "../rewriting.js";
import { implicitName } from "./discriminator.js";
import { type Editing, schemasIn, subschemasOf } from "./editing.js";
import type { Dropped } from "./overlaps.js";

/** Where a `required` demands a member. Under `if` and `not` it only asks for one. */
const REQUIRING = ["allOf", "anyOf", "oneOf", "then", "else", "dependentSchemas", "dependencies"];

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

/** Each list of members that a schema requires, always or beside another, and where it is. */
function listsOf(schema: SchemaObject): { holder: SchemaObject; key: string; names: unknown[] }[] {
  const maps = schemasIn([schema.dependentRequired, schema.dependencies]);
  return [
    { holder: schema, key: "required" },
    ...maps.flatMap((holder) => Object.keys(holder).map((key) => ({ holder, key }))),
  ].flatMap(({ holder, key }) => {
    const names = holder[key];
    return Array.isArray(names) ? { holder, key, names } : [];
  });
}

export class Requirements {
  readonly #editing: Editing;
  readonly #excludedBy: (schema: SchemaObject) => readonly string[];
  readonly #ids = new Map<SchemaObject, number>();
  #dropped = new Map<SchemaObject, unknown[]>();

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

  /** The names that `required` has lost since the last call. */
  takeDropped(): Dropped {
    const dropped = this.#dropped;
    this.#dropped = new Map();
    return dropped;
  }

  #demands([schema, peers]: Use): boolean {
    return listsOf(schema).some(({ names }) =>
      peers.some((peer) => this.#excludedBy(peer).some((name) => names.includes(name))),
    );
  }

  #drop(use: Use): void {
    if (!this.#demands(use)) return;
    const [schema, peers] = use;
    const excluded: unknown[] = peers.flatMap(this.#excludedBy);
    for (const { holder, key, names } of listsOf(schema)) {
      const left = names.filter((name) => !excluded.includes(name));
      if (holder === schema)
        for (const name of names) if (!left.includes(name)) append(this.#dropped, schema, name);
      // Draft 4 has no empty list.
      if (left.length > 0) setMember(holder, key, left);
      else delete holder[key];
    }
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
