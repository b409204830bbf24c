import type { Check } from "../run.js";

export function allOf(checks: readonly Check[]): Check {
  const [first, second] = checks as [Check, Check];
  if (checks.length === 2)
    return (value, depthLeft, run) => first(value, depthLeft, run) && second(value, depthLeft, run);
  return (value, depthLeft, run) => {
    for (let index = 0; index < checks.length; index++) {
      if (!(checks[index] as Check)(value, depthLeft, run)) return false;
    }
    return true;
  };
}

export function anyOf(checks: readonly Check[]): Check {
  return (value, depthLeft, run) => {
    for (let index = 0; index < checks.length; index++) {
      if ((checks[index] as Check)(value, depthLeft, run)) return true;
    }
    return false;
  };
}

export function oneOf(checks: readonly Check[]): Check {
  return (value, depthLeft, run) => {
    let count = 0;
    for (let index = 0; index < checks.length && count < 2; index++) {
      if ((checks[index] as Check)(value, depthLeft, run)) count++;
    }
    return count === 1;
  };
}
