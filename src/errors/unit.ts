import type { Key } from "../json/pointer.js";
import type { Site } from "./site.js";

/** What a keyword found wrong, not yet put into words. */
export interface Fault {
  readonly keyword: string;
  readonly params: object;
  /** A user's keyword may bring its own words. */
  readonly message: string | undefined;
  /** Units whose messages become `params.reasons`. */
  readonly reasons: readonly Unit[] | undefined;
}

/** How many of a union's alternatives one message spells out. */
export const MOST_CHOICES = 6;

export function fault(keyword: string, params: object, reasons?: readonly Unit[]): Fault {
  return { keyword, params, message: undefined, reasons };
}

/** The members or items that a schema evaluated: `true`, or `false` if it tried to but failed. */
export type Evaluated = Map<Key, boolean>;

export const NO_UNITS: readonly Unit[] = [];

/**
 * The outcome of one schema, or one of its keywords, on one value. It knows its place only
 * relative to its parent, so one outcome can stand in several places.
 */
export class Unit {
  readonly site: Site;
  /** The part of the parent's value that this is about; `undefined` for that value itself. */
  key: Key | undefined = undefined;
  valid: boolean;
  fault: Fault | undefined = undefined;
  /** Boxed, since any value can be an annotation. */
  annotation: { value: unknown } | undefined = undefined;
  /** Everything beneath it, for the tree. */
  children: readonly Unit[];
  /** Where a person should look. With none, its own fault is the issue. */
  blamed: readonly Unit[];
  /** Work that was put off: it completes `children`, and for a schema also `blamed`. */
  pending: (() => void) | undefined = undefined;
  evaluated: Evaluated | undefined = undefined;
  /** Whether it stopped early at `limits.maxErrors`. */
  cut = false;
  /** Set on an outcome that stands in several places, to the same object in all of them. */
  origin: Unit | undefined = undefined;

  constructor(site: Site, valid: boolean, children = NO_UNITS) {
    this.site = site;
    this.valid = valid;
    this.children = children;
    this.blamed = children;
  }

  /** Makes it the outcome on a part of the parent's value. */
  at(key: Key | undefined): this {
    this.key = key;
    return this;
  }

  /** The same outcome, for another place. */
  reused(): Unit {
    this.origin = this;
    return Object.assign(new Unit(this.site, this.valid), this).at(undefined);
  }

  complete(): void {
    const { pending } = this;
    if (pending === undefined) return;
    this.pending = undefined;
    pending();
  }
}
