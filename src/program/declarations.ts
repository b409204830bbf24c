import { rememberingSpeller, type Speller } from "../errors/closest.js";
import { getOrAdd } from "../json/collections.js";
import type { JsonType } from "../json/kinds.js";
import type { Key } from "../json/pointer.js";
import { matcherOf, type Pattern } from "../patterns/pattern.js";
import { listedBy } from "./assertion.js";
import { reachable } from "./graph.js";
import type { Mentions } from "./mentions.js";
import { Role } from "./role.js";
import type { MembersRule, Rule, Schema, Step } from "./rule.js";
import { following, schemasForPart, subschemasIn } from "./subschemas.js";
import { refusesAll, throughReference } from "./trivial.js";

/** Under overlapping patterns, the data's names could ask for every combination of schemas. */
const MOST_PARTS = 16;

/** What some schemas of a program mention. */
export class Declarations implements Mentions {
  readonly names = new Set<string>();
  readonly required = new Set<string>();
  readonly values = new Set<unknown>();
  readonly types = new Set<JsonType>();
  /** The schemas themselves, the nearest first. */
  readonly schemas: readonly Schema[];
  /** The patterns by which they describe members. */
  readonly namePatterns = new Set<Pattern>();
  readonly #steps: Step[];
  /** The rules that give schemas to members by pattern, or to all other members. */
  readonly #maps: MembersRule[] = [];
  readonly #parts = new Map<string, Declarations>();
  readonly #named = new Map<Key, Declarations>();
  #anyPart: Declarations | undefined;
  #conditions: Declarations | undefined;
  #nearestName: Speller | undefined;

  constructor(roots: readonly Schema[]) {
    this.schemas = reachable(roots, following(Role.InPlace & ~Role.Negation));
    this.#steps = this.schemas.flatMap(({ steps }) => steps);
    for (const { rule } of this.#steps) this.#add(rule);
  }

  #add(rule: Rule): void {
    if (rule.kind === "members") {
      for (const [name, schema] of rule.named)
        if (schema && !refusesAll(throughReference(schema))) this.names.add(name);
      for (const [pattern, schema] of rule.patterns)
        if (schema && !refusesAll(schema)) this.namePatterns.add(pattern);
      if (rule.patterns.length > 0 || rule.rest?.steps.length) this.#maps.push(rule);
    } else if (rule.kind === "required") {
      for (const name of rule.names) {
        this.names.add(name);
        this.required.add(name);
      }
    } else if (rule.kind === "type") {
      for (const type of rule.types) this.types.add(type);
    } else for (const value of listedBy(rule) ?? []) this.values.add(value);
  }

  get nearestName(): Speller {
    this.#nearestName ??= rememberingSpeller(this.names);
    return this.#nearestName;
  }

  /** Whether a member of this name has a schema as an entry of a map. */
  hasEntry(name: string): boolean {
    for (const { patterns, rest } of this.#maps) {
      if (rest?.steps.length) return true;
      for (const [pattern, schema] of patterns)
        if (schema?.steps.length && matcherOf(pattern).test(name)) return true;
    }
    return false;
  }

  at(...[key, ...rest]: Key[]): Declarations {
    if (key === undefined) return this;
    const known = this.#named.get(key);
    if (known !== undefined) return known.at(...rest);
    const schemas = schemasForPart(this.#steps, key);
    // Cached by schema and not by name, so that the data cannot make the cache grow.
    const ids = schemas.map(({ id }) => id).join();
    const part = this.#parts.get(ids) ?? new Declarations(schemas);
    if (key === 0 || this.names.has(key as string)) this.#named.set(key, part);
    else if (this.#parts.size < MOST_PARTS) this.#parts.set(ids, part);
    return part.at(...rest);
  }

  /** The declarations for all members and items together. If a name is not here, `at` will not find it. */
  get anyPart(): Declarations {
    this.#anyPart ??= new Declarations(subschemasIn(this.#steps, Role.Member | Role.Item));
    return this.#anyPart;
  }

  /** The declarations of each `if`, and of the branches of each union. */
  get conditions(): Declarations {
    this.#conditions ??= new Declarations(subschemasIn(this.#steps, Role.Condition | Role.Branch));
    return this.#conditions;
  }
}

const OF_SCHEMA = /* @__PURE__ */ new WeakMap<Schema, Declarations>();

/** Those of one schema, gathered once. */
export function declarationsOf(schema: Schema): Declarations {
  return getOrAdd(OF_SCHEMA, schema, () => new Declarations([schema]));
}
