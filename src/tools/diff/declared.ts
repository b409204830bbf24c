// The data in which every member is declared, which is what `undeclared: "absent"` assumes. A member
// is declared if a schema that describes its object names it, or describes it as a map's entry.
import { append, getOrAdd } from "../../json/collections.js";
import { isObject } from "../../json/members.js";
import { listedBy } from "../../program/assertion.js";
import { reachable, remembered } from "../../program/graph.js";
import { Role } from "../../program/role.js";
import { isSchema, type Rule, type Schema, type Step } from "../../program/rule.js";
import { following, schemasForPart, subschemasIn } from "../../program/subschemas.js";
import { acceptsAll, refusesAll, throughReference } from "../../program/trivial.js";
import {
  type ConditionalPart,
  type Conditions,
  conditionsUnder,
  demandedBy,
} from "../solver/conditions.js";
import { type EvaluatedNames, otherMembers } from "../solver/evaluated.js";
import {
  all,
  any,
  conjunctsOf,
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
import { requiredBy, tagsOf } from "../solver/tags.js";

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

/** Whether an object must have more members than are named, or names none and allows any in so many words. */
function needsOtherNames(steps: readonly Step[], count: number): boolean {
  return steps.some(({ rule }) => {
    if (rule.kind === "members")
      return (
        count === 0 &&
        rule.patterns.length === 0 &&
        rule.rest !== undefined &&
        acceptsAll(rule.rest)
      );
    return (
      rule.kind === "assert" &&
      rule.type === "object" &&
      rule.assertion.test === "size" &&
      rule.assertion.min > count
    );
  });
}

/** All references to one definition get one set. */
function targetOf(schema: Schema): Schema {
  return schema.steps.some(({ rule }) => hidesParts(rule)) ? schema : throughReference(schema);
}

export class DeclaredData {
  readonly #sets: SchemaSets;
  readonly #known = new Map<string, ValueSet>();

  constructor(sets: SchemaSets) {
    this.#sets = sets;
  }

  /** For a value that all these schemas describe. */
  under(given: readonly Schema[]): ValueSet {
    const schemas = [...new Set(given.map(targetOf))].sort((a, b) => a.id - b.id);
    return getOrAdd(this.#known, String(schemas.map(({ id }) => id)), () =>
      lazySet((type) => {
        if (type !== "object" && type !== "array") return TRUE;
        const steps = reachable(schemas, following(Role.InPlace)).flatMap((each) => each.steps);
        if (steps.some(({ rule }) => hidesParts(rule))) return TRUE;
        if (type === "array") return this.#items(steps);
        return this.#members(
          schemas.flatMap((schema) => [...this.#describing(schema)]),
          steps,
        );
      }),
    );
  }

  /**
   * A branch describes an object even if the object fails it, since `oneOf` can demand just that.
   * Only its tags and its required members say that another branch is meant.
   */
  readonly #describing: (schema: Schema) => Conditions = remembered(undefined, (schema: Schema) => {
    const passing = (each: Schema): Formula => this.#sets.of(each).formula("object");
    const meant = (branch: Schema): Formula => {
      const conjuncts = conjunctsOf(passing(branch));
      return all([
        ...tagsOf(conjuncts),
        ...conjuncts.filter((each) => requiredBy(each) !== undefined),
      ]);
    };
    const parts: ConditionalPart[] = [
      ...schema.steps.flatMap(({ rule }) => demandedBy(rule, passing)),
      ...subschemasIn(schema.steps, Role.Branch).map((each) => [each, meant(each)] as const),
      ...subschemasIn(schema.steps, Role.Reference | Role.Condition | Role.Negation).map(
        (each) => [each, TRUE] as const,
      ),
    ];
    return conditionsUnder(schema, parts, this.#describing);
  });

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

  #members(describing: readonly (readonly [Schema, Formula])[], steps: readonly Step[]): Formula {
    const tags = subschemasIn(steps, Role.Branch).flatMap((branch) =>
      tagsOf(conjunctsOf(this.#sets.of(branch).formula("object"))),
    );
    const declared = describing.flatMap(([schema, condition]) =>
      schema.steps
        .flatMap(({ rule }) => this.#declaredBy(rule))
        .map((names): EvaluatedNames => [condition, names]),
    );
    for (const { names } of tags) declared.push([TRUE, names]);
    const names = [
      ...new Set(declared.flatMap(([, each]) => (typeof each === "string" ? each : []))),
    ];
    const closed = needsOtherNames(steps, names.length)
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
      closed ?? TRUE,
      ...names.map((name) => this.#member(name, describing, unevaluated)),
      members(not(listed(names)), this.under([...entries, ...unevaluated])),
    ]);
  }

  /** What is declared inside a member depends on the branch, unless several describe the object. */
  #member(
    name: string,
    describing: readonly (readonly [Schema, Formula])[],
    always: readonly Schema[],
  ): Formula {
    const byCondition = new Map<Formula, Schema[]>();
    for (const [{ steps }, condition] of describing)
      for (const schema of schemasForPart(steps, name)) append(byCondition, condition, schema);
    const inside = (schemas: readonly Schema[]): Formula =>
      members(name, this.under([...always, ...(byCondition.get(TRUE) ?? []), ...schemas]));
    const cases = [...byCondition].filter(([condition]) => condition !== TRUE);
    const underAll = inside(cases.flatMap(([, schemas]) => schemas));
    if (cases.length < 2) return underAll;
    const several: Formula = { kind: "two", parts: cases.map(([condition]) => condition) };
    return any([
      inside([]),
      ...cases.map(([condition, schemas]) => all([condition, inside(schemas)])),
      all([several, underAll]),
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
