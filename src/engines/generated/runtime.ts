// All that generated code may call. `jsonvet/runtime` publishes this list, so it may only grow.
import { Run as RunState } from "../run.js";

export * from "../../formats/borrowed.js";
export * from "../../formats/dates.js";
export * from "../../formats/hosts.js";
export * from "../../formats/identifiers.js";
export * from "../../formats/numbers.js";
export * from "../../formats/regex.js";
export * from "../../formats/uris.js";
export { canonical as asTag, findDuplicate, oneOfValues } from "../../json/equality.js";
export { ExactNumber, NumberObject } from "../../json/exact-number.js";
export { rethrow, tooDeep } from "../../json/limits.js";
export { countMembers, hasMember } from "../../json/members.js";
export { compare, isFiniteNumber, isInteger, multipleOf } from "../../json/numbers.js";
export { linearPattern } from "../../patterns/dfa.js";
export { accepted, hasLength, isNotJson, isRareNumber } from "../primitives.js";
export {
  contains,
  dynamic,
  guarded,
  mark,
  markingConditional,
  markingUnion,
  memoized,
  scoped,
  unevaluated,
} from "../stateful.js";

/** The state of one validation. A module only makes one and hands it on, so its members are hidden. */
export const Run: new (maxDepth: number) => object = RunState;
