import { keyword } from "./definition.js";

export const $ref = keyword({ lower: (uri, lowering) => lowering.reference(uri, false) });

export const $dynamicRef = keyword({ lower: (uri, lowering) => lowering.reference(uri, true) });

/** A `$dynamicRef` to the anchor with the empty name, which is what `$recursiveAnchor` declares. */
export const $recursiveRef = $dynamicRef;
