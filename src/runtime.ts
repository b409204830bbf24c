// What standalone modules import. Those modules outlive the release that wrote them, so a name
// here keeps its signature and its meaning for good: add new ones, and never change these.
export {
  accepted,
  asTag,
  hasLength,
  isNotJson,
  isRareNumber,
  scanFor,
} from "./engines/primitives.js";
export { Run } from "./engines/run.js";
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
} from "./engines/stateful.js";
export * from "./formats/borrowed.js";
export * from "./formats/dates.js";
export * from "./formats/hosts.js";
export * from "./formats/identifiers.js";
export * from "./formats/uris.js";
export { findDuplicate, oneOfValues } from "./json/equality.js";
export { ExactNumber } from "./json/exact-number.js";
export { countMembers, hasMember } from "./json/members.js";
export { compare, isFiniteNumber, isInteger, multipleOf } from "./json/numbers.js";
export { rethrow, tooDeep } from "./limits.js";
