// The ways in which the steps of a schema's keywords are put together.

import { type JsCode, join, js } from "../../engines/generated/module.js";
import type { Site, WalkStep } from "./generated/site.js";
import { EvaluatedMarks, type EvaluatedParts } from "./marks.js";
import type { WalkCheck } from "./walk.js";

/** A test of a value's type, as a function and as source. */
export interface TypeTest {
  test(value: unknown): boolean;
  write(at: Site): JsCode;
}

/** Applies each step. Without `allErrors`, it stops at the first that fails. */
export function inOrder<Value>(steps: readonly WalkStep<Value>[]): WalkStep<Value> {
  if (steps.length === 1) return steps[0] as WalkStep<Value>;
  const checks = steps.map(({ check }) => check);
  return {
    check(located, walk) {
      let valid = true;
      for (let index = 0; index < checks.length; index++) {
        if ((checks[index] as WalkCheck<Value>)(located, walk)) continue;
        if (!walk.allErrors) return false;
        valid = false;
      }
      return valid;
    },
    write: (at) => join(steps.map((step) => at.write(step))),
  };
}

/** Applies `step` to values of a type, and `otherwise` to the others. */
export function forType(type: TypeTest, step: WalkStep<never>, otherwise?: WalkStep): WalkStep {
  const [{ test }, { check }] = [type, step as WalkStep];
  return {
    check: (located, walk) =>
      test(located.value) ? check(located, walk) : (otherwise?.check(located, walk) ?? true),
    write: (at) =>
      js`if(${type.write(at)}){${at.write(step)}}else{${otherwise ? at.write(otherwise) : js``}}`,
  };
}

/** In a branch, Ajv follows a wrong type with the keywords that are for every type. */
export function afterType(type: WalkStep, forEvery: WalkStep): WalkStep {
  return {
    check(located, walk) {
      const isRight = type.check(located, walk);
      return (isRight || !walk.hasEnded) && forEvery.check(located, walk) && isRight;
    },
    write(at) {
      if (!at.mode.isTrial || at.mode.allErrors) return js`${at.write(type)}${at.write(forEvery)}`;
      const isRight = at.newVariable();
      const first = at.with({ fail: js`${isRight}=false;` }).write(type);
      return js`let ${isRight}=true;${first}${at.write(forEvery)}if(!${isRight}){${at.fail}}`;
    },
  };
}

/** The `unevaluated` keywords see only what their own schema has evaluated. */
export function withOwnMarks(step: WalkStep): WalkStep {
  return {
    check: (located, walk) => {
      const outer = located.marks;
      located.marks = EvaluatedMarks.NONE;
      const valid = step.check(located, walk);
      located.marks = outer?.with(located.marks);
      return valid;
    },
    write(at) {
      const [outer, variable] = [at.marks?.variable, at.newVariable()];
      const code = at.with({ marks: { variable, sureNames: new Set() } }).write(step);
      const merge = outer ? js`${outer}=${outer}.with(${variable});` : js``;
      return js`let ${variable}=${at.constant(EvaluatedMarks.NONE)};${code}${merge}`;
    },
  };
}

/** The same step, but what it evaluates does not count for the `unevaluated` keywords around it. */
export function withoutMarks(step: WalkStep): WalkStep {
  return {
    check(located, walk) {
      const { marks } = located;
      located.marks = undefined;
      const valid = step.check(located, walk);
      located.marks = marks;
      return valid;
    },
    write: (at) => at.with({ marks: undefined }).write(step),
  };
}

/** The same step, after which these parts count as evaluated. */
export function markingParts<Value>(parts: EvaluatedParts, step: WalkStep<Value>): WalkStep<Value> {
  return {
    check(located, walk) {
      const valid = step.check(located, walk);
      located.mark(parts);
      return valid;
    },
    write: (at) => js`${at.write(step)}${at.mark(parts)}`,
  };
}
