// The keywords about schemas themselves: references, `id` and `$async`.
import { type AjvNode, Effect } from "../node.js";
import type { WalkCheck } from "../walk.js";
import type { AjvKeyword } from "./keyword.js";

function reference(isDynamic: boolean): AjvKeyword {
  return {
    schemaType: ["string"],
    build(use) {
      const { node, isInlined } = use.target(use.value, isDynamic);
      if (isDynamic) use.emitItem("allOf", { $ref: node.uri });
      else use.emit(node.uri);
      return isInlined ? inlined(node, use.value) : called(node);
    },
  };
}

export const $ref = reference(false);
export const $dynamicRef = reference(true);

function inlined(node: AjvNode, uri: string): WalkCheck {
  return (located, walk) => {
    const { pathStart } = walk;
    walk.pathStart = uri;
    const valid = node.check(located, walk);
    walk.pathStart = pathStart;
    return valid;
  };
}

/** Ajv makes a function of the target, which knows nothing of the keywords around the reference. */
function called(node: AjvNode): WalkCheck {
  return (located, walk) => {
    const { pathStart, firstError, isTrial, allErrors, propertyName } = walk;
    const { value } = located;
    walk.pathStart = "#";
    walk.firstError = walk.errors.length;
    walk.isTrial = false;
    walk.propertyName = undefined;
    if (node.effects !== Effect.None) walk.allErrors = Boolean(walk.options.allErrors);
    const valid = walk.marking(walk.watching(node.check), located);
    walk.pathStart = pathStart;
    walk.firstError = firstError;
    walk.isTrial = isTrial;
    walk.allErrors = allErrors;
    walk.propertyName = propertyName;
    walk.hasEnded = false;
    // The data keeps what the target coerced, but the keywords beside the reference do not see it.
    located.value = value;
    return valid;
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
