import { AjvCore } from "./core.js";
import { DRAFT_2020 } from "./drafts.js";
import type { AjvClass, Instance } from "./types/classes.js";

export * from "./exports.js";

/** In place of `ajv/dist/2020`. */
export const Ajv2020 = class Ajv2020 extends AjvCore {
  static override readonly draft = DRAFT_2020;
  static readonly default = this;
} as unknown as AjvClass;
export type Ajv2020 = Instance;

export default Ajv2020;
