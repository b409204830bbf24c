// Stands in for `index.ts` where no code can be generated.
import type { explainerFor as present } from "./index.js";

export const explainerFor: typeof present = () => undefined;
