// Package users reach this file as `#generator`; browsers and workers get `absent.ts` in its place.
import type { Builder } from "../../plans/builder.js";
import { quickestMatcher } from "../../plans/patterns.js";
import type { Plan, Slot } from "../../plans/plan.js";
import type { Check } from "../run.js";
import { Generator } from "./generator.js";
import { type Code, join, js, Module } from "./module.js";
import * as runtime from "./runtime.js";

export interface Generated {
  is(data: unknown): boolean;
  /** The checks of the slots that got a function of their own. */
  checks: ReadonlyMap<Slot | Plan, Check>;
}

export type Generate = (
  root: Slot,
  builder: Builder,
  tracksPath: boolean,
  maxDepth: number,
  recover: (error: unknown, data: unknown) => boolean,
) => Generated | undefined;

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
  const source = js`"use strict";${imports}\n${module.source}\nreturn ${result};`;
  return new Function("runtime", "externals", source)(runtime, externals);
}

export const generate: Generate = (root, builder, tracksPath, maxDepth, recover) => {
  let subjects: (Slot | Plan)[] = [];
  const made = evaluate<[Generated["is"], Check[]]>((module) => {
    const generator = new Generator(builder, module, tracksPath);
    const entry = generator.entry(root, maxDepth, recover);
    subjects = [...generator.functions.keys()];
    return js`[${entry},[${join([...generator.functions.values()], js`,`)}]]`;
  }, builder.passes.patterns);
  return (
    made && {
      is: made[0],
      checks: new Map(subjects.map((subject, index) => [subject, made[1][index] as Check])),
    }
  );
};
