// `refine`: a user's own checks, on data that has passed its schema.

import type { Refinement } from "../errors/issue.js";
import { valueAt } from "../json/pointer.js";
import type { Reporter } from "../report/reporter.js";
import type { NormalizeCall, Normalized, NormalizeFunction } from "./options.js";

function isRefinement(found: unknown): found is Refinement {
  const path = valueAt(found, ["path"]) ?? [];
  const isKey = (key: unknown): boolean => typeof key === "string" || typeof key === "number";
  return (
    typeof valueAt(found, ["message"]) === "string" && Array.isArray(path) && path.every(isKey)
  );
}

/** `false`, as other libraries' `refine` returns, must not be taken for "no issues". */
function refinementsIn(returned: unknown = []): readonly Refinement[] {
  if (Array.isArray(returned) && returned.every(isRefinement)) return returned;
  throw new TypeError(
    'refine must return a list such as [{ path: ["name"], message: "…" }], or []',
  );
}

export function withRefinement(
  normalize: (data: unknown, call: NormalizeCall) => Normalized,
  reporter: () => Reporter,
): NormalizeFunction {
  const refined: NormalizeFunction = (data, call) => {
    const result = normalize(data, call);
    if (call.refine === undefined || !result.valid) return result;
    const conclude = (returned: unknown): Normalized => {
      const found = refinementsIn(returned);
      return found.length > 0 ? reporter().refinementRefusal(result.value, found, call) : result;
    };
    const returned = call.refine(result.value, call.context);
    const mustWait = typeof (returned as PromiseLike<unknown> | undefined)?.then === "function";
    return mustWait ? Promise.resolve(returned).then(conclude) : conclude(returned);
  };
  // With an async function the result is always a promise, even if the data never reaches it.
  return (data, call) =>
    call.refine && Reflect.get(call.refine, Symbol.toStringTag) === "AsyncFunction"
      ? new Promise((resolve) => resolve(refined(data, call)))
      : refined(data, call);
}
