import type { Unit } from "../engines/report/unit.js";
import { type Key, pointerStep, toFragment } from "../json/pointer.js";

/** A unit, and where it stands when it is reached from the root by one way. */
export class Place {
  readonly unit: Unit;
  readonly parent: Place | undefined;
  readonly instanceLocation: string;
  readonly keywordLocation: string;
  readonly #depth: number;

  constructor(unit: Unit, parent: Place | undefined) {
    this.unit = unit;
    this.parent = parent;
    if (parent === undefined) {
      this.instanceLocation = "";
      this.keywordLocation = "";
      this.#depth = 0;
      return;
    }
    const { key } = unit;
    this.instanceLocation =
      key === undefined ? parent.instanceLocation : parent.instanceLocation + pointerStep(key);
    this.keywordLocation = parent.keywordLocation + stepBetween(parent.unit, unit);
    this.#depth = key === undefined ? parent.#depth : parent.#depth + 1;
  }

  get path(): Key[] {
    const path: Key[] = new Array(this.#depth);
    for (let place: Place = this; place.parent !== undefined; place = place.parent) {
      if (place.unit.key !== undefined) path[place.#depth - 1] = place.unit.key;
    }
    return path;
  }

  get absoluteKeywordLocation(): string {
    const { schema, keyword } = this.unit;
    if (keyword === undefined) return schema.node.location;
    return (
      schema.node.location +
      (isStandard(this.unit) ? `/${keyword}` : toFragment(pointerStep(keyword)))
    );
  }
}

/** The names of standard keywords need no escaping, which spares a search on the usual path. */
function isStandard({ schema, annotation }: Unit): boolean {
  return annotation === undefined && schema.node.resource.dialect.extensions.length === 0;
}

function stepBetween(parent: Unit, unit: Unit): string {
  if (unit.keyword !== undefined) {
    if (parent.keyword !== undefined) return "";
    return isStandard(unit) ? `/${unit.keyword}` : pointerStep(unit.keyword);
  }
  const { node } = unit.schema;
  // The target of a reference is wherever the reference is.
  return node.parent === parent.schema.node && node.steps[0] === parent.keyword
    ? node.pointerInKeyword
    : "";
}
