// The output formats of the specification (2020-12 Core, section 12).

import { tooManyUnits } from "../json/limits.js";
import { LocatedUnit, type Unit } from "./unit.js";
import type { Wording } from "./word/wording.js";

/** The specification's output formats. */
export type OutputFormat = "flag" | "basic" | "detailed" | "verbose";

/** The flag output: only the verdict. */
export interface FlagOutput {
  valid: boolean;
}

/** A node of the basic, detailed and verbose outputs. */
export interface OutputUnit extends FlagOutput {
  keywordLocation: string;
  absoluteKeywordLocation: string;
  instanceLocation: string;
  error?: string;
  errors?: OutputUnit[];
  annotation?: unknown;
  annotations?: OutputUnit[];
}

export function outputUnit(valid: boolean, located: Omit<OutputUnit, "valid">): OutputUnit {
  const { keywordLocation, absoluteKeywordLocation, instanceLocation } = located;
  return { valid, keywordLocation, absoluteKeywordLocation, instanceLocation };
}

export function checkFormat(format: string, ...known: string[]): void {
  if (!known.includes(format))
    throw new TypeError(`the output format must be one of ${known.join(", ")}`);
}

function attach(parent: OutputUnit, child: OutputUnit): void {
  const list = parent.valid ? "annotations" : "errors";
  parent[list] ??= [];
  parent[list].push(child);
}

/**
 * Builds a test of whether an annotation stands at or beneath a valid unit. An outcome that stands
 * in several places is searched once. The search keeps its own stack, since the data may be deep.
 */
function annotationFinder(root: Unit): (unit: Unit) => boolean {
  const known = new Map<readonly Unit[], boolean>();
  const holds = (unit: Unit): boolean =>
    unit.valid && (unit.annotation !== undefined || known.get(unit.children) === true);
  const stack = [root];
  for (let unit = stack.at(-1); unit !== undefined; unit = stack.at(-1)) {
    if (unit.location.keyword === undefined) unit.complete();
    const { children } = unit;
    if (known.has(children)) {
      known.set(children, children.some(holds));
      stack.pop();
    } else {
      known.set(children, false);
      for (const child of children) if (child.valid) stack.push(child);
    }
  }
  return holds;
}

/** The output for an exhaustive report: everything for "verbose", and otherwise its annotations. */
export function outputOf(root: Unit, format: OutputFormat, wording: Wording): OutputUnit {
  const isShown = format === "verbose" ? () => true : annotationFinder(root);
  const stack: [LocatedUnit, OutputUnit | undefined, boolean][] = [
    [new LocatedUnit(root, undefined), undefined, true],
  ];
  let top: OutputUnit | undefined;
  let size = 0;
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    const [located, parent, outerValid] = next;
    // A very long location counts as the units that would take as much text.
    size += 1 + located.excessLength / 100;
    if (size > wording.settings.limits.maxOutputSize) tooManyUnits();
    const { unit } = located;
    if (format === "verbose") unit.complete();
    const children = unit.children.filter(isShown);
    const annotation = outerValid && unit.valid ? unit.annotation : undefined;
    const stands =
      format === "verbose" ||
      annotation !== undefined ||
      (format === "detailed" && children.length > 1);
    let output = parent;
    if (stands || output === undefined) {
      output = outputUnit(unit.valid, located);
      if (annotation !== undefined) output.annotation = annotation.value;
      if (unit.violation !== undefined) output.error = wording.describe(located).message;
      top ??= output;
      if (parent !== undefined) attach(format === "basic" ? top : parent, output);
    }
    for (const child of [...children].reverse())
      stack.push([new LocatedUnit(child, located), output, outerValid && unit.valid]);
  }
  return top as OutputUnit;
}
