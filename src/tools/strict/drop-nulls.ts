import { deepCopy } from "../../json/copy.js";
import { defaultLimits, tooDeep } from "../../json/limits.js";
import { countMembers, isObject, memberNames, setMember } from "../../json/members.js";
import { remembered } from "../../program/graph.js";
import type { ResolvedSchema } from "../../validator.js";
import { type ToolInput, validatorOf } from "../input.js";
import { itemsOf, requiredNames } from "../reading.js";
import { conjunction, everyInPlace, membersOf } from "../walk.js";
import { appliedToMember, idOf, needsWrapping, type Union, unionsIn } from "./constraints.js";

/** Compiled subschemas, kept as long as their graph is, since replies come one after another. */
const validatorFor = remembered(undefined, (schema: ResolvedSchema) => schema.compile());

function accepts(schemas: readonly ResolvedSchema[], value: unknown): boolean {
  return schemas.every((schema) => validatorFor(schema).is(value));
}

class NullRemoval {
  /** What each set of schemas made of each part, since the branches of a union share most parts. */
  readonly #done = new Map<unknown, Map<string, unknown>>();

  part(schemas: readonly ResolvedSchema[], value: unknown, depthLeft: number): unknown {
    if (!Array.isArray(value) && !isObject(value)) return value;
    if (depthLeft <= 0) tooDeep();
    const key = schemas.map(({ location }) => location).join(" ");
    const done = this.#done.get(value) ?? new Map<string, unknown>();
    if (!done.has(key))
      this.#done.set(value, done.set(key, this.#whole(schemas, value, depthLeft)));
    return done.get(key);
  }

  /**
   * Picks a branch of one union after another, since trying every combination would not end.
   *
   * @param tried Within the trial of a branch, the unions that were met. Each is opened only once.
   */
  #whole(
    given: readonly ResolvedSchema[],
    value: object,
    depthLeft: number,
    tried?: Set<string>,
  ): unknown {
    let schemas = conjunction(given);
    const decided = tried ?? new Set<string>();
    const undecided = (): Union[] => unionsIn(schemas).filter((each) => !decided.has(idOf(each)));
    for (let [union] = undecided(); union; [union] = undecided()) {
      decided.add(idOf(union));
      const others = undecided().map(idOf);
      const trials = union.branches.map((branch) => {
        const met = tried ?? new Set([...decided, ...others]);
        return { branch, cleaned: this.#whole([...schemas, branch], value, depthLeft, met) };
      });
      const fitting = trials.filter(({ branch, cleaned }) => accepts([branch], cleaned));
      const chosen =
        fitting.find(({ cleaned }) => accepts(schemas, cleaned)) ??
        fitting[0] ??
        trials.reduce(withFewerMembers);
      if (tried) return chosen.cleaned;
      schemas = conjunction([...schemas, chosen.branch]);
    }
    if (!isObject(value)) {
      const at = (index: number) =>
        schemas.map(itemsOf).flatMap(({ prefix, rest }) => prefix[index] ?? rest ?? []);
      const items = value as unknown[];
      // A target without `maxItems` is given null as the item of an array that must be empty.
      if (items.every((item) => item === null) && !accepts(at(0), null)) return [];
      return items.map((item, index) => this.part(at(index), item, depthLeft - 1));
    }
    const required = schemas.flatMap(requiredNames);
    const result: Record<string, unknown> = {};
    for (const name of memberNames(value)) {
      const own = appliedToMember(schemas, name);
      // A union that was merged into one object has given this branch the members of the others.
      const isForeign = () => own.length === 0 && membersOf(everyInPlace(schemas)).has(name);
      const absent =
        value[name] === null && !required.includes(name) && (!accepts(own, null) || isForeign());
      if (!absent) setMember(result, name, this.part(own, value[name], depthLeft - 1));
    }
    return result;
  }
}

/** With no branch satisfied, the one that explains the most nulls is the likeliest. */
function withFewerMembers<Trial extends { cleaned: unknown }>(a: Trial, b: Trial): Trial {
  const size = ({ cleaned }: Trial): number => (isObject(cleaned) ? countMembers(cleaned) : 0);
  return size(b) < size(a) ? b : a;
}

/**
 * A copy of a reply to `strict(schema)`, without the nulls that stand for absent members or items and
 * without any wrapper, ready to be validated against `schema` itself. A null that the schema allows is kept.
 */
export function dropNulls(schema: ToolInput, reply: unknown): unknown {
  const { maxDepth } = defaultLimits;
  const root = validatorOf(schema).schema;
  const isWrapped = isObject(reply) && memberNames(reply).join() === "value" && needsWrapping(root);
  return deepCopy(new NullRemoval().part([root], isWrapped ? reply.value : reply, maxDepth));
}
