import type { generateSchema as real } from "./generate.js";

/** For the hosts that have no files. */
export const generateSchema: typeof real = () =>
  Promise.reject(new Error("fromTypes reads files, and so needs Node.js"));
