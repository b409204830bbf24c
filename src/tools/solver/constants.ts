// `const` and `enum`. An array or object is spelt out part by part, so that it can be negated.
import { equal } from "../../json/equality.js";
import { typeOf } from "../../json/kinds.js";
import { isObject, memberNames, partKeys } from "../../json/members.js";
import { valueAt } from "../../json/pointer.js";
import {
  all,
  any,
  complement,
  type Formula,
  items,
  lazySet,
  listed,
  members,
  NO_VALUE,
  not,
  present,
  setOfType,
  sizeWithin,
  TRUE,
  type ValueSet,
  type ValueType,
} from "./formula.js";

export function constantSet(value: unknown): ValueSet {
  return { ...lazySet((type) => among([value], type)), only: { value } };
}

/** The value, which has this type, equals one of these. */
export function among(values: readonly unknown[], type: ValueType): Formula {
  const ofType = values.filter((value) => typeOf(value) === type);
  if (type === "array" || type === "object") return any(ofType.map(equalTo));
  const isWholeType = new Set(ofType).size === (type === "null" ? 1 : type === "boolean" ? 2 : -1);
  return isWholeType ? TRUE : listed(ofType);
}

/**
 * Some of the containers that differ from all these: those with a new value in a part where the
 * last two differ. To exclude each container would be a choice for each, which is slow to search.
 */
export function differingInOnePart(values: readonly unknown[]): ValueSet | undefined {
  const [previous, last] = values.slice(-2);
  if (!isObject(last) && !Array.isArray(last)) return undefined;
  const key = [...partKeys(last)].find(
    (each) => !equal(valueAt(last, [each]), valueAt(previous, [each]), Infinity),
  );
  if (key === undefined) return undefined;
  const parts = values.map((value) => valueAt(value, [key]));
  const taken = complement(differingInOnePart(parts) ?? lazySet((type) => not(among(parts, type))));
  return typeof key === "string"
    ? setOfType("object", not(members(key, taken)))
    : setOfType("array", not(items(key, key + 1, taken)));
}

function equalTo(container: unknown): Formula {
  if (isObject(container)) {
    const names = memberNames(container);
    const parts = names.flatMap((name) => [
      present(name),
      members(name, constantSet(container[name])),
    ]);
    return all([...parts, members(not(listed(names)), NO_VALUE)]);
  }
  const parts = (container as unknown[]).map((item, index) =>
    items(index, index + 1, constantSet(item)),
  );
  return all([sizeWithin(parts.length, parts.length), ...parts]);
}
