// `const` and `enum`. An array or object is spelt out part by part, so that it can be negated.
import { typeOf } from "../../json/kinds.js";
import { isObject, memberNames } from "../../json/members.js";
import {
  all,
  any,
  type Formula,
  items,
  lazySet,
  listed,
  members,
  NO_VALUE,
  not,
  present,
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
