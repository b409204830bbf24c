// Values under `writeOnly: true` or `format: "password"` are never quoted. A keyword anywhere in the
// schema may fail on one, so this goes by the place in the data, through every branch and condition.

import { getOrAdd } from "../../json/collections.js";
import { type Key, valueAt } from "../../json/pointer.js";
import { leadsTo, reachable } from "../../program/graph.js";
import { Role } from "../../program/role.js";
import type { Schema, Step } from "../../program/rule.js";
import { following, schemasForPart, subschemasIn } from "../../program/subschemas.js";

/** The mark counts even beside a `$ref` that hides its siblings, since its author meant it. */
export function isSecret({ value }: Schema): boolean {
  return valueAt(value, ["writeOnly"]) === true || valueAt(value, ["format"]) === "password";
}

export const leadsToSecret = /* @__PURE__ */ leadsTo(isSecret, following(Role.Applied));

const MAY_APPLY_TO_PARTS = Role.Contained | Role.Unevaluated | Role.Custom;

/** What is secret at one place in the data, and inside it. */
export class Secrets {
  /** Whether the whole value is. */
  readonly isSecret: boolean;
  /** Whether it, or any part of it, may be. */
  readonly holdsSecret: boolean;
  readonly #steps: Step[];
  readonly #parts = new Map<Key, Secrets>();

  constructor(roots: readonly Schema[]) {
    const schemas = reachable(roots.filter(leadsToSecret), ({ steps }) =>
      subschemasIn(steps, Role.InPlace).filter(leadsToSecret),
    );
    this.#steps = schemas.flatMap(({ steps }) => steps);
    this.isSecret = schemas.some(isSecret);
    this.holdsSecret = schemas.length > 0;
  }

  at(path: readonly Key[]): Secrets {
    return path.reduce((outer: Secrets, key) => outer.#part(key), this);
  }

  #part(key: Key): Secrets {
    if (this.isSecret || !this.holdsSecret) return this;
    return getOrAdd(this.#parts, key, () => {
      // The steps of a pointer are text, even for items.
      const keys = /^\d+$/.test(String(key)) ? [key, Number(key)] : [key];
      const certain = keys.flatMap((each) => schemasForPart(this.#steps, each));
      return new Secrets([...certain, ...subschemasIn(this.#steps, MAY_APPLY_TO_PARTS)]);
    });
  }
}
