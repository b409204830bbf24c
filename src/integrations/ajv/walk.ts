// The engines test a value's parts in whatever order is quickest, and say only yes or no. A walk
// goes in Ajv's order, which its errors and its changes to the data depend on.
import { type Key, pointerStep } from "../../json/pointer.js";
import type { Answer, Answers } from "./awaiting.js";
import { assign } from "./members.js";
import { type DataPosition, Repeats } from "./repeats.js";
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
  marks: Set<Key> | undefined = undefined;
  path: string | undefined = undefined;
  position: DataPosition | undefined = undefined;

  constructor(value: Value, parent?: LocatedData, key?: Key, isNamed = false) {
    this.value = value;
    this.parent = parent;
    this.key = key;
    this.isNamed = isNamed;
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

/** After this many steps, a walk is watched for work that multiplies. */
const LONG_WALK = 2000;

/** The state of one validation. */
export class Walk {
  readonly errors: ErrorObject[] = [];
  readonly options: InstanceOptions;
  readonly root: LocatedData;
  /** The data as it was given. As in Ajv, coercing the root does not replace it here. */
  readonly rootData: unknown;
  /** The `this` of the call. */
  readonly receiver: unknown;
  readonly #context: Partial<DataValidationCxt> | undefined;
  allErrors: boolean;
  /** Whether the schema is only tried, as a branch is, so that its failure need not be the end. */
  isTrial = false;
  /** Whether only the verdict is wanted, as under `not`. */
  isSilent = false;
  /** Whether an error has ended the walk, so that the keywords around it add none of theirs. */
  hasEnded = false;
  /** Whether an engine may still be asked about a part. */
  mayAskEngine = true;
  /** What `schemaPath` starts with. */
  pathStart = "#";
  /** The first of the errors that the schema behind the last reference can see. */
  firstError = 0;
  propertyName: string | undefined = undefined;
  repeats: Repeats | undefined = undefined;
  /** Set where the schema has async functions. */
  answers: Answers | undefined = undefined;
  /** How many references were followed, and how many members and items were checked. */
  steps = 0;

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

  fail(
    origin: ErrorOrigin,
    located: LocatedData,
    params: ErrorObject["params"],
    message: string,
  ): false {
    this.hasEnded = !this.isTrial && !this.allErrors;
    if (this.isSilent) return false;
    const error: ErrorObject = {
      instancePath: this.instancePath(located),
      schemaPath: this.schemaPath(origin),
      keyword: origin.keyword,
      params,
      message,
    };
    if (!this.options.messages) delete error.message;
    if (this.options.verbose) {
      error.schema = origin.value;
      error.parentSchema = origin.schema;
      error.data = located.value;
    }
    if (this.propertyName !== undefined) error.propertyName = this.propertyName;
    this.errors.push(error);
    return false;
  }

  /** Drops the errors after the first `count`, and returns `true`. */
  dropErrorsAfter(count: number): true {
    while (this.errors.length > count) this.errors.pop();
    return true;
  }

  /** Applies a schema that may fail. What it evaluates counts only if it passes. */
  attempt(check: WalkCheck, located: LocatedData): boolean {
    const { isTrial, mayAskEngine } = this;
    this.isTrial = true;
    this.mayAskEngine = false;
    const valid = this.marking(check, located);
    this.isTrial = isTrial;
    this.mayAskEngine = mayAskEngine;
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
    if (marks === undefined) return check(located, this);
    const own = new Set<Key>();
    const valid = this.withMarks(own, check, located);
    if (valid) for (const key of own) marks.add(key);
    return valid;
  }

  /** Runs a check with `marks` in place of the value's own, which it restores afterwards. */
  withMarks(marks: Set<Key> | undefined, check: WalkCheck, located: LocatedData): boolean {
    const outer = located.marks;
    located.marks = marks;
    const valid = check(located, this);
    located.marks = outer;
    return valid;
  }

  /** The check to use for the target of a reference. */
  watching(check: WalkCheck): WalkCheck {
    if (++this.steps <= LONG_WALK) return check;
    this.repeats ??= new Repeats();
    const { repeats } = this;
    return (located) => {
      if (typeof located.value !== "object") return check(located, this);
      const mode = +this.allErrors + 2 * +this.isSilent + 4 * +(located.marks !== undefined);
      return repeats.apply(check, located, mode, this, () => check(located, this));
    };
  }

  /** What an async function says of a value, or a guess at that. */
  answer(use: ErrorOrigin, located: LocatedData, ask: () => Promise<Answer>): Answer {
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

  contextOf(located: LocatedData): DataValidationCxt {
    return {
      instancePath: this.instancePath(located),
      parentData: located.parent ? located.parent.value : this.#context?.parentData,
      parentDataProperty: located.parent ? located.key : this.#context?.parentDataProperty,
      rootData: this.rootData,
      dynamicAnchors: {},
    } as DataValidationCxt;
  }

  /** Replaces the value, also in the array or object that holds it. */
  replace(located: LocatedData, value: unknown): void {
    if (Object.is(located.value, value)) return;
    located.value = value;
    this.noteChange(located);
    const holder = located.parent ? located.parent.value : this.#context?.parentData;
    const key = located.parent ? located.key : this.#context?.parentDataProperty;
    if (holder && key !== undefined) assign(holder, key, value);
  }
}

/** One step of a path as JavaScript writes it, such as `.id` or `[0]`. */
export function accessor(key: Key, isNamed: boolean): string {
  if (typeof key === "number") return `[${key}]`;
  if (!isNamed) return `['${key}']`;
  return /^[a-z_$][\w$]*$/i.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`;
}
