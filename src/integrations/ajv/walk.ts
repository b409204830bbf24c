// The engines test a value's parts in whatever order is quickest, and say only yes or no. A walk
// goes in Ajv's order, which its errors and its changes to the data depend on.
import { type Key, pointerStep } from "../../json/pointer.js";
import type { Answers, AsyncAnswer } from "./awaiting.js";
import type { EvaluatedMarks, EvaluatedParts } from "./marks.js";
import { assign } from "./members.js";
import { type DataPosition, Repeats, VisitSampler } from "./repeats.js";
import type { ErrorObject } from "./types/errors.js";
import type { DataValidationCxt } from "./types/keywords.js";
import type { InstanceOptions } from "./types/options.js";
import type { SchemaObject } from "./types/schemas.js";

/** A value, and where it is in the data. */
export class LocatedData<Value = unknown> {
  value: Value;
  readonly parent: LocatedData | undefined;
  /** `undefined` at the root, and where the value is a member's name. */
  readonly key: Key | undefined;
  /** Whether the schema spells out the key. */
  readonly isNamed: boolean;
  /** The parts that were evaluated, while an `unevaluated` keyword is waiting for them. */
  marks: EvaluatedMarks | undefined = undefined;
  path: string | undefined = undefined;
  position: DataPosition | undefined = undefined;

  constructor(value: Value, parent?: LocatedData, key?: Key, isNamed = false) {
    this.value = value;
    this.parent = parent;
    this.key = key;
    this.isNamed = isNamed;
  }

  mark(parts: EvaluatedParts): void {
    this.marks = this.marks?.with(parts);
  }
}

/** Applies a keyword or a schema. It reports to the walk before it returns `false`. */
export type WalkCheck<Value = unknown> = (located: LocatedData<Value>, walk: Walk) => boolean;

/** The use of a keyword that an error is about. */
export interface ErrorOrigin {
  readonly keyword: string;
  readonly value: unknown;
  readonly schema: SchemaObject;
  /** The way to its schema from the root, or from the target of the last reference. */
  readonly path: string;
}

/** How a schema is being applied. */
export interface WalkMode {
  /** Whether the schema is only tried, as a branch is, so that its failure need not be the end. */
  readonly isTrial: boolean;
  /** Whether only the verdict is wanted, as under `not`. */
  readonly isSilent: boolean;
  readonly allErrors: boolean;
  /** What `schemaPath` starts with. */
  readonly pathStart: string;
}

/** After this many steps, a walk is watched for work that multiplies. */
const LONG_WALK = 2000;

/** The state of one validation. */
export class Walk implements WalkMode {
  readonly errors: ErrorObject[] = [];
  readonly options: InstanceOptions;
  readonly root: LocatedData;
  /** The data as it was given. As in Ajv, coercing the root does not replace it here. */
  readonly rootData: unknown;
  /** The `this` of the call. */
  readonly receiver: unknown;
  readonly #context: Partial<DataValidationCxt> | undefined;
  isTrial = false;
  isSilent = false;
  allErrors: boolean;
  pathStart = "#";
  /** Whether an error has ended the walk, so that the keywords around it add none of theirs. */
  hasEnded = false;
  /** The first of the errors that the schema behind the last reference can see. */
  firstError = 0;
  propertyName: string | undefined = undefined;
  /** Set once work is seen to multiply. */
  repeats: Repeats | undefined = undefined;
  /** Set where the schema has async functions. */
  answers: Answers | undefined = undefined;
  /** How many references were followed, and how many names and items were gone through. */
  steps = 0;
  #sampler: VisitSampler | undefined = undefined;

  constructor(
    options: InstanceOptions,
    data: unknown,
    context: Partial<DataValidationCxt> | undefined,
    receiver: unknown,
  ) {
    this.options = options;
    this.root = new LocatedData(data);
    this.rootData = context?.rootData ?? data;
    this.receiver = receiver;
    this.#context = context;
    this.allErrors = Boolean(options.allErrors);
  }

  /** Generated code calls this before it calls a closure. */
  enter({ isTrial, isSilent, allErrors, pathStart }: WalkMode): void {
    this.isTrial = isTrial;
    this.isSilent = isSilent;
    this.allErrors = allErrors;
    this.pathStart = pathStart;
  }

  fail(
    origin: ErrorOrigin,
    located: LocatedData,
    params: ErrorObject["params"],
    message: string,
  ): false {
    this.hasEnded = !this.isTrial && !this.allErrors;
    if (this.isSilent) return false;
    const instancePath = this.instancePath(located);
    this.report(origin, located.value, instancePath, this.schemaPath(origin), params, message);
    return false;
  }

  report(
    origin: ErrorOrigin,
    data: unknown,
    instancePath: string,
    schemaPath: string,
    params: ErrorObject["params"],
    message: string,
  ): void {
    const { keyword } = origin;
    const error: ErrorObject = this.options.messages
      ? { instancePath, schemaPath, keyword, params, message }
      : { instancePath, schemaPath, keyword, params };
    if (this.options.verbose) {
      error.schema = origin.value;
      error.parentSchema = origin.schema;
      error.data = data;
    }
    if (this.propertyName !== undefined) error.propertyName = this.propertyName;
    this.errors.push(error);
  }

  /** Drops the errors after the first `count`, and returns `true`. */
  dropErrorsAfter(count: number): true {
    while (this.errors.length > count) this.errors.pop();
    return true;
  }

  /** Applies a schema that may fail. What it evaluates counts only if it passes. */
  attempt(check: WalkCheck, located: LocatedData): boolean {
    const { isTrial } = this;
    this.isTrial = true;
    const valid = this.marking(check, located);
    this.isTrial = isTrial;
    return valid;
  }

  /** Like `attempt`, for the verdict alone. */
  test(check: WalkCheck, located: LocatedData): boolean {
    const { allErrors, isSilent } = this;
    this.allErrors = false;
    this.isSilent = true;
    const valid = this.attempt(check, located);
    this.allErrors = allErrors;
    this.isSilent = isSilent;
    return valid;
  }

  /** Applies a schema, and keeps its marks only if it passes. */
  marking(check: WalkCheck, located: LocatedData): boolean {
    const { marks } = located;
    const valid = check(located, this);
    if (!valid) located.marks = marks;
    return valid;
  }

  /** Counts a reference that is followed, and tells whether its target is to go through `repeats`. */
  mayRepeat(target: object, value: unknown): boolean {
    if (++this.steps <= LONG_WALK || typeof value !== "object") return false;
    this.#sampler ??= new VisitSampler();
    if (this.repeats === undefined && this.#sampler.seesRepeat(target, value, this.steps))
      this.repeats = new Repeats();
    return this.repeats !== undefined;
  }

  /** What an async function says of a value, or a guess at that. */
  answer(use: ErrorOrigin, located: LocatedData, ask: () => Promise<AsyncAnswer>): AsyncAnswer {
    const place = JSON.stringify([this.instancePath(located), this.propertyName]);
    return (this.answers as Answers).get(use, place, ask);
  }

  /** Notes that the value, or one of its parts, was changed. `$data` may lead to it from anywhere. */
  noteChange(located: LocatedData): void {
    this.repeats?.noteChange(this.options.$data ? undefined : located);
  }

  schemaPath({ path, keyword }: ErrorOrigin): string {
    return `${this.pathStart}${path}/${keyword}`;
  }

  instancePath(located: LocatedData): string {
    const { parent, key } = located;
    if (parent === undefined) return this.#context?.instancePath ?? "";
    if (key === undefined) return this.instancePath(parent);
    located.path ??=
      this.instancePath(parent) +
      (this.options.jsPropertySyntax ? accessor(key, located.isNamed) : pointerStep(key));
    return located.path;
  }

  /** The array or object that holds a value. The caller may have named one for the root. */
  holderOf({ parent }: LocatedData): unknown {
    return parent ? parent.value : this.#context?.parentData;
  }

  keyOf({ parent, key }: LocatedData): Key | undefined {
    return parent ? key : this.#context?.parentDataProperty;
  }

  contextOf(located: LocatedData): DataValidationCxt {
    return {
      instancePath: this.instancePath(located),
      parentData: this.holderOf(located),
      parentDataProperty: this.keyOf(located),
      rootData: this.rootData,
      dynamicAnchors: {},
    } as DataValidationCxt;
  }

  /** Replaces the value, also in the array or object that holds it. */
  replace(located: LocatedData, value: unknown): void {
    if (Object.is(located.value, value)) return;
    located.value = value;
    this.noteChange(located);
    const [holder, key] = [this.holderOf(located), this.keyOf(located)];
    if (holder && key !== undefined) assign(holder, key, value);
  }
}

/** One step of a path as JavaScript writes it, such as `.id` or `[0]`. */
export function accessor(key: Key, isNamed: boolean): string {
  if (typeof key === "number") return `[${key}]`;
  if (!isNamed) return `['${key}']`;
  return /^[a-z_$][\w$]*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
}
