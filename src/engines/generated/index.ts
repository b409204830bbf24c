// Package users reach this file as `#generator`; browsers and workers get `absent.ts` in its place.
import type { Builder } from "../../plans/builder.js";
import { quickestMatcher } from "../../plans/patterns.js";
import type { Plan, Slot } from "../../plans/plan.js";
import type { Check } from "../run.js";
import { Generator, type Link } from "./generator.js";
import { type Code, join, js, Module } from "./module.js";
import * as runtime from "./runtime.js";

export interface Generated {
  is(data: unknown): boolean;
  /** The checks of the slots that got a function of their own. */
  checks: ReadonlyMap<Slot | Plan, Check>;
  usesRun: boolean;
}

export interface Setting {
  readonly builder: Builder;
  readonly tracksPath: boolean;
  readonly maxDepth: number;
  readonly link: Link;
}

/** @param recover Gets what a check throws, and the data. */
export type Generate = (
  root: Slot | Plan,
  setting: Setting,
  recover?: (error: unknown, data: unknown) => boolean,
) => Generated | undefined;

let count = 0;

/** The value of the expression that `write` returns; `undefined` where the host refuses generated code. */
export function evaluate<T>(
  write: (module: Module) => Code,
  quickPatterns: boolean,
): T | undefined {
  try {
    new Function("");
  } catch {
    return undefined;
  }
  const indexes = new Map<unknown, number>();
  const externals: unknown[] = [];
  const external = (key: unknown, value: () => unknown): Code => {
    if (!indexes.has(key)) indexes.set(key, externals.push(value()) - 1);
    return js`externals[${indexes.get(key) as number}]`;
  };
  const module = new Module({
    external: (value) => external(value, () => value),
    pattern: (pattern) =>
      external(pattern, () => (quickPatterns ? quickestMatcher(pattern) : pattern.matcher)),
  });
  const result = write(module);
  const imports = js`const {${join([...module.imports], js`,`)}}=runtime;`;
  // V8 gives equal sources one compiled function, which it then cannot specialise for either.
  const name = js`//# sourceURL=jsonvet-generated-${++count}.js`;
  const source = js`"use strict";${imports}\n${module.source}\nreturn ${result};\n${name}`;
  return new Function("runtime", "externals", source)(runtime, externals);
}

export const generate: Generate = (root, { builder, tracksPath, maxDepth, link }, recover) => {
  let generator!: Generator;
  const made = evaluate<[Generated["is"], Check[]]>((module) => {
    generator = new Generator(builder, module, tracksPath, link);
    const entry = generator.entry(root, maxDepth, recover);
    return js`[${entry},[${join([...generator.functions.values()], js`,`)}]]`;
  }, builder.passes.patterns);
  if (made === undefined) return undefined;
  const [is, checks] = made;
  const subjects = [...generator.functions.keys()];
  return {
    is,
    checks: new Map(subjects.map((subject, index) => [subject, checks[index] as Check])),
    usesRun: generator.usesRun,
  };
};
