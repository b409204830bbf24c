// What evaluation makes, and what the later stages of a report read.
import type { StandardParams } from "../errors/issue.js";
import { type Key, valueAt } from "../json/pointer.js";
import type { SchemaLocation } from "./schema-location.js";

/** What a keyword found wrong, not yet put into words. */
export interface Violation<Reason = Unit> {
  readonly keyword: string;
  readonly params: object;
  /** Whether a user's keyword reported it. That may bring its own words. */
  readonly isCustom?: boolean;
  readonly message?: string | undefined;
  /** The failed subschemas whose messages become `params.reasons`. */
  readonly reasons?: readonly Reason[] | undefined;
}

/** The params of any standard keyword, for the refinements that look across keywords. */
export type Params = Partial<
  StandardParams["enum"] &
    StandardParams["required"] &
    StandardParams["additionalProperties"] &
    StandardParams["oneOf"] &
    StandardParams["pattern"] &
    StandardParams["format"] & { expected: unknown }
>;

const NO_PARAMS: Params = {};

/** A user's keyword may have a standard name, and params of its own. No refinement reads those. */
export function paramsOf({ isCustom, params }: Violation<unknown>): Params {
  return isCustom ? NO_PARAMS : params;
}

/** How many of a union's alternatives one message spells out. */
export const MOST_CHOICES = 6;

export function withParams<Reason>(found: Violation<Reason>, more: object): Violation<Reason> {
  return violation(found.keyword, Object.assign({}, found.params, more), found.reasons);
}

export function violation<Reason = never>(
  keyword: string,
  params: object,
  reasons?: readonly Reason[],
): Violation<Reason> {
  return { keyword, params, isCustom: false, message: undefined, reasons };
}

/** The members or items that a schema evaluated: `true`, or `false` if it tried to but failed. */
export type Evaluated = Map<Key, boolean>;

export const NO_UNITS: readonly Unit[] = [];

/**
 * The outcome of one schema, or one of its keywords, on one value. It knows its place only
 * relative to its parent, so one outcome can stand in several places.
 */
export class Unit {
  readonly location: SchemaLocation;
  readonly instance: unknown;
  /** The part of the parent's value that this is about; `undefined` for that value itself. */
  key: Key | undefined = undefined;
  valid: boolean;
  violation: Violation | undefined = undefined;
  /** Boxed, since any value can be an annotation. */
  annotation: { value: unknown } | undefined = undefined;
  /** Everything beneath it, for the tree. */
  children: readonly Unit[];
  /** The children that may become issues. With none, its own violation is the issue. */
  relevant: readonly Unit[];
  /** Work that was put off: it completes `children`, and for a schema also `relevant`. */
  pending: (() => void) | undefined = undefined;
  evaluated: Evaluated | undefined = undefined;
  /** Whether it stopped early at `limits.maxErrors`. */
  truncated = false;
  /** Set on an outcome that stands in several places, to the same object in all of them. */
  origin: Unit | undefined = undefined;

  constructor(location: SchemaLocation, instance: unknown, valid: boolean, children = NO_UNITS) {
    this.location = location;
    this.instance = instance;
    this.valid = valid;
    this.children = children;
    this.relevant = children;
  }

  /** Makes it the outcome on a part of the parent's value. */
  at(key: Key | undefined): this {
    this.key = key;
    return this;
  }

  /** The same outcome, for another place. */
  reused(): Unit {
    this.origin = this;
    return Object.assign(new Unit(this.location, this.instance, this.valid), this).at(undefined);
  }

  complete(): void {
    const { pending } = this;
    if (pending === undefined) return;
    this.pending = undefined;
    pending();
  }

  /** All the children that fail, those that were put off too. */
  failures(): Unit[] {
    this.complete();
    return this.children.filter(({ valid }) => !valid);
  }
}

/** The unit that leads, at one keyword, to a violation by the part of `instance` at `path`. */
export function unitTo(
  location: SchemaLocation,
  instance: unknown,
  path: readonly Key[],
  found: Violation,
): Unit {
  const [key, ...rest] = path;
  const part = key === undefined ? instance : valueAt(instance, [key]);
  const inner = rest.length > 0 ? [unitTo(location, part, rest, found)] : undefined;
  const unit = new Unit(location, part, false, inner).at(key);
  if (inner === undefined) unit.violation = found;
  return unit;
}

/** Few data locations have more characters than this. */
export const USUAL_LOCATION = 1000;
/**
 * Each issue repeats the names on its way, so one long name above many failures would make a result
 * too large to print or send. A result ends once its locations are longer than usual by this much.
 */
export const MOST_EXCESS_LENGTH = 1_000_000;

/** A unit, and where it stands when it is reached from the root by one way. */
export class LocatedUnit {
  readonly unit: Unit;
  readonly parent: LocatedUnit | undefined;
  readonly instanceLocation: string;
  readonly keywordLocation: string;
  /** The length of the path. */
  readonly depth: number;
  /** The unit at which the way came to this value: that of the first schema applied to it. */
  readonly entry: LocatedUnit;

  constructor(unit: Unit, parent: LocatedUnit | undefined) {
    this.unit = unit;
    this.parent = parent;
    if (parent === undefined) {
      this.instanceLocation = "";
      this.keywordLocation = "";
      this.depth = 0;
      this.entry = this;
      return;
    }
    const { location, key } = unit;
    this.instanceLocation =
      key === undefined ? parent.instanceLocation : parent.instanceLocation + location.stepTo(key);
    this.keywordLocation = location.wayFrom(parent.unit.location, parent.keywordLocation);
    this.depth = key === undefined ? parent.depth : parent.depth + 1;
    // A member's name, or what a user's keyword derived, is another value at the same place.
    const isSame = key === undefined && Object.is(parent.unit.instance, unit.instance);
    this.entry = isSame ? parent.entry : this;
  }

  get path(): Key[] {
    const path: Key[] = new Array(this.depth);
    for (let located: LocatedUnit = this; located.parent !== undefined; located = located.parent) {
      if (located.unit.key !== undefined) path[located.depth - 1] = located.unit.key;
    }
    return path;
  }

  /** By how many characters its data location is longer than usual. */
  get excessLength(): number {
    return Math.max(0, this.instanceLocation.length - USUAL_LOCATION);
  }

  /** The entry of the array or object that holds this value. */
  get container(): LocatedUnit | undefined {
    const { unit, parent } = this.entry;
    const container = unit.key === undefined ? undefined : parent?.entry;
    return container?.unit.location.keyword === undefined ? container : undefined;
  }

  /** The nearest unit, from itself outwards, that passes the test. */
  closest(test: (located: LocatedUnit) => boolean): LocatedUnit | undefined {
    let located: LocatedUnit | undefined = this;
    while (located !== undefined && !test(located)) located = located.parent;
    return located;
  }

  isBeneath(outer: LocatedUnit): boolean {
    return this.closest((each) => each === outer) !== undefined;
  }

  get absoluteKeywordLocation(): string {
    return this.unit.location.uri;
  }
}
