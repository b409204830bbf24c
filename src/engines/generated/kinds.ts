// Source that tells the kinds of value apart.
import { Kind } from "../../json/kinds.js";
import { intervalOf } from "../../plans/facts.js";
import { FAIL, type Plan, type Slot } from "../../plans/plan.js";
import { type JsCode, js, type Module } from "./module.js";
import * as runtime from "./runtime.js";

/** The kinds in the order that they are tested in: the common ones first. */
const ORDER = [
  Kind.String,
  Kind.Array,
  Kind.Object,
  Kind.Boolean,
  Kind.Number,
  Kind.Null,
  Kind.RareNumber,
  Kind.NotJson,
];

/** The kinds that can pass, each with its plan. */
export function armsOf(slot: Slot): [Kind, Plan][] {
  const arms = ORDER.map((kind): [Kind, Plan] => [kind, slot.plan(kind)]);
  return arms.filter(([, plan]) => plan !== FAIL);
}

/**
 * The same as `kindCode`, or quicker, where `plan` is tested next and a failure goes on to the other
 * kinds. Bounds and `integer` refuse `NaN` and the infinities by themselves.
 */
export function kindCodeBefore(plan: Plan, kind: Kind, value: JsCode, module: Module): JsCode {
  const interval = kind === Kind.Number ? intervalOf(plan) : undefined;
  const isBounded = interval && (interval.integer || Number.isFinite(interval.high - interval.low));
  return isBounded ? js`typeof ${value}==="number"` : kindCode(kind, value, module);
}

/** An expression that is true if `value` has the kind. */
export function kindCode(kind: Kind, value: JsCode, module: Module): JsCode {
  switch (kind) {
    case Kind.Null:
      return js`${value}===null`;
    case Kind.Boolean:
      return js`typeof ${value}==="boolean"`;
    case Kind.Number:
      return js`Number.isFinite(${value})`;
    case Kind.String:
      return js`typeof ${value}==="string"`;
    case Kind.Array:
      return js`Array.isArray(${value})`;
    case Kind.Object: {
      const isExact = js`${value} instanceof ${module.use(runtime.NumberObject)}`;
      return js`typeof ${value}==="object"&&${value}!==null&&!Array.isArray(${value})&&!(${isExact})`;
    }
    case Kind.RareNumber:
      return js`${module.use(runtime.isRareNumber)}(${value})`;
    case Kind.NotJson:
      return js`${module.use(runtime.isNotJson)}(${value})`;
  }
}
