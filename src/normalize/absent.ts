import type { generateEdit as real } from "./generated.js";

/** For the hosts that never generate code. */
export const generateEdit: typeof real = () => undefined;
