import type { Key } from "../json/pointer.js";
import type { Unit } from "./unit.js";

/** A unit, and where it stands when it is reached from the root by one way. */
export class Place {
  readonly unit: Unit;
  readonly parent: Place | undefined;
  readonly instanceLocation: string;
  readonly keywordLocation: string;
  /** The length of the path. */
  readonly depth: number;

  constructor(unit: Unit, parent: Place | undefined) {
    this.unit = unit;
    this.parent = parent;
    if (parent === undefined) {
      this.instanceLocation = "";
      this.keywordLocation = "";
      this.depth = 0;
      return;
    }
    const { site, key } = unit;
    this.instanceLocation =
      key === undefined ? parent.instanceLocation : parent.instanceLocation + site.stepTo(key);
    this.keywordLocation = parent.keywordLocation + site.pointerFrom(parent.unit.site);
    this.depth = key === undefined ? parent.depth : parent.depth + 1;
  }

  get path(): Key[] {
    const path: Key[] = new Array(this.depth);
    for (let place: Place = this; place.parent !== undefined; place = place.parent) {
      if (place.unit.key !== undefined) path[place.depth - 1] = place.unit.key;
    }
    return path;
  }

  get absoluteKeywordLocation(): string {
    return this.unit.site.location;
  }
}
