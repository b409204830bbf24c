// Source for the loops over members and items, and for a switch on a tag. Each is a list of
// statements about `v` that return false on a failure.
import { Kind } from "../../json/kinds.js";
import { byLength } from "../../json/strings.js";
import { isMap, isOpen } from "../../plans/facts.js";
import {
  ANYTHING,
  type Items,
  type Members,
  NOTHING,
  type Plan,
  type Slot,
  type Switch,
} from "../../plans/plan.js";
import { type JsCode, join, js, type Module } from "./module.js";
import * as runtime from "./runtime.js";
import type { ObjectShape } from "./shapes.js";

/** What the loops need from the generator. */
export interface CheckWriter {
  readonly module: Module;
  readonly tracksPath: boolean;
  readonly mayBeDeep: boolean;
  readonly isCompact: boolean;
  /** The shapes that the objects are known to have, if they are few. */
  shapesOf(plan: Members): readonly ObjectShape[];
  /** An expression that applies a slot to the variable `value`. */
  apply(slot: Slot, value: JsCode, depthLeft: JsCode): JsCode;
  /** An expression that runs a plan; on `v`, unless another variable is named. */
  expression(plan: Plan, value?: JsCode, depthLeft?: JsCode): JsCode;
  functionOf(subject: Slot | Plan): JsCode;
}

/** Past this many names, the function would grow too large for V8 to optimise. */
const MOST_INLINE = 400;
/** Up to this many names are compared one by one; more are first sorted by their length. */
const FEW_NAMES = 6;

/** An object with up to this many required names, and few others, is read by name. */
const MOST_READS = 16;
const FEW_OPTIONAL = 3;
/** Past this many tags, a `Map` finds the case sooner than a `switch` does. */
const MOST_CASES = 24;

const NO = js`return false;`;
/** Goes before each loop over names, since a typed array has no members. */
const IF_LISTED = js`if(!ArrayBuffer.isView(v))`;

/** Statements that check the part `x` of `v`, whose key is `key`. */
function part(slot: Slot, key: JsCode, writer: CheckWriter): JsCode {
  if (slot === ANYTHING) return js``;
  if (slot === NOTHING) return NO;
  return js`${step(key, writer)}if(!${writer.apply(slot, js`x`, js`d-1`)})${NO}`;
}

function step(key: JsCode, { tracksPath }: CheckWriter): JsCode {
  return tracksPath ? js`r.step(d,${key});` : js``;
}

function enter({ module, mayBeDeep }: CheckWriter): JsCode {
  return mayBeDeep ? js`if(d<=0)${module.use(runtime.tooDeep)}();` : js``;
}

/** V8 reduces this, on the key of a `for…in`, to a check of the object's shape. */
function isOwn({ module }: CheckWriter): JsCode {
  return js`${module.constant(js`Object.prototype.hasOwnProperty`)}.call(v,k)`;
}

/**
 * A loop that runs `known`, then `other`, with each member's name in `k` and its value in `x`.
 *
 * V8 reads `v[k]` in a `for…in` straight from the object's fields, until one object spoils that
 * loop; from then on it is several times slower for all. The function's state guards against that:
 *
 * - Above 0, it counts the calls while V8 is still watching the loop. An object whose shape is out
 *   of date would be brought up to date in mid-loop, and spoil it; any read beforehand does it first.
 * - Below 0, the loop has met integer keys, or over 127 keys, and takes its values from
 *   `Object.values`, which is unaffected. Own names come first and in the same order, so their
 *   count also tells where the inherited ones start.
 */
function memberLoop(known: JsCode, other: JsCode, writer: CheckWriter, mostKeys = 127): JsCode {
  if (writer.isCompact)
    return js`${IF_LISTED}for(const k in v){const x=v[k];if(x===undefined||!${isOwn(writer)})continue;${known}${other}}`;
  const { state } = writer.module;
  const start = js`let a,i=0;if(${state}!==0){if(${state}<0)a=Object.values(v);else{${state}--;v.constructor;}}`;
  const read = js`let x;if(a===undefined){if(!${isOwn(writer)})continue;x=v[k];}else if(i<a.length)x=a[i];else break;`;
  const notice = js`if(i===1&&k!==""&&(k.charCodeAt(0)^48)<10)${state}=-1;`;
  const loop = js`for(const k in v){${read}i++;if(x===undefined)continue;${known}${notice}${other}}`;
  return js`${IF_LISTED}{${start}${loop}if(i>${mostKeys})${state}=-1;}`;
}

/** Statements that check these members, which are known to be own. Those that can recurse come last. */
function readsOf(
  names: Iterable<string>,
  { named, required }: Members,
  writer: CheckWriter,
): JsCode {
  const reads = [...names]
    .map((name) => [name, named.get(name) as Slot] as const)
    .sort(([, a], [, b]) => +a.isCostly - +b.isCostly)
    .map(([name, slot]) => {
      const key = writer.module.literal(name);
      const check = part(slot, key, writer);
      return required.has(name)
        ? js`{const x=v[${key}];if(x===undefined)${NO}${check}}`
        : js`{const x=v[${key}];if(x!==undefined){${check}}}`;
    });
  return join(reads);
}

/**
 * For objects whose members are nearly all required, and so have few shapes. A read by name is then
 * quicker than one in the loop, which is left to prove those members own, and to check the rest.
 */
function recordCode(plan: Members, writer: CheckWriter): JsCode {
  const { module } = writer;
  const { required } = plan;
  const optional = {
    ...plan,
    named: new Map([...plan.named].filter(([name]) => !plan.required.has(name))),
  };
  const count = js`if(${join(
    [...required].map((name) => js`k===${module.literal(name)}`),
    js`||`,
  )}){n++;continue;}`;
  const rest = js`${namesInline(optional, writer)}${others(plan, writer)}`;
  const read = rest === "" ? rest : js`const x=v[k];if(x===undefined)continue;`;
  const loop = js`for(const k in v){if(!${isOwn(writer)})continue;${count}${read}${rest}}`;
  return js`${enter(writer)}let n=0;${IF_LISTED}${loop}if(n!==${required.size})${NO}${readsOf(required, plan, writer)}`;
}

/**
 * For an open object with few declared names, where a walk would pay for every key that the schema
 * ignores. Whether an optional member is own matters only if it fails. The loop proves the required
 * ones own, and stops at the last of them.
 */
function openCode({ named, required }: Members, writer: CheckWriter): JsCode {
  const { module } = writer;
  const reads = [...named].map(([name, slot]) => {
    const key = module.literal(name);
    if (required.has(name))
      return js`{const x=v[${key}];if(x===undefined)${NO}${part(slot, key, writer)}}`;
    if (slot === ANYTHING) return js``;
    const fails = js`!${writer.apply(slot, js`x`, js`d-1`)}&&${module.use(runtime.hasMember)}(v,${key})`;
    return js`{const x=v[${key}];if(x!==undefined&&${fails})${NO}}`;
  });
  const isRequired = join(
    [...required].map((name) => js`k===${module.literal(name)}`),
    js`||`,
  );
  const proof =
    required.size === 0
      ? js``
      : js`let n=${required.size};${IF_LISTED}for(const k in v)if((${isRequired})&&${isOwn(writer)}&&--n===0)break;if(n!==0)${NO}`;
  return js`${enter(writer)}${proof}${join(reads)}`;
}

/**
 * Maps are where large objects are usual, and for those it is costly to ask whether a name is own.
 * That matters only for a value that fails, unless the slot could recurse into an inherited one.
 */
function mapCode(slot: Slot, writer: CheckWriter): JsCode {
  const fails = js`!${writer.apply(slot, js`x`, js`d-1`)}&&x!==undefined&&${isOwn(writer)}`;
  return js`${enter(writer)}${IF_LISTED}for(const k in v){const x=v[k];if(${fails})${NO}}`;
}

/**
 * For objects that have had one shape. The loop only proves that this one has it too, so the reads by
 * name meet no other. `otherwise` takes the objects that do not.
 */
function shapeCode(names: string[], plan: Members, otherwise: JsCode, writer: CheckWriter): JsCode {
  const { module } = writer;
  const cases = names.map(
    (name, index) => js`case ${index}:if(k===${module.literal(name)})continue;break;`,
  );
  const loop = js`let j=0;${IF_LISTED}for(const k in v){if(${isOwn(writer)})switch(j++){${join(cases)}}j=-1;break;}`;
  return js`${loop}if(j===${names.length}){${enter(writer)}${readsOf(names, plan, writer)}}else{${otherwise}}`;
}

export function membersCode(plan: Members, writer: CheckWriter): JsCode {
  const { named, required } = plan;
  const shapes = writer.shapesOf(plan);
  // Should the shapes vary later, each name costs a slow read. So most names must be in use.
  const usesMost = shapes.some(({ length }) => named.size <= Math.min(3 * length + 4, MOST_INLINE));
  if (usesMost && isOpen(plan, MOST_READS, Infinity) && !writer.tracksPath)
    return openCode(plan, writer);
  const general = anyShapeCode(plan, writer);
  const [shape = [], another] = shapes;
  const names = shape.filter((name) => name !== undefined);
  const isWhole =
    names.length === shape.length && [...required].every((name) => names.includes(name));
  // `recordCode` is as quick, for a few names that are all required.
  const pays = names.length > Math.min(required.size, FEW_NAMES) && names.length <= MOST_INLINE;
  return !another && isWhole && pays ? shapeCode(names, plan, general, writer) : general;
}

function anyShapeCode(plan: Members, writer: CheckWriter): JsCode {
  const { required } = plan;
  if (isOpen(plan, MOST_READS, FEW_OPTIONAL) && !writer.tracksPath) {
    if (required.size > 0 || writer.isCompact) return openCode(plan, writer);
    // With no required member, shapes vary, and a walk is quicker until objects prove to be large.
    const walk = memberLoop(namesInline(plan, writer), js``, writer, 2 * plan.named.size + 2);
    return js`if(${writer.module.state}<0){${openCode(plan, writer)}}else{${enter(writer)}${walk}}`;
  }
  if (
    required.size > 0 &&
    required.size <= MOST_READS &&
    plan.named.size - required.size <= FEW_OPTIONAL
  ) {
    return recordCode(plan, writer);
  }
  if (isMap(plan) && !writer.tracksPath) return mapCode(plan.rest, writer);
  const named =
    plan.named.size > MOST_INLINE ? namesByTable(plan, writer) : namesInline(plan, writer);
  const walk = memberLoop(named, others(plan, writer), writer);
  if (required.size === 0) return js`${enter(writer)}${walk}`;
  return js`${enter(writer)}let n=0;${walk}if(n!==${required.size})${NO}`;
}

export function namesCode(slot: Slot, writer: CheckWriter): JsCode {
  const fails = js`!${writer.expression(slot.plan(Kind.String), js`k`, js`d-1`)}`;
  return js`${enter(writer)}${IF_LISTED}for(const k in v){${step(js`k`, writer)}if(${fails}&&${writer.module.use(runtime.hasMember)}(v,k))${NO}}`;
}

function namesInline({ named, required, patterns, rest }: Members, writer: CheckWriter): JsCode {
  const open = rest === ANYTHING && patterns.length === 0;
  const actions = new Map<string, JsCode>();
  for (const [name, slot] of named) {
    const action = js`${part(slot, js`k`, writer)}${required.has(name) ? js`n++;` : js``}`;
    if (action !== "" || !open) actions.set(name, js`${action}continue;`);
  }
  const chain = (names: readonly string[]): JsCode => {
    const tests = new Map<JsCode, JsCode>();
    for (const name of names) {
      const action = actions.get(name) as JsCode;
      const test = js`k===${writer.module.literal(name)}`;
      tests.set(action, tests.has(action) ? js`${tests.get(action) as JsCode}||${test}` : test);
    }
    return join([...tests].map(([action, test]) => js`if(${test}){${action}}`));
  };
  if (actions.size <= (writer.isCompact ? MOST_READS : FEW_NAMES))
    return chain([...actions.keys()]);
  const cases = [...byLength(actions.keys())].map(
    ([length, names]) => js`case ${length}:${chain(names)}break;`,
  );
  return js`switch(k.length){${join(cases)}}`;
}

function namesByTable({ named, required }: Members, writer: CheckWriter): JsCode {
  const { module } = writer;
  const entries = [...named].map(
    ([name, slot]) =>
      js`[${module.literal(name)},[${writer.functionOf(slot)},${+required.has(name)}]]`,
  );
  const table = module.constant(js`new Map([${join(entries, js`,`)}])`);
  const count = required.size > 0 ? js`n+=e[1];` : js``;
  return js`const e=${table}.get(k);if(e!==undefined){${step(js`k`, writer)}if(!e[0](x,d-1,r))${NO}${count}continue;}`;
}

function others({ patterns, rest }: Members, writer: CheckWriter): JsCode {
  const last = part(rest, js`k`, writer);
  if (patterns.length === 0) return last;
  const tests = patterns.map(
    ([pattern, slot]) =>
      js`if(${writer.module.pattern(pattern)}.test(k)){m=true;${part(slot, js`k`, writer)}}`,
  );
  return js`let m=false;${join(tests)}if(!m){${last}}`;
}

export function itemsCode({ prefix, rest }: Items, writer: CheckWriter): JsCode {
  const heads = prefix.map((slot, index) =>
    slot === ANYTHING
      ? js``
      : js`if(v.length>${index}){const x=v[${index}];${part(slot, js`${index}`, writer)}}`,
  );
  const loop = js`for(let i=${prefix.length};i<v.length;i++){const x=v[i];${part(rest, js`i`, writer)}}`;
  return js`${enter(writer)}${join(heads)}${rest === ANYTHING ? js`` : loop}`;
}

export function switchCode({ member, cases, otherwise }: Switch, writer: CheckWriter): JsCode {
  const { module } = writer;
  let read = js`let t;${IF_LISTED}for(const k in v)if(k===${module.literal(member)}){if(${isOwn(writer)})t=v[k];break;}`;
  if ([...cases.keys()].some((tag) => typeof tag === "number")) {
    read = js`${read}if(typeof t!=="number")t=${module.use(runtime.asTag)}(t);`;
  }
  if (cases.size > MOST_CASES) {
    const entries = [...cases].map(
      ([tag, plan]) => js`[${module.literal(tag)},${writer.functionOf(plan)}]`,
    );
    const table = module.constant(js`new Map([${join(entries, js`,`)}])`);
    return js`${read}if(!(${table}.get(t)??${writer.functionOf(otherwise)})(v,d,r))${NO}`;
  }
  // An absent tag is tested apart, so that the comparisons below only ever meet one type.
  const labels = new Map<Plan, JsCode>();
  for (const [tag, plan] of cases) {
    if (tag !== undefined)
      labels.set(plan, js`${labels.get(plan) ?? js``}case ${module.literal(tag)}:`);
  }
  const demand = (plan: Plan): JsCode => js`if(!${writer.expression(plan)})${NO}`;
  const arms = [...labels].map(([plan, label]) => js`${label}${demand(plan)}break;`);
  const absent = demand(cases.get(undefined) ?? otherwise);
  return js`${read}if(t===undefined){${absent}}else switch(t){${join(arms)}default:${demand(otherwise)}}`;
}
