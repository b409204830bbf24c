// Which branches of a union was the data meant for? First its type tells, then a tag member.
import { notAmong, withFound } from "../../errors/params.js";
import { hasType, type JsonType, KINDS, Kind, kindOf } from "../../json/kinds.js";
import { getMember, type JsonObject } from "../../json/members.js";
import type { Key } from "../../json/pointer.js";
import { listedValues, typesOf } from "../../plans/facts.js";
import { FAIL, type Plan } from "../../plans/plan.js";
import type { Planner } from "../../plans/planner.js";
import type { Schema } from "../../rules/rule.js";
import { asTag } from "../primitives.js";
import { bestTags, type Outline, outlineOf } from "./outline.js";
import { type Fault, fault } from "./unit.js";

export interface Branch {
  readonly schema: Schema;
  readonly types: readonly JsonType[];
  outline: Outline | undefined;
}

export interface Aim {
  /** The branches to explain. */
  aimed: readonly Branch[];
  /** The others that might still pass. */
  open: readonly Branch[];
  /** The one thing to say if no branch passes, when the data aimed at none. */
  miss: { fault: Fault; key: Key | undefined } | undefined;
}

const NONE: readonly Branch[] = [];

function missed(open: readonly Branch[], found: Fault, key?: Key): Aim {
  return { aimed: NONE, open, miss: { fault: found, key } };
}

/** What is known about the branches of one union. */
export class Branches {
  readonly all: readonly Branch[];
  readonly #owner: Schema;
  readonly #planner: Planner;
  #tags: string[] | undefined;

  constructor(owner: Schema, schemas: readonly Schema[], planner: Planner) {
    this.#owner = owner;
    this.#planner = planner;
    this.all = schemas.map((schema) => ({
      schema,
      types: typesOf(planner.builder.slot(schema)),
      outline: undefined,
    }));
  }

  aim(value: unknown): Aim {
    const kind = kindOf(value);
    // `NaN` and the like have no type, yet pass a branch that asks for none.
    const typed = this.all.filter(({ schema, types }) =>
      kind < Kind.RareNumber ? hasType(value, types) : this.#plan(schema, kind) !== FAIL,
    );
    if (typed.length === 0) {
      const allowed = this.#listed(this.all, KINDS.slice(0, Kind.RareNumber));
      if (allowed?.length === 0) return { aimed: this.all, open: NONE, miss: undefined };
      if (allowed !== undefined) return missed(NONE, fault("enum", notAmong(allowed, value)));
      const types = new Set(this.all.flatMap(({ types }) => types));
      if (types.has("number")) types.delete("integer");
      return missed(NONE, fault("type", withFound({ expected: [...types] }, value)));
    }
    if (kind === Kind.Object) return this.#byTags(typed, value as JsonObject);
    const allowed =
      typed.length > 1 && kind <= Kind.String ? this.#listed(typed, [kind]) : undefined;
    if (allowed === undefined || allowed.includes(value))
      return { aimed: typed, open: NONE, miss: undefined };
    return missed(NONE, fault("enum", notAmong(allowed, value)));
  }

  #plan(schema: Schema, kind: Kind): Plan {
    return this.#planner.schema(schema, kind, false);
  }

  /** Every value of these kinds that these branches take, if they all list them. */
  #listed(branches: readonly Branch[], kinds: readonly Kind[]): unknown[] | undefined {
    const values = new Set<unknown>();
    for (const { schema } of branches) {
      for (const kind of kinds) {
        const listed = listedValues(this.#plan(schema, kind), kind);
        if (listed === undefined) return undefined;
        for (const value of listed) values.add(value);
      }
    }
    return [...values];
  }

  #outline(branch: Branch): Outline {
    branch.outline ??= outlineOf(this.#plan(branch.schema, Kind.Object), new Map());
    return branch.outline;
  }

  #byTags(typed: readonly Branch[], object: JsonObject): Aim {
    const hinted = this.#byDiscriminator(typed, object);
    if (hinted !== undefined) return hinted;
    this.#tags ??= bestTags(typed.map((branch) => this.#outline(branch)));
    let aimed = typed;
    let possible = typed;
    for (const name of this.#tags) {
      if (aimed.length < 2) break;
      const value = getMember(object, name);
      const tag = asTag(value);
      const tagged = aimed.filter((branch) => this.#outline(branch).tags.has(name));
      if (value === undefined) {
        const demanded = aimed.every((branch) => this.#outline(branch).required.has(name));
        if (demanded && aimed === typed) return missed(NONE, fault("required", { missing: name }));
        continue;
      }
      possible = possible.filter(
        (branch) => this.#outline(branch).tags.get(name)?.has(tag) ?? true,
      );
      let next = tagged.filter((branch) => this.#outline(branch).tags.get(name)?.has(tag));
      if (next.length === 0 && tagged.length > 1) {
        next = aimed.filter(
          (branch) => !tagged.includes(branch) && this.#outline(branch).declared.has(name),
        );
        const allowed = new Set(
          tagged.flatMap((branch) => [...(this.#outline(branch).tags.get(name) ?? [])]),
        );
        if (next.length === 0)
          return missed(possible, fault("enum", notAmong([...allowed], value)), name);
      }
      if (next.length > 0) aimed = next;
    }
    const open = aimed === possible ? NONE : possible.filter((branch) => !aimed.includes(branch));
    return { aimed, open, miss: undefined };
  }

  #byDiscriminator(typed: readonly Branch[], object: JsonObject): Aim | undefined {
    if (this.#owner.discriminator === undefined) return undefined;
    const { member, branches } = this.#owner.discriminator;
    const value = getMember(object, member);
    if (value === undefined) return missed(typed, fault("required", { missing: member }));
    const branch = this.all[branches.get(value) ?? -1];
    if (branch === undefined)
      return missed(typed, fault("enum", notAmong([...branches.keys()], value)), member);
    return { aimed: [branch], open: typed.filter((other) => other !== branch), miss: undefined };
  }
}
