import type { Backend } from "../../engines/backend.js";
import { wrongType } from "../../errors/params.js";
import { getOrAdd } from "../../json/collections.js";
import { type Kind, typeOfKind } from "../../json/kinds.js";
import { PASS } from "../../plans/plan.js";
import { paramsFor } from "../../program/params.js";
import type { Rule, Schema } from "../../program/rule.js";
import { Branches } from "../choose/branches.js";
import { factsFrom } from "../choose/plan-facts.js";
import { SchemaLocation } from "../schema-location.js";
import { Unit, violation } from "../unit.js";
import type { Application, PreparedKeyword } from "./application.js";
import { ReportingEvaluation } from "./custom.js";
import {
  evaluateAll,
  evaluateConditional,
  evaluateNot,
  evaluateReference,
  evaluateUnion,
} from "./in-place.js";
import { evaluateDependent, evaluateMembers, evaluateNames, evaluateRequired } from "./objects.js";
import { evaluateContains, evaluateItems, evaluateUnevaluated } from "./parts.js";

type Evaluate = PreparedKeyword["evaluate"];

function pass(application: Application): void {
  application.pass();
}

/** One schema as reports evaluate it, worked out on first use for each kind of value. */
class PreparedSchema {
  readonly location: SchemaLocation;
  /** Its outcome on any value that passes, where nothing more is asked. */
  readonly passed: Unit;
  readonly hasUnevaluated: boolean;
  readonly #backend: Backend;
  readonly #keywords: (readonly PreparedKeyword[] | undefined)[] = [];

  constructor(schema: Schema, backend: Backend) {
    this.location = new SchemaLocation(schema);
    this.passed = new Unit(this.location, undefined, true);
    this.hasUnevaluated = schema.steps.at(-1)?.rule.kind === "unevaluated";
    this.#backend = backend;
  }

  /** The keywords that a value of this kind could fail; with `exhaustive`, the others too. */
  keywords(kind: Kind, exhaustive: boolean): readonly PreparedKeyword[] {
    const index = kind * 2 + +exhaustive;
    this.#keywords[index] ??= this.#prepare(kind, exhaustive);
    return this.#keywords[index];
  }

  #prepare(kind: Kind, exhaustive: boolean): PreparedKeyword[] {
    const { schema } = this.location;
    return schema.steps.flatMap(({ keyword, role, rule }) => {
      const evaluate = prepareRule(rule, schema, kind, this.#backend) ?? (exhaustive && pass);
      return evaluate ? { location: this.location.at(keyword, role), evaluate } : [];
    });
  }
}

type ById = (PreparedSchema | undefined)[];

/** Those of each library's backend. */
const SHARED = new WeakMap<Backend, ById>();

/** A validator's prepared schemas, each made on demand. Those of shared schemas are shared too. */
export class PreparedSchemas {
  readonly #backend: Backend;
  readonly #own: ById = [];
  readonly #shared: ById;

  constructor(backend: Backend) {
    this.#backend = backend;
    this.#shared = backend.shared ? getOrAdd(SHARED, backend.shared, () => []) : [];
  }

  of(schema: Schema): PreparedSchema {
    const known = schema.isShared ? this.#shared : this.#own;
    return known[schema.id] ?? this.#add(schema, known);
  }

  #add(schema: Schema, known: ById): PreparedSchema {
    const prepared = new PreparedSchema(schema, this.#backend.ownerOf(schema));
    known[schema.id] = prepared;
    return prepared;
  }
}

/** `undefined` if the rule has nothing to say about values of this kind. */
function prepareRule(
  rule: Rule,
  owner: Schema,
  kind: Kind,
  backend: Backend,
): Evaluate | undefined {
  const on = (type: string, evaluate: Evaluate): Evaluate | undefined =>
    type === typeOfKind(kind) ? evaluate : undefined;
  const test = (params: (value: never, depthLeft: number) => object): Evaluate | undefined => {
    const plan = backend.planner.rule(rule, kind, false);
    if (plan === PASS) return undefined;
    const check = backend.checkOf(plan);
    return (application) => {
      const { value, depthLeft, evaluator } = application;
      if (check(value, depthLeft, evaluator.run)) application.pass();
      else application.fail(violation(application.keyword, params(value as never, depthLeft)));
    };
  };
  switch (rule.kind) {
    case "type":
      return test((value) => wrongType(rule.types, value));
    case "assert":
      return test(paramsFor(rule.assertion));
    case "all":
      return (application) => evaluateAll(application, rule.schemas);
    case "any":
    case "one": {
      const branches = new Branches(rule.schemas, factsFrom(backend.planner), owner.discriminator);
      return (application) => evaluateUnion(application, rule, branches);
    }
    case "not":
      return (application) => evaluateNot(application, rule.schema);
    case "conditional":
      return (application) => evaluateConditional(application, rule);
    case "reference":
      return (application) => evaluateReference(application, rule);
    case "custom":
      return (application) => new ReportingEvaluation(application, rule).report();
    case "members":
      return on("object", (application) => evaluateMembers(application, rule));
    case "required":
      return on("object", (application) => evaluateRequired(application, rule.names));
    case "names":
      return on("object", (application) => evaluateNames(application, rule.schema));
    case "dependent":
      return on("object", (application) => evaluateDependent(application, rule));
    case "items":
      return on("array", (application) => evaluateItems(application, rule));
    case "contains":
      return on("array", (application) => evaluateContains(application, rule));
    case "unevaluated":
      return on(rule.type, (application) => evaluateUnevaluated(application, rule.schema));
  }
}
