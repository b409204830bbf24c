// The data in which every member is declared, which is what `undeclared: "absent"` assumes. A member
// is declared if a schema that applies to its object names it, or describes it as a map's entry.
import { getOrAdd } from "../../json/collections.js";
import { isObject } from "../../json/members.js";
import { listedBy } from "../../program/assertion.js";
import { Role } from "../../program/role.js";
import { isSchema, type Rule, type Schema, type Step } from "../../program/rule.js";
import { schemasForPart, subschemasIn } from "../../program/subschemas.js";
import { refusesAll } from "../../program/trivial.js";
import { type EvaluatedNames, otherMembers } from "../solver/evaluated.js";
import {
  all,
  type Formula,
  items,
  lazySet,
  listed,
  members,
  NO_VALUE,
  not,
  TRUE,
  type ValueSet,
} from "../solver/formula.js";
import type { SchemaSets } from "../solver/schema-sets.js";

const describes = (schema: Schema | undefined): boolean =>
  schema !== undefined && schema.steps.length > 0 && !refusesAll(schema);

/** Whether a rule may describe parts in a way that is not followed here. Then nothing is assumed. */
function hidesParts(rule: Rule): boolean {
  if (rule.kind === "reference") return rule.mayCycle || rule.dynamic !== undefined;
  return (
    rule.kind === "custom" ||
    (listedBy(rule)?.some((value) => Array.isArray(value) || isObject(value)) ?? false)
  );
}

export class DeclaredData {
  readonly #sets: SchemaSets;
  readonly #known = new Map<string, ValueSet>();

  constructor(sets: SchemaSets) {
    this.#sets = sets;
  }

  /** For a value to which any of these schemas may apply. */
  under(given: readonly Schema[]): ValueSet {
    const schemas = [...new Set(given)].sort((a, b) => a.id - b.id);
    return getOrAdd(this.#known, String(schemas.map(({ id }) => id)), () =>
      lazySet((type) => {
        if (type !== "object" && type !== "array") return TRUE;
        const applied = schemas.flatMap((schema) => {
          const passes = schemas.length > 1 ? this.#sets.of(schema).formula(type) : TRUE;
          return [...this.#sets.applied(schema, type, true)].map(
            ([each, condition]) => [each, all([passes, condition])] as const,
          );
        });
        const steps = [...new Set(applied.flatMap(([schema]) => schema.steps))];
        if (steps.some(({ rule }) => hidesParts(rule))) return TRUE;
        return type === "array" ? this.#items(steps) : this.#members(applied, steps);
      }),
    );
  }

  #items(steps: readonly Step[]): Formula {
    const anywhere = subschemasIn(steps, Role.Contained | Role.UnevaluatedItem);
    const length = Math.max(0, ...steps.map(({ rule }) => (rule.kind === "items" ? rule.from : 0)));
    return all(
      Array.from({ length: length + 1 }, (_, index) => {
        const set = this.under([...schemasForPart(steps, index), ...anywhere]);
        return items(index, index < length ? index + 1 : Infinity, set);
      }),
    );
  }

  #members(applied: readonly (readonly [Schema, Formula])[], steps: readonly Step[]): Formula {
    const declared = applied.flatMap(([schema, condition]) =>
      schema.steps
        .flatMap(({ rule }) => this.#declaredBy(rule))
        .map((names): EvaluatedNames => [condition, names]),
    );
    const names = [
      ...new Set(declared.flatMap(([, each]) => (typeof each === "string" ? each : []))),
    ];
    const lacksNames = steps.some(
      ({ rule }) =>
        rule.kind === "assert" &&
        rule.type === "object" &&
        rule.assertion.test === "size" &&
        rule.assertion.min > names.length,
    );
    const isMap = declared.some(([, each]) => typeof each !== "string");
    const closed =
      lacksNames && !isMap
        ? TRUE
        : (otherMembers(declared, NO_VALUE) ??
          otherMembers(
            declared.map(([, each]) => [TRUE, each]),
            NO_VALUE,
          ));
    const unevaluated = subschemasIn(steps, Role.UnevaluatedMember);
    const entries = steps.flatMap(({ rule }) =>
      rule.kind === "members"
        ? [...rule.patterns.map(([, each]) => each), rule.rest].filter((each) => each !== undefined)
        : [],
    );
    return all([
      closed as Formula,
      ...names.map((name) =>
        members(name, this.under([...schemasForPart(steps, name), ...unevaluated])),
      ),
      members(not(listed(names)), this.under([...entries, ...unevaluated])),
    ]);
  }

  /** Names, and formulas for names. */
  #declaredBy(rule: Rule): (string | Formula)[] {
    switch (rule.kind) {
      case "members":
        return [
          ...rule.named.keys(),
          ...rule.patterns.map(([pattern]) => this.#sets.matching(pattern)),
          ...(describes(rule.rest) ? [TRUE] : []),
        ];
      case "required":
        return [...rule.names];
      case "dependent":
        return rule.demands.flatMap(([name, demand]) => [
          name,
          ...(isSchema(demand) ? [] : demand),
        ]);
      case "names":
        return describes(rule.schema) ? [TRUE] : [];
      case "unevaluated":
        return rule.type === "object" && describes(rule.schema) ? [TRUE] : [];
      default:
        return [];
    }
  }
}
