import { append } from "../../json/collections.js";
import { commonTypes, either, type Types } from "../../program/possible.js";
import type { ResolvedSchema } from "../../validator.js";
import { keyOf } from "../names.js";
import { possibleTypes } from "../possible.js";
import { isDefinition, keywordOf, targets } from "../reading.js";
import { enclosing } from "../walk.js";

/** The types that a named schema can meet, given where it is used. */
export class Usage {
  readonly #referrers = new Map<unknown, ResolvedSchema[]>();
  readonly #types = new Map<unknown, Types>();

  /** @param starts Schemas that are used on their own too. */
  constructor(schemas: readonly ResolvedSchema[], starts: readonly ResolvedSchema[]) {
    for (const start of starts) this.#types.set(keyOf(start), undefined);
    for (const schema of schemas)
      for (const target of targets(schema)) append(this.#referrers, keyOf(target), schema);
  }

  of(schema: ResolvedSchema): Types {
    const key = keyOf(schema);
    if (this.#types.has(key)) return this.#types.get(key);
    this.#types.set(key, undefined);
    // Anywhere but among definitions, a schema also applies where it stands.
    const standsApart = isDefinition(schema) || ["", "components"].includes(keywordOf(schema));
    const referrers = standsApart ? this.#referrers.get(key) : undefined;
    const types = referrers && either(referrers.map((referrer) => this.#around(referrer)));
    this.#types.set(key, types?.length ? types : undefined);
    return this.#types.get(key);
  }

  #around(referrer: ResolvedSchema): Types {
    const around = enclosing(referrer);
    // One that is itself referred to applies also without those around it.
    const end = around.findIndex((each) => this.#referrers.has(keyOf(each)));
    const certain = end < 0 ? around : around.slice(0, end + 1);
    return certain
      .map(possibleTypes)
      .reduce(commonTypes, this.of(certain.at(-1) as ResolvedSchema));
  }
}
