import { AjvCore } from "./core.js";
import { DRAFT_7 } from "./drafts.js";
import type { AjvClass, Instance } from "./types/classes.js";

export * from "./exports.js";

/** In place of `ajv`: draft 7. */
export const Ajv = class Ajv extends AjvCore {
  static override readonly draft = DRAFT_7;
  static readonly default = this;
} as unknown as AjvClass;
export type Ajv = Instance;

export default Ajv;
