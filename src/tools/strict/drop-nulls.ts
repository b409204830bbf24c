import { deepCopy } from "../../json/copy.js";
import { defaultLimits, tooDeep } from "../../json/limits.js";
import { countMembers, isObject, memberNames, setMember } from "../../json/members.js";
import type { ResolvedSchema, Validator } from "../../validator.js";
import { type ToolInput, validatorOf } from "../input.js";
import { itemsOf, requiredNames } from "../reading.js";
import { conjunction, membersOf, openUnion } from "../walk.js";

/** Compiled subschemas, kept as long as their graph is, since replies come one after another. */
const validators = new WeakMap<ResolvedSchema, Validator>();

function accepts(schemas: readonly ResolvedSchema[], value: unknown): boolean {
  return schemas.every((schema) => {
    if (!validators.has(schema)) validators.set(schema, schema.compile());
    return validators.get(schema)?.is(value);
  });
}

class Dropping {
  /** What each set of schemas made of each part, since the branches of a union share most parts. */
  readonly #done = new Map<unknown, Map<string, unknown>>();

  part(schemas: readonly ResolvedSchema[], value: unknown, depthLeft: number): unknown {
    if (!Array.isArray(value) && !isObject(value)) return value;
    if (depthLeft <= 0) tooDeep();
    const key = schemas.map(({ location }) => location).join(" ");
    const done = this.#done.get(value) ?? new Map<string, unknown>();
    if (!done.has(key))
      this.#done.set(value, done.set(key, this.#whole(schemas, value, depthLeft, new Set())));
    return done.get(key);
  }

  #whole(
    given: readonly ResolvedSchema[],
    value: object,
    depthLeft: number,
    decided: ReadonlySet<string>,
  ): unknown {
    const schemas = conjunction(given);
    const [id, branches = []] = openUnion(schemas, decided) ?? [];
    if (id !== undefined && branches.length > 0) {
      const readings = branches.map((branch) =>
        this.#whole([...schemas, branch], value, depthLeft, new Set([...decided, id])),
      );
      return readings.find((reading) => accepts(schemas, reading)) ?? readings.reduce(smaller);
    }
    if (!isObject(value)) {
      const at = (index: number) =>
        schemas.map(itemsOf).flatMap(({ prefix, rest }) => prefix[index] ?? rest ?? []);
      return (value as unknown[]).map((item, index) => this.part(at(index), item, depthLeft - 1));
    }
    const members = membersOf(schemas);
    const required = schemas.flatMap(requiredNames);
    const result: Record<string, unknown> = {};
    for (const name of memberNames(value)) {
      const own = members.get(name) ?? [];
      const absent = value[name] === null && !required.includes(name) && !accepts(own, null);
      if (!absent) setMember(result, name, this.part(own, value[name], depthLeft - 1));
    }
    return result;
  }
}

/** With no branch satisfied, the one that explains the most nulls is the likeliest. */
function smaller(a: unknown, b: unknown): unknown {
  return isObject(a) && isObject(b) && countMembers(b) < countMembers(a) ? b : a;
}

/**
 * A copy of a reply to `strict(schema)`, without the nulls that stand for absent members, ready to
 * be validated against `schema` itself. A null that the schema allows is kept.
 */
export function dropNulls(schema: ToolInput, reply: unknown): unknown {
  const { maxDepth } = defaultLimits;
  return deepCopy(new Dropping().part([validatorOf(schema).schema], reply, maxDepth));
}
