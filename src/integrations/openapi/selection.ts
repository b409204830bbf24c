// `discriminator: "select"`: each choice becomes a branch that tests the tag, so that the engines,
// the normaliser and the tools all see an ordinary tagged union.
import type { SchemaObject } from "../rewriting.js";
import { type DiscriminatorObject, implicitName, isDiscriminator } from "./discriminator.js";
import { type Editing, schemasForProperty, schemasIn, valueLists } from "./editing.js";

/** What the names in discriminators stand for. */
export interface DiscriminatorNames {
  /** The schemas under `components`. */
  readonly components: ReadonlyMap<string, SchemaObject>;
  /** A reference to the schema that a value of `mapping` or `defaultMapping` names. */
  mapped(discriminator: DiscriminatorObject, name: string): SchemaObject;
}

type Owner = SchemaObject & { discriminator: DiscriminatorObject };

/** A schema that a discriminator can pick. */
interface Choice {
  readonly branch: SchemaObject;
  /** What picks it if no mapping does. An inline branch has no name. */
  readonly name: string | undefined;
  /** The values that pick it. */
  values: unknown[];
  isMapped?: boolean;
}

const isOwner = (schema: SchemaObject): schema is Owner => isDiscriminator(schema.discriminator);

const UNIONS = ["oneOf", "anyOf"];

function unionKeyword(schema: SchemaObject): string | undefined {
  return UNIONS.find((keyword) => keyword in schema);
}

/** The keys of a mapping are text, even for a tag that is a number or a boolean. */
function spellings(key: string): unknown[] {
  return /^(?:0|-?[1-9]\d{0,14}|true|false)$/.test(key) ? [key, JSON.parse(key)] : [key];
}

class Selection {
  readonly #editing: Editing;
  readonly #names: DiscriminatorNames;
  /** For each parent, what it checks apart from selecting: the part that its children inherit. */
  readonly #bases = new Map<SchemaObject, SchemaObject>();
  /** The schemas that extend each parent, however indirectly. */
  readonly #children = new Map<SchemaObject, Set<SchemaObject>>();
  readonly #choices = new Map<SchemaObject, Choice[]>();

  constructor(editing: Editing, names: DiscriminatorNames) {
    this.#editing = editing;
    this.#names = names;
  }

  apply(): void {
    for (const schema of this.#editing.open) {
      // A parent may be written in parts, with the discriminator in one of them.
      const part = schemasIn(schema.allOf).find(
        (each) => each.discriminator && !unionKeyword(each),
      );
      if (part === undefined || "discriminator" in schema) continue;
      schema.discriminator = part.discriminator;
      delete part.discriminator;
    }
    const owners = this.#editing.open.filter(isOwner);
    for (const owner of owners) if (!unionKeyword(owner)) this.#children.set(owner, new Set());
    for (const schema of this.#names.components.values()) this.#noteParents(schema);
    for (const owner of owners) this.#choices.set(owner, this.#choicesOf(owner));
    for (const owner of owners.filter(unionKeyword))
      this.#children.set(owner, this.#childrenOfUnion(owner));
    const settled = new Set<SchemaObject>();
    for (const owner of owners) this.#addInnerTags(owner, settled);
    const links = [...this.#children].flatMap(([owner, children]) =>
      [...children].flatMap((child) => this.#extensions(child).filter(([, to]) => to === owner)),
    );
    for (const [reference, parent] of links) this.#editing.refer(this.#baseOf(parent), reference);
    for (const owner of owners) this.#select(owner, this.#choices.get(owner) ?? []);
  }

  /** Only those that it leads to. Any other schema that includes a union gets the whole of it. */
  #childrenOfUnion(owner: Owner): Set<SchemaObject> {
    const applied = (schema: SchemaObject) => this.#editing.inPlace(schema, ["allOf", ...UNIONS]);
    const reached = new Set(applied(owner));
    for (const schema of reached) {
      for (const { branch } of this.#choices.get(schema) ?? [])
        if (!reached.has(branch)) for (const next of applied(branch)) reached.add(next);
    }
    const isChild = (schema: SchemaObject): boolean =>
      this.#extensions(schema).some(([, parent]) => parent === owner);
    return new Set([...reached].map((each) => this.#resolved(each)).filter(isChild));
  }

  /** A branch that selects by the same tag is picked by all the values that it selects by. */
  #addInnerTags(owner: Owner, settled: Set<SchemaObject>): void {
    if (settled.has(owner)) return;
    settled.add(owner);
    const choices = this.#choices.get(owner) ?? [];
    for (const choice of choices.filter(({ isMapped }) => !isMapped)) {
      const inner = this.#resolved(choice.branch);
      const { propertyName } = owner.discriminator;
      if (inner === owner || !isOwner(inner) || inner.discriminator.propertyName !== propertyName)
        continue;
      this.#addInnerTags(inner, settled);
      const lists = this.#choices.get(inner)?.map(({ values }) => values) ?? [];
      const tags = lists.flat();
      // Without a choice that has values, it does not select.
      if (tags.length === 0) continue;
      const takesAny = lists.some((values) => values.length === 0 || values.includes(undefined));
      if (takesAny && choice.values.length === 0) continue;
      if (!takesAny) choice.values = choice.values.filter((each) => tags.includes(each));
      const taken = [undefined, ...choices.flatMap(({ values }) => values)];
      choice.values.push(...tags.filter((each) => !taken.includes(each)));
    }
  }

  /** The schema that a chain of plain references ends at. */
  #resolved(schema: SchemaObject): SchemaObject {
    const chain = this.#editing.inPlace(schema, []);
    const isPlain = (each: SchemaObject): boolean =>
      !["properties", "required", "allOf", "discriminator"].some((keyword) => keyword in each);
    return chain.find((each) => !isPlain(each)) ?? chain.at(-1) ?? schema;
  }

  /** The references by which a schema extends others, directly or not, and those others. */
  #extensions(schema: SchemaObject): [SchemaObject, SchemaObject][] {
    const found: [SchemaObject, SchemaObject][] = [];
    const parts = new Set([schema]);
    for (const part of parts) {
      const target = this.#editing.targetOf(part);
      if (target) found.push([part, this.#resolved(target)]);
      for (const next of [...schemasIn(part.allOf), ...(target ? [this.#resolved(target)] : [])])
        parts.add(next);
    }
    return found;
  }

  #noteParents(reference: SchemaObject): void {
    const child = this.#resolved(reference);
    for (const [, parent] of this.#extensions(child)) this.#children.get(parent)?.add(child);
  }

  #baseOf(parent: SchemaObject): SchemaObject {
    const base = this.#bases.get(parent) ?? this.#editing.create();
    this.#bases.set(parent, base);
    return base;
  }

  /** The branches of the union; without one, the parent and its children. Then what is only mapped. */
  #choicesOf(owner: Owner): Choice[] {
    const { discriminator } = owner;
    const keyword = unionKeyword(owner);
    const family = [owner, ...(this.#children.get(owner) ?? [])];
    const choices: Choice[] = keyword
      ? schemasIn(owner[keyword]).map((branch) => {
          const name = typeof branch.$ref === "string" ? implicitName(branch.$ref) : undefined;
          return { branch, name, values: [] };
        })
      : [...this.#names.components]
          .filter(([, schema]) => family.includes(this.#resolved(schema)))
          .map(([name, schema]) => ({ branch: this.#editing.refer(schema), name, values: [] }));
    const give = (target: string, values: unknown[]): void => {
      const branch = this.#names.mapped(discriminator, target);
      const isSame = (each: Choice): boolean =>
        this.#resolved(each.branch) === this.#resolved(branch);
      if (!choices.some(isSame)) choices.push({ branch, name: undefined, values: [] });
      choices.find(isSame)?.values.push(...values);
    };
    const { mapping = {}, defaultMapping } = discriminator;
    for (const [key, target] of Object.entries(mapping)) give(target, spellings(key));
    if (defaultMapping !== undefined) give(defaultMapping, [undefined]);
    const mapped = choices.flatMap(({ values }) => values);
    for (const choice of choices) {
      this.#noteParents(choice.branch);
      choice.isMapped = choice.values.length > 0;
      if (choice.isMapped) continue;
      choice.values.push(
        ...this.#ownValues(owner, choice).filter((each) => !mapped.includes(each)),
      );
    }
    return choices;
  }

  /** A schema's name picks it, unless its own `const` or `enum` for the tag says otherwise. */
  #ownValues(owner: Owner, { branch, name }: Choice): unknown[] {
    const { propertyName } = owner.discriminator;
    const tags = schemasForProperty(this.#editing.inPlace(branch), propertyName);
    const [first, ...others] = valueLists(tags.flatMap((tag) => this.#editing.inPlace(tag)));
    const listed = first?.filter((value) => others.every((other) => other.includes(value)));
    if (listed && !listed.includes(name)) return this.#resolved(branch) === owner ? [] : listed;
    return name === undefined ? [] : [name];
  }

  #select(owner: Owner, choices: readonly Choice[]): void {
    const { propertyName } = owner.discriminator;
    const keyword = unionKeyword(owner);
    const isItself = ({ branch }: Choice): boolean =>
      this.#editing.inPlace(branch, []).includes(owner);
    if (choices.every(isItself)) return;
    const base = keyword ? this.#bases.get(owner) : this.#baseOf(owner);
    const branches = choices.flatMap((choice) => {
      const { branch, name, values } = choice;
      const itself = isItself(choice);
      if ((itself && base === undefined) || (name !== undefined && values.length === 0)) return [];
      const inherits = this.#children.get(owner)?.has(this.#resolved(branch));
      const allOf = [
        ...(base && (itself || !inherits) ? [this.#editing.refer(base)] : []),
        ...(itself ? [] : [branch]),
      ];
      const others = choices.flatMap((each) => (each === choice ? [] : each.values));
      return this.#editing.create({ ...tagTest(propertyName, values, others), allOf });
    });
    Reflect.deleteProperty(owner, "discriminator");
    if (base !== undefined) {
      this.#editing.extract(owner, base, keyword ? [keyword] : []);
      this.#editing.define(owner, "base", base);
      if (base.nullable === true) owner.nullable = true;
    }
    owner[keyword ?? "anyOf"] = branches;
  }
}

/**
 * Only the default, whose values include `undefined`, and a nameless branch take what is not listed.
 * The default alone takes an object with no tag.
 */
function tagTest(name: string, values: unknown[], others: unknown[]): SchemaObject {
  if (values.length > 0 && !values.includes(undefined))
    return { properties: { [name]: { enum: [...new Set(values)] } }, required: [name] };
  const taken = [...new Set(others)].filter((value) => value !== undefined);
  return {
    ...(taken.length > 0 && { properties: { [name]: { not: { enum: taken } } } }),
    ...(values.length === 0 && { required: [name] }),
  };
}

export function applySelection(editing: Editing, names: DiscriminatorNames): void {
  new Selection(editing, names).apply();
}
