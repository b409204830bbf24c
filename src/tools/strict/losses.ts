import { displayUri } from "../../errors/locations.js";
import { equal } from "../../json/equality.js";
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

export class Losses {
  readonly #found = new Map<string, StrictLoss>();

  add(schema: ResolvedSchema, keyword: string, message: string): void {
    const location = displayUri(schema.location) + (keyword && `/${keyword}`);
    this.#found.set(location + message, { location, message });
  }

  addDropped(schema: ResolvedSchema): void {
    for (const [keyword, idle] of isFalse(schema) ? [] : Object.entries(DROPPED)) {
      const value = schema.keywords[keyword];
      if (value !== undefined && !idle.some((each) => equal(each, value, Infinity)))
        this.add(schema, keyword, `${keyword} cannot be expressed, and is left out`);
    }
  }

  list(): StrictLoss[] {
    return [...this.#found.values()];
  }
}
