// What can be known, from the schema alone, about the edits at one place in the data. Nothing here
// depends on the order of a schema's keys: wherever order matters, keywords and names are sorted.

import type { Backend } from "../engines/backend.js";
import { type Scope, scopeWith, targetIn } from "../engines/run.js";
import { getOrAdd } from "../json/collections.js";
import type { JsonType } from "../json/kinds.js";
import type { Key } from "../json/pointer.js";
import { matcherOf } from "../patterns/pattern.js";
import { typesOf } from "../plans/facts.js";
import { ANYTHING } from "../plans/plan.js";
import { listedBy } from "../program/assertion.js";
import { reachable } from "../program/graph.js";
import { commonTypes } from "../program/possible.js";
import { Role } from "../program/role.js";
import {
  type ItemsRule,
  isSchema,
  type MembersRule,
  type Rule,
  type Schema,
  type Step,
} from "../program/rule.js";
import { schemasForMember, subschemasIn } from "../program/subschemas.js";
import { type Readers, type Reading, readersFor } from "./coerce.js";
import { canGrow, isUsable, leadsToDefault, ownDefault } from "./defaults.js";

/** The edits that were asked for. */
export interface Edits extends Reading {
  readonly defaults: boolean;
  readonly strip: boolean | "undeclared";
  /** Whether the schema that they are for may apply itself. */
  readonly isRecursive: boolean;
}

/** A schema, and the dynamic scope inside it. */
interface Scoped {
  readonly key: string;
  readonly schema: Schema;
  readonly scope: Scope | undefined;
}

/** What the schemas of a place say about one member or item. */
export interface Part {
  readonly plan: EditPlan;
  /** Whether a closed object has no room for it. */
  readonly isRefused: boolean;
  /** Whether a schema names it, matches it, or says what all other members are. */
  readonly isDeclared: boolean;
  /** Its default, if defaults were asked for. */
  readonly fallback: unknown;
  /** Identifies an array or object default in a recursive schema, to keep it out of itself. Otherwise zero. */
  readonly bit: bigint;
  /** Whether filling in the default might lead to the same default again. */
  readonly mayRecur: boolean;
  /** Whether it does; set by the first edit that needs to know. */
  isEndless?: boolean;
}

/** Subschemas that apply or not, depending on the value. */
export type Choice =
  | { readonly kind: "any" | "one"; readonly plans: readonly EditPlan[] }
  | { readonly kind: "dependent"; readonly name: string; readonly plans: readonly [EditPlan] }
  | {
      readonly kind: "conditional";
      readonly condition: EditPlan;
      readonly plans: readonly [EditPlan, EditPlan];
    };

/** An `unevaluated` rule: `rest` takes the parts that `owner` leaves. */
export interface Remainder {
  readonly type: JsonType;
  readonly owner: EditPlan;
  readonly rest: EditPlan;
  /** Whether those are members that are to be stripped. */
  readonly strips: boolean;
}

type RuleOf<Kind> = Rule & { kind: Kind };
type Found = readonly [Schema | undefined, Scoped];

function compareText(a: string, b: string): number {
  return a < b ? -1 : +(a > b);
}

const byName = (a: Schema, b: Schema): number =>
  compareText(String(a.place.steps[1]), String(b.place.steps[1]));

function sortedSteps({ steps }: Schema): Step[] {
  return [...steps].sort((a, b) => compareText(a.keyword, b.keyword));
}

/** The planners of each library's backend, by their edits. */
const SHARED = new WeakMap<Backend, Map<string, EditPlanner>>();

const ALL_TYPES = /* @__PURE__ */ typesOf(ANYTHING);

/** See `isOvergrown`. */
const MOST_COMBINATIONS = 1000;

/** Makes the plans for one set of edits, each once. Those of shared schemas are shared too. */
export class EditPlanner {
  readonly backend: Backend;
  readonly edits: Edits;
  readonly readers: Readers;
  readonly #shared: EditPlanner | undefined;
  readonly #scoped = new Map<string, Scoped>();
  readonly #plans = new Map<string, EditPlan>();
  readonly #bits = new Map<Schema, bigint>();
  #combinations = 0;

  constructor(backend: Backend, edits: Edits) {
    this.backend = backend;
    this.edits = edits;
    this.readers = readersFor(edits);
    if (backend.shared !== undefined) {
      const planners = getOrAdd(SHARED, backend.shared, () => new Map());
      const key = JSON.stringify(edits);
      const known = planners.get(key);
      this.#shared = known?.isOvergrown === false ? known : new EditPlanner(backend.shared, edits);
      planners.set(key, this.#shared);
    }
  }

  /**
   * Whether it should be dropped for a new one. The data chooses which patterns match a name, and which
   * branches pass, so it can ask for a plan for every combination of their schemas.
   */
  get isOvergrown(): boolean {
    return this.#combinations > MOST_COMBINATIONS || this.#shared?.isOvergrown === true;
  }

  /** Notes that something is kept for a combination that the data chose. */
  countCombination(): void {
    this.#combinations++;
  }

  enter(schema: Schema, outer: Scope | undefined): Scoped {
    // A shared schema leads to no dynamic reference, so the scope makes no difference to it.
    if (schema.isShared && this.#shared) return this.#shared.enter(schema, undefined);
    const scope = schema.binds ? scopeWith(outer, schema.binds) : outer;
    const key = `${schema.id} ${scope ?? ""}`;
    return getOrAdd(this.#scoped, key, () => ({ key, schema, scope }));
  }

  /** The plan for all of these, the nearest first. */
  plan(roots: readonly Scoped[], isChosenByData = false): EditPlan {
    if (this.#shared && roots.every(({ schema }) => schema.isShared))
      return this.#shared.plan(roots, isChosenByData);
    const distinct = [...new Set(roots)];
    const key = distinct.map((root) => root.key).join(";");
    return getOrAdd(this.#plans, key, () => {
      if (isChosenByData) this.countCombination();
      return new EditPlan(distinct, this);
    });
  }

  bitOf(schema: Schema): bigint {
    if (schema.isShared && this.#shared) return this.#shared.bitOf(schema);
    return getOrAdd(this.#bits, schema, () => 1n << BigInt(this.#bits.size * 2 + +schema.isShared));
  }
}

/** The schemas that apply for certain at one place. Its parts and choices are planned on first use. */
export class EditPlan {
  readonly roots: readonly Scoped[];
  /** The roots and all that their references and `allOf` lead to, the nearest first. */
  readonly schemas: readonly Scoped[];
  /** Whether it may add a default, here or deeper in. */
  readonly fills: boolean;
  /** Whether it can never change anything. */
  readonly isIdle: boolean;
  readonly isCostly: boolean;
  /** Whether the same schemas apply whatever the value is. */
  readonly isCertain: boolean;
  readonly members: readonly (readonly [MembersRule, Scoped])[];
  readonly items: readonly (readonly [ItemsRule, Scoped])[];
  /** The rules that evaluate parts which depend on the value. */
  readonly marking: readonly (readonly [Rule, Scoped])[];
  /** Whether members other than the named ones can be changed or dropped. */
  readonly editsOthers: boolean;
  /** Whether it has a `const` or an `enum`. */
  readonly listsValues: boolean;
  /** The value of each `type` keyword. */
  readonly types: readonly (readonly JsonType[])[];
  readonly planner: EditPlanner;
  readonly #others = new Map<string, Part>();
  #named: ReadonlyMap<string, Part> | undefined;
  #active: readonly { name: string; part: Part }[] | undefined;
  #prefix: readonly Part[] | undefined;
  #choices: readonly Choice[] | undefined;
  #remainders: readonly Remainder[] | undefined;
  #mentioned: ReadonlySet<string> | undefined;
  #possible: readonly JsonType[] | undefined;

  constructor(roots: readonly Scoped[], planner: EditPlanner) {
    const { defaults, coerce, strip } = planner.edits;
    this.planner = planner;
    this.roots = roots;
    // Unlike other searches, this one knows the dynamic scope, so each reference has one target.
    this.schemas = reachable(roots, ({ schema, scope }) =>
      sortedSteps(schema)
        .flatMap((step) =>
          step.rule.kind === "reference"
            ? targetIn(scope, step.rule)
            : subschemasIn([step], Role.Always),
        )
        .map((each) => planner.enter(each, scope)),
    );
    this.members = this.#rules("members");
    this.items = this.#rules("items");
    this.marking = this.#rules("contains", "custom");
    this.editsOthers = this.members.some(([{ rest, patterns }]) =>
      [rest, ...patterns.map(([, schema]) => schema)].some(
        (schema) => schema && (coerce || strip || (defaults && leadsToDefault(schema))),
      ),
    );
    this.isCertain =
      this.#rules("any", "one", "conditional", "dependent", "unevaluated").length === 0;
    this.listsValues = this.#rules("assert").some(([rule]) => listedBy(rule));
    this.types = this.#rules("type").map(([{ types }]) => types);
    this.fills = defaults && roots.some(({ schema }) => leadsToDefault(schema));
    this.isIdle =
      !this.fills && !((coerce || strip) && roots.some(({ schema }) => schema.steps.length > 0));
    this.isCostly = roots.some(({ schema }) => schema.isCostly);
  }

  #rules<Kind extends Rule["kind"]>(...kinds: Kind[]): [RuleOf<Kind>, Scoped][] {
    return this.schemas.flatMap((scoped) =>
      sortedSteps(scoped.schema)
        .map(({ rule }) => rule)
        .filter((rule): rule is RuleOf<Kind> => kinds.includes(rule.kind as Kind))
        .map((rule): [RuleOf<Kind>, Scoped] => [rule, scoped]),
    );
  }

  /** The types that a valid value may have, whichever keywords say so. */
  get possibleTypes(): readonly JsonType[] {
    const { builder } = this.planner.backend;
    // One slot for all the roots would stay in the backend, for every combination of them.
    this.#possible ??= this.roots
      .map(({ schema }) => typesOf(builder.slot(schema)))
      .reduce(commonTypes, ALL_TYPES) as JsonType[];
    return this.#possible;
  }

  get takesAnyType(): boolean {
    return this.possibleTypes.length === ALL_TYPES.length;
  }

  /** The names that some rule may demand, though it may give them no schema. */
  get mentioned(): ReadonlySet<string> {
    this.#mentioned ??= new Set(
      this.#rules("required", "dependent").flatMap(([rule]) =>
        rule.kind === "required"
          ? rule.names
          : rule.demands.flatMap(([, demand]) => (isSchema(demand) ? [] : demand)),
      ),
    );
    return this.#mentioned;
  }

  get named(): ReadonlyMap<string, Part> {
    this.#named ??= new Map(
      this.members.flatMap(([{ named }]) =>
        [...named]
          .filter(([, schema]) => schema)
          .map(([name]) => [name, this.#member(name)] as const),
      ),
    );
    return this.#named;
  }

  /** The named members that can get a default, or be changed. */
  get active(): readonly { name: string; part: Part }[] {
    this.#active ??= [...this.named]
      .filter(([, part]) => !part.isRefused && (!part.plan.isIdle || part.fallback !== undefined))
      .map(([name, part]) => ({ name, part }));
    return this.#active;
  }

  /** The part for a name that is neither named nor matched. */
  get other(): Part {
    return this.#member(undefined);
  }

  member(name: string): Part {
    const known = this.named.get(name);
    if (known !== undefined) return known;
    // Other names come from the data, so they are remembered by the patterns that they match.
    let key = "";
    for (const [{ patterns }] of this.members)
      for (const [pattern] of patterns) key += +matcherOf(pattern).test(name);
    return getOrAdd(this.#others, key, () => {
      if (/1.*1/.test(key)) this.planner.countCombination();
      return this.#member(name);
    });
  }

  /** One part for each index that has schemas of its own, and a last one for all others. */
  get prefix(): readonly Part[] {
    this.#prefix ??= Array.from(
      { length: Math.max(0, ...this.items.map(([{ from }]) => from)) + 1 },
      (_, index) => {
        const own = this.items.map(([{ prefix }, owner]): Found => [prefix[index], owner]);
        const rest = this.items.map(
          ([{ from, rest }, owner]): Found => [index < from ? undefined : rest, owner],
        );
        const isDeclared = [...own, ...rest].some(([schema]) => schema);
        return this.#part(own, rest, false, isDeclared);
      },
    );
    return this.#prefix;
  }

  part(key: Key): Part {
    if (typeof key === "string") return this.member(key);
    return this.prefix[Math.min(key, this.prefix.length - 1)] as Part;
  }

  /** The plans of its `contains` rules. */
  get contained(): EditPlan[] {
    return this.marking.flatMap(([rule, owner]) =>
      rule.kind === "contains" ? this.#plan([[rule.schema, owner]]) : [],
    );
  }

  get choices(): readonly Choice[] {
    this.#choices ??= this.#rules("any", "one", "conditional", "dependent").flatMap(
      ([rule, owner]): Choice | Choice[] => {
        const plan = (schema: Schema | undefined): EditPlan => this.#plan([[schema, owner]]);
        if (rule.kind === "conditional") {
          return {
            kind: rule.kind,
            condition: plan(rule.condition),
            plans: [plan(rule.whenTrue), plan(rule.whenFalse)],
          };
        }
        if (rule.kind !== "dependent") return { kind: rule.kind, plans: rule.schemas.map(plan) };
        return [...rule.demands]
          .sort(([a], [b]) => compareText(a, b))
          .flatMap(([name, demand]) =>
            isSchema(demand) ? { kind: rule.kind, name, plans: [plan(demand)] as const } : [],
          );
      },
    );
    return this.#choices;
  }

  /** The plans of its `if` rules. */
  get conditions(): EditPlan[] {
    return this.choices.flatMap((choice) =>
      choice.kind === "conditional" ? choice.condition : [],
    );
  }

  /** The innermost rule comes first, since the parts that it takes count as evaluated for the outer ones. */
  get remainders(): readonly Remainder[] {
    this.#remainders ??= this.#rules("unevaluated")
      .map(([{ type, schema }, owner]) => ({
        type,
        owner: this.planner.plan([owner]),
        rest: this.#plan([[schema, owner]]),
        strips: this.planner.edits.strip !== false && type === "object" && schema.value === false,
      }))
      .reverse();
    return this.#remainders;
  }

  #member(name: string | undefined): Part {
    const [own, matching, rest]: [Found[], Found[], Found[]] = [[], [], []];
    for (const [rule, owner] of this.members) {
      // Each keyword is a rule of its own, so a rule's schemas are all of one sort.
      const list = rule.rest ? rest : rule.patterns.length > 0 ? matching : own;
      const schemas = name === undefined ? [rule.rest] : schemasForMember(rule, name).sort(byName);
      for (const schema of schemas) if (schema) list.push([schema, owner]);
    }
    const isRefused = rest.some(([schema]) => schema?.value === false);
    const isDeclared =
      own.length + matching.length > 0 || rest.some(([schema]) => schema?.steps.length);
    return this.#part(own, [...matching, ...rest], isRefused, isDeclared);
  }

  /** @param own The schemas for this very name or index, which alone can give it a default. */
  #part(own: Found[], others: Found[], isClosed: boolean, isDeclared: boolean): Part {
    const { defaults, strip } = this.planner.edits;
    const isRefused = isClosed && strip !== false;
    // Branches that refer to one schema get one plan, so that a part is edited once for them all.
    const { builder } = this.planner.backend;
    const plan = this.#plan(
      [...own, ...others].map(
        ([schema, owner]): Found => [builder.slot(schema).schemas[0] ?? schema, owner],
      ),
    );
    const sources =
      defaults && !isRefused ? own.flatMap((found) => this.#plan([found]).schemas) : [];
    const source = sources.find(
      ({ schema }) =>
        ownDefault(schema) !== undefined &&
        (own.some(([each]) => each === schema) || isUsable(schema, this.planner.backend)),
    )?.schema;
    const fallback = source && ownDefault(source);
    const canRecur = source && canGrow(fallback) && this.planner.edits.isRecursive;
    const bit = canRecur ? this.planner.bitOf(source) : 0n;
    return {
      plan,
      isRefused,
      isDeclared,
      fallback,
      bit,
      mayRecur: bit !== 0n && plan.fills && plan.isCostly,
    };
  }

  #plan(found: readonly Found[]): EditPlan {
    const planner = this.planner;
    return planner.plan(
      found.flatMap(([schema, { scope }]) => (schema ? planner.enter(schema, scope) : [])),
    );
  }
}
