// The quick path for a hot validator's failures. Package users reach this file as `#explainer`; browsers and
// workers get `absent.ts` in its place.

import type { Engine } from "../../engines/engine.js";
import { getOrAdd } from "../../json/collections.js";
import { DEFAULT_MESSAGES } from "../../locales/catalogue.js";
import { leadsTo } from "../../program/graph.js";
import { Role } from "../../program/role.js";
import type { Schema } from "../../program/rule.js";
import { following } from "../../program/subschemas.js";
import { missingNames } from "../choose/causes.js";
import { Evaluator } from "../evaluate/evaluator.js";
import type { PreparedSchemas } from "../evaluate/preparation.js";
import type { SchemaLocation } from "../schema-location.js";
import { causesOf, ErrorNode, type Refusal } from "../tree.js";
import { LocatedUnit, type Unit } from "../unit.js";
import type { ReportOptions } from "../word/call.js";
import { issuesByField } from "../word/fields.js";
import { Wording, type WordingSettings } from "../word/wording.js";
import { type Finder, type Finders, generateFinder } from "./finder.js";
import { LoneIssues } from "./lone-issue.js";
import { SchemaRoute } from "./routes.js";
import { sizeOf, type Trail, UNEXPLAINED, unitOf } from "./trail.js";

/** Generating costs about as much as this many reports save. */
const HOT = 200;
/** Where this many more reports were left to the evaluator than not, trying first is a waste, and pauses. */
const CREDIT = 50;
/** With more turns, the evaluator would begin to remember outcomes and to put work off, as this does not. */
const MOST_TURNS = 100;
/** References that double at each level must not be followed to their end. */
const MOST_STEPS = 1000;

/**
 * The evaluator asks about each branch of a union, and so can meet `maxDepth` where a finder's one verdict
 * does not. Under a lower limit than this, ordinary data would show the difference.
 */
const LEAST_MAX_DEPTH = 32;

/** A subschema's verdict then depends on the way to it. */
const dependsOnWay = leadsTo(
  ({ steps }: Schema) =>
    steps.some(({ rule }) => rule.kind === "reference" && (rule.dynamic || rule.mayCycle)),
  following(Role.Applied),
);

/** Chooses and words the issues, from the root's unit. */
type Tell = (data: unknown, options: ReportOptions, root: Unit) => Refusal;

class Explainer implements Finders {
  readonly backend: Engine["backend"];
  stepsLeft = 0;
  readonly #engine: Engine;
  readonly #settings: WordingSettings;
  readonly #prepared: PreparedSchemas;
  readonly #finders = new Map<Schema, Finder>();
  readonly #root: SchemaLocation;
  readonly #start: Finder;
  #lone: LoneIssues | undefined;
  readonly #evaluator: () => Evaluator;
  readonly #heading: string;
  #callsUntilHot: number;
  #credit = CREDIT;
  #streak = 0;
  readonly #tell: Tell;

  constructor(engine: Engine, settings: WordingSettings, prepared: PreparedSchemas, tell: Tell) {
    const { backend, program } = engine;
    this.#evaluator = () => new Evaluator(engine, prepared, settings.limits, false, undefined);
    this.backend = backend;
    this.#engine = engine;
    this.#settings = settings;
    this.#prepared = prepared;
    this.#tell = tell;
    this.#callsUntilHot = settings.engine === "auto" ? HOT : 0;
    this.#root = this.locationOf(program.root);
    this.#start = this.finderOf(program.root);
    this.#heading = DEFAULT_MESSAGES.get("group")?.({} as never, settings.display) as string;
  }

  readonly locationOf = (schema: Schema): SchemaLocation => this.#prepared.of(schema).location;

  finderOf(schema: Schema): Finder {
    return getOrAdd(this.#finders, schema, () => {
      const finder: Finder = {
        find: (value, depthLeft, run) => {
          finder.find =
            (!dependsOnWay(schema) && generateFinder(schema, this)) || (() => UNEXPLAINED);
          return finder.find(value, depthLeft, run);
        },
      };
      return finder;
    });
  }

  /** Whether the last few results were failures. The finder then goes first, since it makes a verdict needless. */
  get isInStreak(): boolean {
    return this.#streak > 2;
  }

  /** `undefined` if the evaluator must do the work, or if the data passes. */
  refusal(data: unknown, options: ReportOptions): Refusal | undefined {
    if (this.#callsUntilHot > 0 && --this.#callsUntilHot > 0) return undefined;
    // A finder keeps the checks that it was written with, so it waits for the engine's quickest.
    if (!this.#engine.isGenerated) return undefined;
    let trail: Trail | undefined;
    this.stepsLeft = MOST_STEPS;
    try {
      trail = this.#start.find(data, this.backend.maxDepth);
    } catch {
      // The evaluator meets the same error, and knows whether a failure comes before it.
    }
    const result = trail && this.#resultOf(data, trail, options);
    this.#streak = result ? this.#streak + 1 : 0;
    if (trail) this.#credit = Math.min(this.#credit + (result ? 1 : -1), CREDIT);
    if (this.#credit < 0) [this.#credit, this.#callsUntilHot] = [CREDIT, 20 * CREDIT];
    return result;
  }

  #resultOf(data: unknown, trail: Trail, options: ReportOptions): Refusal | undefined {
    const settings = this.#settings;
    const { maxErrors } = settings.limits;
    // A user's message function is given the field, which takes a unit.
    const isUsual =
      !options.messages &&
      !options.givenPath &&
      settings.messages === DEFAULT_MESSAGES &&
      !settings.omitValues;
    this.#lone ??= new LoneIssues(new SchemaRoute(settings, this.#root), settings, this.#evaluator);
    const issue = isUsual && maxErrors > 2 ? this.#lone.issueOf(data, trail, options) : undefined;
    if (issue === undefined)
      return sizeOf(trail) <= Math.min(MOST_TURNS, maxErrors)
        ? this.#tell(data, options, this.#unit(data, trail))
        : undefined;
    const issues = options.byField
      ? issuesByField([issue], [], (each) => each, missingNames, data)
      : [issue];
    return {
      valid: false,
      issues,
      tree: this.#tree(data, trail, options.isCoerced ?? false),
      truncated: false,
    };
  }

  #unit(data: unknown, trail: Trail): Unit {
    return unitOf(this.#root, data, trail, this.backend.maxDepth, this.#evaluator);
  }

  #tree(data: unknown, trail: Trail, isCoerced: boolean): ErrorNode {
    const root = {
      keyword: "",
      message: this.#heading,
      path: [],
      instanceLocation: "",
      keywordLocation: "",
      absoluteKeywordLocation: this.#root.uri,
      params: {},
    };
    return new ErrorNode(root, () =>
      causesOf(
        new LocatedUnit(this.#unit(data, trail), undefined),
        new Wording({ ...this.#settings, isCoerced }, data),
      ),
    );
  }
}

export function explainerFor(
  engine: Engine,
  settings: WordingSettings,
  prepared: PreparedSchemas,
  tell: Tell,
): Pick<Explainer, "refusal" | "isInStreak"> | undefined {
  const { tracksPath, maxDepth } = engine.backend;
  if (settings.engine === "closures" || tracksPath || maxDepth < LEAST_MAX_DEPTH) return undefined;
  return new Explainer(engine, settings, prepared, tell);
}
