// Browsers get this as `#proof`, to keep their bundle small. What `estimate.ts` cannot clear stays on the DFA.
import type { isQuick as prove } from "./proof.js";

export const isQuick: typeof prove = () => false;
