import { Kind } from "../../json/kinds.js";
import { byLength } from "../../json/strings.js";
import { type Assertion, predicateOf } from "../../program/assertion.js";
import { type JsCode, join, js, type Module } from "./module.js";
import * as runtime from "./runtime.js";

/** Up to this many, comparing one by one is quicker than a `Set`. */
const FEW_VALUES = 8;
/** Up to this many strings, so is comparing only those of the right length. */
const MANY_STRINGS = 64;

/** An expression that is true if `value`, which has the given kind, meets the assertion. */
export function assertionCode(
  assertion: Assertion,
  kind: Kind,
  value: JsCode,
  depthLeft: JsCode,
  module: Module,
): JsCode {
  const call = (helper: unknown, ...parts: JsCode[]): JsCode =>
    js`${module.use(helper)}(${join(parts, js`,`)})`;
  switch (assertion.test) {
    case "values": {
      const { values } = assertion;
      if (kind > Kind.String) {
        return js`${module.constant(call(runtime.oneOfValues, module.literal(values)))}(${value},${depthLeft})`;
      }
      const equals = (subject: JsCode, listed: readonly unknown[]): JsCode =>
        join(
          listed.map((each) => js`${subject}===${module.literal(each)}`),
          js`||`,
        );
      if (values.length <= FEW_VALUES) return js`(${equals(value, values)})`;
      if (kind !== Kind.String || values.length > MANY_STRINGS) {
        return js`${module.constant(js`new Set(${module.literal(values)})`)}.has(${value})`;
      }
      const cases = [...byLength(values as string[])].map(
        ([length, texts]) => js`case ${length}:return ${equals(js`x`, texts)};`,
      );
      return js`${module.constant(js`(x)=>{switch(x.length){${join(cases)}}return false;}`)}(${value})`;
    }
    case "range": {
      const operator = assertion.operator as JsCode;
      const limit = module.literal(assertion.limit);
      if (typeof assertion.limit !== "number")
        return js`${call(runtime.compare, value, module.constant(limit))}${operator}0`;
      return kind === Kind.Number
        ? js`${value}${operator} ${limit}`
        : js`${call(runtime.compare, value, limit)}${operator}0`;
    }
    case "multiple":
      return js`${module.constant(call(runtime.multipleOf, module.literal(assertion.limit)))}(${value})`;
    case "integer":
      return kind === Kind.Number ? js`Number.isInteger(${value})` : call(runtime.isInteger, value);
    case "size": {
      const { min, max } = assertion;
      if (kind === Kind.String && (min > 1 || max !== Infinity)) {
        const plainly = between(js`${value}.length`, min * 2 - 1, max);
        return js`(${plainly}||${call(runtime.hasLength, value, js`${min}`, js`${max}`)})`;
      }
      return between(
        kind === Kind.Object ? call(runtime.countMembers, value) : js`${value}.length`,
        min,
        max,
      );
    }
    case "pattern":
      return js`${module.pattern(assertion.pattern)}.test(${value})`;
    case "unique":
      return js`${value}.length<2||${call(runtime.findDuplicate, value, depthLeft)}===undefined`;
    default: {
      const what =
        assertion.test === "format" ? `the format "${assertion.name}"` : "asserted content";
      const verdict = js`${module.use(predicateOf(assertion), what)}(${value})`;
      const isBuiltIn = assertion.test === "format" && typeof assertion.check === "string";
      return isBuiltIn ? js`${verdict}===true` : call(runtime.accepted, verdict);
    }
  }
}

function between(size: JsCode, min: number, max: number): JsCode {
  if (min === max) return js`${size}===${min}`;
  if (max === Infinity) return js`${size}>=${min}`;
  return min <= 0 ? js`${size}<=${max}` : js`${size}>=${min}&&${size}<=${max}`;
}
