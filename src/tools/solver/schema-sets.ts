// The set of values that each schema of a validator takes.
import type { Settings } from "../../compilation/settings.js";
import type { Backend } from "../../engines/backend.js";
import { Run } from "../../engines/run.js";
import { getOrAdd } from "../../json/collections.js";
import type { Pattern } from "../../patterns/pattern.js";
import { reachable } from "../../program/graph.js";
import { Role } from "../../program/role.js";
import {
  isSchema,
  type MembersRule,
  type ReferenceRule,
  type Rule,
  type Schema,
  type Step,
} from "../../program/rule.js";
import { following, subschemasIn } from "../../program/subschemas.js";
import { acceptsAll } from "../../program/trivial.js";
import { Validator } from "../../validator.js";
import { asserting, type CodeIdentity, INTEGER, matching } from "./assertions.js";
import {
  type ConditionalPart,
  type Conditions,
  conditionsUnder,
  demandedBy,
} from "./conditions.js";
import { type EvaluatedNames, otherItems, otherMembers } from "./evaluated.js";
import {
  all,
  any,
  complement,
  EVERY_VALUE,
  exactlyOne,
  FALSE,
  type Formula,
  implies,
  items,
  lazySet,
  listed,
  members,
  NO_VALUE,
  not,
  present,
  sizeWithin,
  TRUE,
  type ValueSet,
  type ValueType,
} from "./formula.js";

/** For each dynamic anchor that is in scope, the index of its target. */
type Scope = readonly (number | undefined)[];

export class SchemaSets {
  readonly root: Schema;
  readonly #backend: Backend;
  readonly #settings: Settings;
  readonly #identify: CodeIdentity;
  readonly #sets = new Map<Schema, Map<string, ValueSet>>();
  readonly #patterns = new Map<string, Formula>();
  readonly #applied = new Map<string, Conditions>();

  constructor(validator: Validator, identify: CodeIdentity = (code) => code) {
    const { program, backend } = Validator.engineOf(validator);
    this.root = program.root;
    this.#backend = backend;
    this.#settings = Validator.settingsOf(validator);
    this.#identify = identify;
  }

  of(schema: Schema, outer: Scope = []): ValueSet {
    if (acceptsAll(schema)) return EVERY_VALUE;
    if (schema.value === false) return NO_VALUE;
    const scope = entering(schema, outer);
    return getOrAdd(
      getOrAdd(this.#sets, schema, () => new Map()),
      String(scope),
      () => ({
        ...lazySet((type) =>
          all(schema.steps.map((step) => this.#step(schema, step, type, scope))),
        ),
        schema,
      }),
    );
  }

  matching(pattern: Pattern): Formula {
    return getOrAdd(this.#patterns, pattern.source, () =>
      matching(pattern, this.#identify(this.#settings.regExp)),
    );
  }

  /** The names that a rule's `rest` applies to. */
  #otherNames({ named, patterns }: MembersRule): Formula {
    return not(
      any([listed([...named.keys()]), ...patterns.map(([pattern]) => this.matching(pattern))]),
    );
  }

  /**
   * The schemas that apply to a value of this type that passes `schema`, and that it passes too.
   * Users' keywords, and references that may go round, are not followed.
   */
  applied(schema: Schema, type: ValueType, outer: Scope = []): Conditions {
    const scope = entering(schema, outer);
    const passing = (each: Schema): Formula => this.of(each, scope).formula(type);
    return getOrAdd(this.#applied, [schema.id, type, scope].join(" "), () => {
      const parts = schema.steps.flatMap(({ rule }): ConditionalPart[] => {
        if (rule.kind === "reference") return rule.mayCycle ? [] : [[targetIn(scope, rule), TRUE]];
        if (rule.kind === "any" || rule.kind === "one")
          return rule.schemas.map((each) => [each, passing(each)]);
        if (rule.kind === "dependent" && type !== "object") return [];
        const test =
          rule.kind === "conditional" ? [[rule.condition, passing(rule.condition)] as const] : [];
        return [...test, ...demandedBy(rule, passing)];
      });
      return conditionsUnder(schema, parts, (part) => this.applied(part, type, scope));
    });
  }

  #step(schema: Schema, step: Step, type: ValueType, scope: Scope): Formula {
    const { rule } = step;
    const set = (each: Schema | undefined): ValueSet => (each ? this.of(each, scope) : EVERY_VALUE);
    const passing = (each: Schema | undefined): Formula => set(each).formula(type);
    if (type !== (typeTestedBy(rule) ?? type)) return TRUE;
    switch (rule.kind) {
      case "type":
        if (rule.types.includes(type)) return TRUE;
        return type === "number" && rule.types.includes("integer") ? INTEGER : FALSE;
      case "assert":
        return asserting(rule.assertion, type, this.#settings, this.#identify);
      case "all":
        return all(rule.schemas.map(passing));
      case "any":
        return any(rule.schemas.map(passing));
      case "one":
        return exactlyOne(rule.schemas.map(passing));
      case "not":
        return not(passing(rule.schema));
      case "conditional": {
        const test = passing(rule.condition);
        return all([
          implies(test, passing(rule.whenTrue)),
          implies(not(test), passing(rule.whenFalse)),
        ]);
      }
      case "reference":
        return rule.mayCycle ? this.#opaque(schema, step, scope) : passing(targetIn(scope, rule));
      case "members":
        return all([
          ...[...rule.named].map(([name, each]) => members(name, set(each))),
          ...rule.patterns.map(([pattern, each]) => members(this.matching(pattern), set(each))),
          rule.rest ? members(this.#otherNames(rule), set(rule.rest)) : TRUE,
        ]);
      case "names":
        return members(not(set(rule.schema).formula("string")), NO_VALUE);
      case "required":
        return all(rule.names.map(present));
      case "dependent":
        return all(
          rule.demands.map(([name, demand]) =>
            implies(present(name), isSchema(demand) ? passing(demand) : all(demand.map(present))),
          ),
        );
      case "items":
        return all([
          ...rule.prefix.map((each, index) => items(index, index + 1, set(each))),
          items(rule.from, Infinity, set(rule.rest)),
        ]);
      case "contains": {
        const { min = 1, max = Infinity } = rule;
        return all([containing(min, set(rule.schema)), not(containing(max + 1, set(rule.schema)))]);
      }
      case "unevaluated":
        return (
          this.#unevaluated(schema, rule.type, set(rule.schema), scope) ??
          this.#opaque(schema, step, scope)
        );
      case "custom":
        return this.#opaque(schema, step, scope);
    }
  }

  /** `undefined` if what is evaluated depends on more than which subschemas pass. */
  #unevaluated(
    schema: Schema,
    type: "array" | "object",
    set: ValueSet,
    scope: Scope,
  ): Formula | undefined {
    if (set === EVERY_VALUE) return TRUE;
    const names: EvaluatedNames[] = [];
    const indexes: [Formula, number][] = [];
    for (const [each, condition] of this.applied(schema, type, scope)) {
      for (const { rule } of each.steps) {
        if (type !== (typeTestedBy(rule) ?? type)) continue;
        const isIrregular =
          rule.kind === "custom" ||
          (rule.kind === "reference" && rule.mayCycle) ||
          (rule.kind === "contains" && rule.evaluates);
        if (isIrregular) return undefined;
        if (rule.kind === "unevaluated" ? each !== schema : "rest" in rule && rule.rest) {
          names.push([condition, TRUE]);
          indexes.push([condition, Infinity]);
        } else if (rule.kind === "items") indexes.push([condition, rule.from]);
        else if (rule.kind === "members") {
          for (const name of rule.named.keys()) names.push([condition, name]);
          for (const [pattern] of rule.patterns) names.push([condition, this.matching(pattern)]);
        }
      }
    }
    return type === "object" ? otherMembers(names, set) : otherItems(indexes, set);
  }

  /** Such a keyword is equal to another only if all that it can depend on is. */
  #opaque(schema: Schema, { keyword, rule }: Step, scope: Scope): Formula {
    const backend = this.#backend;
    const definition = rule.kind === "custom" ? rule.definition : undefined;
    // A `compile` with one parameter cannot see the keyword's siblings.
    const isAlone = definition?.compile.length === 1;
    const around = isAlone ? [] : reachable([schema], following(Role.InPlace));
    const steps = around.flatMap((each) => each.steps);
    const code = isAlone
      ? [definition]
      : steps.map((each) => (each.rule.kind === "custom" ? each.rule.definition : undefined));
    const written = isAlone
      ? Reflect.get(schema.value as object, keyword)
      : around.map(({ value }) => value);
    return {
      kind: "opaque",
      keyword,
      meaning: [keyword, written, ...code.map(this.#identify)],
      sets: subschemasIn(steps, Role.Applied).map((each) => this.of(each, scope)),
      mayHold: (value) =>
        backend.passes(schema, value, backend.maxDepth, new Run(backend.maxDepth)),
    };
  }
}

function entering({ binds }: Schema, outer: Scope): Scope {
  const scope = [...outer];
  for (const [anchor, target] of binds ?? []) scope[anchor] ??= target;
  return scope;
}

function targetIn(scope: Scope, { target, dynamic }: ReferenceRule): Schema {
  return dynamic?.targets[scope[dynamic.anchor] ?? -1] ?? target;
}

/** The one type of which a rule says anything, if there is one. */
function typeTestedBy(rule: Rule): string | undefined {
  if (rule.kind === "assert" || rule.kind === "unevaluated") return rule.type;
  if (rule.kind === "custom") return rule.definition ? undefined : "string";
  if (rule.kind === "items" || rule.kind === "contains") return "array";
  return ["members", "names", "required", "dependent"].includes(rule.kind) ? "object" : undefined;
}

function containing(min: number, values: ValueSet): Formula {
  if (min === Infinity) return FALSE;
  if (min === 0 || values === EVERY_VALUE) return sizeWithin(min, Infinity);
  return min === 1
    ? not(items(0, Infinity, complement(values)))
    : { kind: "contains", min, values };
}
