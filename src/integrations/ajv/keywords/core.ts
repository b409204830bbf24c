// The keywords about schemas themselves: references, `id` and `$async`.

import { type JsCode, js } from "../../../engines/generated/module.js";
import type { WalkStep } from "../generated/site.js";
import type { KeywordUse } from "../keyword-use.js";
import { type AjvNode, Effect } from "../node.js";
import type { Repeats } from "../repeats.js";
import type { LocatedData, Walk, WalkCheck, WalkMode } from "../walk.js";
import type { AjvKeyword } from "./keyword.js";

function reference(isDynamic: boolean): AjvKeyword {
  return {
    schemaType: ["string"],
    build(use) {
      const { node, isInlined } = use.target(use.value, isDynamic);
      if (isDynamic) use.emitItem("allOf", { $ref: node.uri });
      else use.emit(node.uri);
      return isInlined ? inlined(node, use.value) : called(node, use);
    },
  };
}

export const $ref = reference(false);
export const $dynamicRef = reference(true);

function inlined(node: AjvNode, uri: string): WalkStep {
  return {
    check(located, walk) {
      const { pathStart } = walk;
      walk.pathStart = uri;
      const valid = node.check(located, walk);
      walk.pathStart = pathStart;
      return valid;
    },
    write: (at) => at.with({ mode: { ...at.mode, pathStart: uri } }).apply(node),
  };
}

/** Ajv makes a function of the target, which knows nothing of the keywords around the reference. */
function called(node: AjvNode, { options }: KeywordUse): WalkStep {
  const modeInside = ({ isSilent, allErrors }: WalkMode): WalkMode => ({
    isTrial: false,
    isSilent,
    // Where only the verdict is wanted, going on after an error shows only in the effects.
    allErrors: node.effects === Effect.None ? allErrors : Boolean(options.allErrors),
    pathStart: "#",
  });

  function call(target: WalkCheck, located: LocatedData, walk: Walk): boolean {
    const { isTrial, isSilent, allErrors, pathStart, firstError, propertyName } = walk;
    const { value } = located;
    walk.enter(modeInside(walk));
    walk.firstError = walk.errors.length;
    walk.propertyName = undefined;
    const valid = walk.marking(target, located);
    walk.enter({ isTrial, isSilent, allErrors, pathStart });
    walk.firstError = firstError;
    walk.propertyName = propertyName;
    walk.hasEnded = false;
    // The data keeps what the target coerced, but the keywords beside the reference do not see it.
    located.value = value;
    return valid;
  }

  const reusing: WalkCheck = (located, walk) => {
    const mode = +walk.allErrors + 2 * +walk.isSilent + 4 * +(located.marks !== undefined);
    const check = (): boolean => node.check(located, walk);
    return (walk.repeats as Repeats).apply(node, located, mode, walk, check);
  };

  return {
    check: (located, walk) =>
      call(walk.mayRepeat(node, located.value) ? reusing : node.check, located, walk),
    write(at) {
      const [located, first, name, valid] = [1, 2, 3, 4].map(() => at.newVariable()) as [
        JsCode,
        JsCode,
        JsCode,
        JsCode,
      ];
      const enter = js`const ${first}=w.firstError,${name}=w.propertyName;w.firstError=w.errors.length;w.propertyName=undefined;`;
      const leave = js`w.firstError=${first};w.propertyName=${name};${located}.value=${at.value};`;
      const marks = at.marks ? js`${at.marks.variable}=${located}.marks;` : js``;
      const target = at.functionOf(node, modeInside(at.mode));
      const direct = js`${at.locate(located)}${enter}const ${valid}=${target}(${located},w);${leave}if(${valid}){${marks}}else{w.hasEnded=false;${at.fail}}`;
      const watched = at.run((each, walk) => call(reusing, each, walk));
      return js`if(w.mayRepeat(${at.constant(node)},${at.value}))${watched}else{${direct}}`;
    },
  };
}

export const $async: AjvKeyword = {
  build(use) {
    if (use.value) use.expectAsync("schema");
    return undefined;
  },
};

export const id: AjvKeyword = {
  build({ options }) {
    if (options.schemaId === "id") return undefined;
    throw new Error('NOT SUPPORTED: keyword "id", use "$id" for schema ID');
  },
};
