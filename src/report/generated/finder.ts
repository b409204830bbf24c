// Writes, for one schema, the function that finds a value's failures. It asks the engine's own code about
// each part, and enters only those that fail. What it has no code for is left to the evaluator.

import { generateWith } from "#generator";
import type { Backend } from "../../engines/backend.js";
import type { Generator } from "../../engines/generated/generator.js";
import { kindCode } from "../../engines/generated/kinds.js";
import { type JsCode, join, js } from "../../engines/generated/module.js";
import { Run } from "../../engines/run.js";
import { wrongType } from "../../errors/params.js";
import { Kind } from "../../json/kinds.js";
import { byLength } from "../../json/strings.js";
import { PASS, type Plan } from "../../plans/plan.js";
import { paramsFor } from "../../program/params.js";
import { Role } from "../../program/role.js";
import type { ItemsRule, MembersRule, Schema, Step, UnionRule } from "../../program/rule.js";
import { acceptsAll, refusesAll } from "../../program/trivial.js";
import { Branches } from "../choose/branches.js";
import { factsFrom } from "../choose/plan-facts.js";
import { refusal } from "../evaluate/parts.js";
import type { SchemaLocation } from "../schema-location.js";
import { violation } from "../unit.js";
import { after, Trail, type Turn, UNEXPLAINED } from "./trail.js";

/** Gives `undefined` for a value that passes. It is written when it is first called. */
export interface Finder {
  find(value: unknown, depthLeft: number, run?: Run): Trail | undefined;
}

export interface Finders {
  readonly backend: Backend;
  /** How many more subschemas this report may enter. */
  stepsLeft: number;
  locationOf(schema: Schema): SchemaLocation;
  finderOf(schema: Schema): Finder;
}

/** V8 would not optimise the function for an object with more names. */
const MOST_NAMES = 300;
/** Each has a bit of a small integer. */
const MOST_REQUIRED = 30;
/** From this depth in recursive data, the evaluator remembers its verdicts, as this code does not. */
const DEEPEST = 8;

const USUAL_KINDS = [Kind.Object, Kind.String, Kind.Number, Kind.Array, Kind.Boolean, Kind.Null];

type Keyword = Pick<Step, "keyword" | "role">;

/** In the source, `v` is the value, `x` its part with the key `k`, and `t` the trail so far. */
class FinderWriter {
  readonly #schema: Schema;
  readonly #finders: Finders;
  readonly #generator: Generator;
  readonly #giveUp: JsCode;
  readonly #countStep: JsCode;

  constructor(schema: Schema, finders: Finders, generator: Generator) {
    this.#schema = schema;
    this.#finders = finders;
    this.#generator = generator;
    this.#giveUp = js`return ${this.#use(UNEXPLAINED)};`;
    this.#countStep = js`if(--${this.#use(finders)}.stepsLeft<0)${this.#giveUp}`;
  }

  #use(value: unknown): JsCode {
    return this.#generator.module.use(value);
  }

  #literal(value: unknown): JsCode {
    return this.#generator.module.literal(value);
  }

  body(): JsCode {
    const { steps, value, isCostly } = this.#schema;
    const { builder, maxDepth } = this.#finders.backend;
    const isLarge = ({ rule }: Step): boolean =>
      rule.kind === "members"
        ? rule.named.size > MOST_NAMES
        : rule.kind === "required" && rule.names.length > MOST_REQUIRED;
    // An `unevaluated` rule depends on its siblings, and so cannot be asked about by itself.
    if (value === false || steps.at(-1)?.rule.kind === "unevaluated" || steps.some(isLarge))
      return js`if(!${this.#generator.apply(builder.slot(this.#schema), js`v`, js`d`)})${this.#giveUp}`;
    const arms = USUAL_KINDS.map((kind) => {
      const checks = [
        kind === Kind.Object ? this.#named() : js``,
        ...steps.map((step) => this.#step(step, kind)),
      ];
      return js`if(${kindCode(kind, js`v`, this.#generator.module)}){${join(checks)}return t;}`;
    });
    const limit = isCostly ? Math.max(0, maxDepth - DEEPEST) : 0;
    return js`${this.#countStep}if(d<=${limit})${this.#giveUp}let t;${join(arms)}${this.#giveUp}`;
  }

  #turn({ keyword, role }: Keyword, target?: Schema, branches?: readonly Schema[]): Turn {
    const { locationOf } = this.#finders;
    return {
      keyword: locationOf(this.#schema).at(keyword, role),
      target: target && locationOf(target),
      branches,
      from: undefined,
      to: undefined,
    };
  }

  /** @param rest The arguments of `Trail`, from its value to its violation. */
  #add(turn: Turn, rest: JsCode): JsCode {
    return js`t=new ${this.#use(Trail)}(${this.#use(turn)},${rest},t);`;
  }

  #fail(step: Step, params: JsCode): JsCode {
    return this.#add(
      this.#turn(step),
      js`v,undefined,undefined,${this.#use(violation)}(${this.#literal(step.keyword)},${params})`,
    );
  }

  #unless(plan: Plan, action: JsCode): JsCode {
    return js`if(!${this.#generator.expression(plan)})${action}`;
  }

  #enter(keyword: Keyword, target: Schema | undefined): JsCode {
    if (target === undefined || acceptsAll(target)) return js``;
    const add = this.#add(this.#turn(keyword, target), js`v,undefined,u,undefined`);
    return js`{const u=${this.#use(this.#finders.finderOf(target))}.find(v,d,r);if(u)${add}}`;
  }

  #step(step: Step, kind: Kind): JsCode {
    const { rule } = step;
    const { planner } = this.#finders.backend;
    const plan = planner.rule(rule, kind, false);
    if (plan === PASS) return js``;
    switch (rule.kind) {
      case "type": {
        const types = this.#generator.module.constant(this.#literal(rule.types));
        return this.#unless(plan, this.#fail(step, js`${this.#use(wrongType)}(${types},v)`));
      }
      case "assert":
        return this.#unless(
          plan,
          this.#fail(step, js`${this.#use(paramsFor(rule.assertion))}(v,d)`),
        );
      case "required":
        return join(
          rule.names.map(
            (name, bit) =>
              js`if(!(m&${1 << bit}))${this.#fail(step, js`{missing:${this.#literal(name)}}`)}`,
          ),
        );
      case "members":
        return step.keyword === "properties"
          ? js`if(p)t=t?${this.#use(after)}(t,p):p;`
          : this.#others(step, rule);
      case "items":
        return this.#items(step, rule);
      case "all":
        return join(rule.schemas.map((schema) => this.#enter(step, schema)));
      case "reference":
        return this.#enter(step, rule.target);
      case "conditional": {
        const holds = this.#generator.expression(planner.schema(rule.condition, kind, false));
        const role = Role.Consequence;
        return js`if(${holds}){${this.#enter({ keyword: "then", role }, rule.whenTrue)}}else{${this.#enter({ keyword: "else", role }, rule.whenFalse)}}`;
      }
      case "any":
      case "one":
        return this.#union(step, rule, plan);
      default:
        return this.#unless(plan, this.#giveUp);
    }
  }

  /** A union needs no ranking if the value was meant for one branch, or for none, and no other could take it. */
  #union(step: Step, { schemas }: UnionRule, plan: Plan): JsCode {
    const finders = this.#finders;
    const branches = new Branches(
      schemas,
      factsFrom(finders.backend.planner),
      this.#schema.discriminator,
    );
    const turns = new Map(
      [undefined, ...schemas].map((each) => [each, this.#turn(step, each, schemas)]),
    );
    const follow = (
      value: unknown,
      depthLeft: number,
      run: Run,
      previous?: Trail,
    ): Trail | undefined | null => {
      const { likely, others, otherForms, mismatch } = branches.candidates(value);
      if (likely.length > 1 || others.length > 0 || otherForms || mismatch?.key !== undefined)
        return null;
      const meant = likely[0];
      const inner = meant && finders.finderOf(meant).find(value, depthLeft, run);
      return meant && !inner
        ? previous
        : new Trail(turns.get(meant), value, undefined, inner, mismatch?.violation, previous);
    };
    return js`{const u=${this.#use(follow)}(v,d,r,t);if(u!==null)t=u;else ${this.#unless(plan, this.#giveUp)}}`;
  }

  /** Statements about the part `x`. */
  #part(step: Step, schema: Schema | undefined): JsCode {
    if (schema === undefined || acceptsAll(schema)) return js``;
    const turn = this.#turn(step, schema);
    if (schema.value === false)
      return js`${this.#countStep}${this.#add(turn, js`x,k,undefined,${this.#use(refusal)}(${this.#literal(step.keyword)},k)`)}`;
    if (refusesAll(schema)) return this.#giveUp;
    const passes = this.#generator.apply(
      this.#finders.backend.builder.slot(schema),
      js`x`,
      js`d-1`,
    );
    const inner = js`${this.#use(this.#finders.finderOf(schema))}.find(x,d-1,r)??${this.#use(UNEXPLAINED)}`;
    return js`if(!${passes}){${this.#countStep}${this.#add(turn, js`x,k,${inner},undefined`)}}`;
  }

  #eachMember(action: JsCode): JsCode {
    const owns = this.#generator.module.constant(js`Object.prototype.hasOwnProperty`);
    return js`if(ArrayBuffer.isView(v))${this.#giveUp}for(const k in v){if(!${owns}.call(v,k))continue;const x=v[k];if(x===undefined)continue;${action}}`;
  }

  /**
   * One loop, before an object's keywords, for all that they ask by name. It leaves the failures of
   * `properties` in `p`, a bit for each required name in `m`, and in `o` whether there are other names.
   */
  #named(): JsCode {
    const { steps } = this.#schema;
    const properties = steps.find(
      ({ keyword, rule }) => keyword === "properties" && rule.kind === "members",
    );
    const named = (properties?.rule as MembersRule | undefined)?.named;
    const required = steps.flatMap(({ rule }) => (rule.kind === "required" ? rule.names : []));
    const cases = [...byLength(new Set([...(named?.keys() ?? []), ...required]))].map(
      ([length, names]) => {
        const tests = names.map((name) => {
          const note = required.includes(name) ? js`m|=${1 << required.indexOf(name)};` : js``;
          const check = named?.has(name)
            ? js`${this.#part(properties as Step, named.get(name))}continue;`
            : js``;
          return js`if(k===${this.#literal(name)}){${note}${check}}`;
        });
        return js`case ${length}:${join(tests)}break;`;
      },
    );
    if (cases.length === 0) return js`const o=true;`;
    return js`let m=0,o=false;${this.#eachMember(js`switch(k.length){${join(cases)}}o=true;`)}const p=t;t=undefined;`;
  }

  /** For `patternProperties` and `additionalProperties`. */
  #others(step: Step, { named, patterns, rest }: MembersRule): JsCode {
    const { module } = this.#generator;
    const matching = patterns.map(
      ([pattern, schema]) =>
        js`if(${module.pattern(pattern)}.test(k)){${rest ? js`continue;` : this.#part(step, schema)}}`,
    );
    const listed = named.size > 0 ? js`if(${this.#use(named)}.has(k))continue;` : js``;
    return js`if(${rest ? js`o` : js`true`}){${this.#eachMember(js`${listed}${join(matching)}${this.#part(step, rest)}`)}}`;
  }

  #items(step: Step, { prefix, from, rest }: ItemsRule): JsCode {
    const at = (schema: Schema, index: number): JsCode =>
      js`if(v.length>${index}){const k=${index},x=v[k];${this.#part(step, schema)}}`;
    if (rest === undefined) return join(prefix.map(at));
    // Of the items that `false` refuses, the first says it all.
    return rest.value === false
      ? at(rest, from)
      : js`for(let k=${from};k<v.length;k++){const x=v[k];${this.#part(step, rest)}}`;
  }
}

/** `undefined` where the host refuses generated code. */
export function generateFinder(schema: Schema, finders: Finders): Finder["find"] | undefined {
  return generateWith(finders.backend, (generator) => {
    const body = new FinderWriter(schema, finders, generator).body();
    const run = generator.usesRun
      ? js`r??=new ${generator.module.use(Run)}(${finders.backend.maxDepth});`
      : js``;
    return js`function find(v,d,r){${run}${body}}`;
  });
}
