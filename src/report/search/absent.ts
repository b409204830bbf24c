// In place of `index.ts` in a browser's bundle.

import type * as searches from "./index.js";

export const withFarMoves: typeof searches.withFarMoves = (near) => near;
export const addSearchedHints: typeof searches.addSearchedHints = () => {};
