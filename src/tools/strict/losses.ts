import { display } from "../../errors/display.js";
import { displayUri } from "../../errors/locations.js";
import { nearestDouble } from "../../json/copy.js";
import { equal } from "../../json/equality.js";
import { isNumber } from "../../json/kinds.js";
import { compare } from "../../json/numbers.js";
import type { ResolvedSchema } from "../../validator.js";
import { isFalse } from "../reading.js";

/** Something that the original schema says and the strict one does not. */
export interface StrictLoss {
  /** The URI of the keyword in the original. */
  location: string;
  message: string;
}

/** The keywords that no target takes, each with the values for which it checks nothing. */
const DROPPED: Readonly<Record<string, readonly unknown[]>> = {
  not: [false],
  if: [],
  dependencies: [{}],
  dependentRequired: [{}],
  dependentSchemas: [{}],
  propertyNames: [true, {}],
  patternProperties: [{}],
  minProperties: [0],
  maxProperties: [],
  contains: [],
  uniqueItems: [false],
  unevaluatedItems: [true, {}],
};

export class StrictLosses {
  readonly #found = new Map<string, StrictLoss>();

  add(schema: ResolvedSchema, message: string): void {
    this.addAt(schema, "", message);
  }

  addAt(schema: ResolvedSchema, keyword: string, message: string): void {
    const location = displayUri(schema.location) + (keyword && `/${keyword}`);
    this.#found.set(location + message, { location, message });
  }

  /** The value as it is written: a number becomes a double, which is a loss if that changes it. */
  rounded(schema: ResolvedSchema, keyword: string, value: unknown): unknown {
    if (!isNumber(value)) return value;
    const double = nearestDouble(value);
    if (compare(value, double) !== 0)
      this.addAt(schema, keyword, `${display.value(value)} is rounded to ${double}`);
    return double;
  }

  addDropped(schema: ResolvedSchema): void {
    for (const [keyword, idle] of isFalse(schema) ? [] : Object.entries(DROPPED)) {
      const value = schema.keywords[keyword];
      if (value !== undefined && !idle.some((each) => equal(each, value, Infinity)))
        this.addAt(schema, keyword, `${keyword} cannot be expressed, and is left out`);
    }
  }

  list(): StrictLoss[] {
    return [...this.#found.values()];
  }
}
