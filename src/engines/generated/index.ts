// Package users reach this file as `#generator`; browsers and workers get `absent.ts` in its place.

import { getOrAdd } from "../../json/collections.js";
import { matcherOf } from "../../patterns/pattern.js";
import type { Plan, Slot } from "../../plans/plan.js";
import type { Backend } from "../backend.js";
import type { Check } from "../run.js";
import { Generator, isSlot, type Link } from "./generator.js";
import { type JsCode, join, js, Module } from "./module.js";
import * as runtime from "./runtime.js";
import { fewShapesOf } from "./shapes.js";

export { watching } from "./shapes.js";

type Is = (data: unknown) => boolean;

/**
 * A function from data to the verdict of `root`; `undefined` where the host allows no generated code.
 *
 * @param recover Gets what a check throws, and the data.
 */
export type Generate = (
  root: Slot | Plan,
  backend: Backend,
  recover?: (error: unknown, data: unknown) => boolean,
) => Is | undefined;

/** The functions of shared slots and plans, which the code of any validator can call. */
const LINKED = new WeakMap<Slot | Plan, ReturnType<Link>>();

/** Those of each validator's own backend. */
const OWN = new WeakMap<Backend, Map<Slot | Plan, ReturnType<Link>>>();

let count = 0;

/** The value of the expression that `write` returns; `undefined` where the host refuses generated code. */
export function evaluate<T>(
  write: (module: Module) => JsCode,
  { isStrict = true } = {},
): T | undefined {
  try {
    new Function("");
  } catch {
    return undefined;
  }
  const indexes = new Map<unknown, number>();
  const externals: unknown[] = [];
  const external = (key: unknown, value: () => unknown): JsCode =>
    js`externals[${getOrAdd(indexes, key, () => externals.push(value()) - 1)}]`;
  const module = new Module({
    external: (value) => external(value, () => value),
    pattern: (pattern) => external(pattern, () => matcherOf(pattern)),
  });
  const result = write(module);
  const imports = js`const {${join([...module.imports], js`,`)}}=runtime;`;
  // V8 gives equal sources one compiled function, which it then cannot specialise for either.
  const name = js`//# sourceURL=jsonvet-generated-${++count}.js`;
  const mode = isStrict ? js`"use strict";` : js``;
  const source = js`${mode}${imports}\n${module.source}\nreturn ${result};\n${name}`;
  return new Function("runtime", "externals", source)(runtime, externals);
}

/** The value of the expression that `write` returns. Its code calls the checks that the backend has, and adds none. */
export function generateWith<T>(
  backend: Backend,
  write: (generator: Generator) => JsCode,
): T | undefined {
  const { builder, closures, tracksPath } = backend;
  const link: Link = (subject) =>
    LINKED.get(subject) ??
    OWN.get(backend)?.get(subject) ?? {
      check: isSlot(subject) ? closures.slot(subject) : closures.check(subject),
      usesRun: true,
    };
  return evaluate((module) => write(new Generator(builder, module, tracksPath, link)));
}

export const generate: Generate = (root, backend, recover) => {
  const { builder, tracksPath, maxDepth, shared } = backend;
  const link: Link = (subject) => {
    if (subject.isShared && shared && !LINKED.has(subject)) generate(subject, shared);
    return LINKED.get(subject);
  };
  let generator!: Generator;
  const made = evaluate<[Is, Check[]]>((module) => {
    generator = new Generator(builder, module, tracksPath, link);
    generator.shapesOf = fewShapesOf;
    const entry = generator.entry(root, maxDepth, recover);
    return js`[${entry},[${join([...generator.functions.values()], js`,`)}]]`;
  });
  if (made === undefined) return undefined;
  const [is, functions] = made;
  const { usesRun } = generator;
  const subjects = [...generator.functions.keys()];
  const checks = new Map(subjects.map((subject, index) => [subject, functions[index] as Check]));
  backend.adopt(checks);
  const linked = builder.isShared ? LINKED : getOrAdd(OWN, backend, () => new Map());
  for (const [subject, check] of checks) linked.set(subject, { check, usesRun });
  return is;
};
