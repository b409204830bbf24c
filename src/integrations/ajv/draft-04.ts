import { AjvCore } from "./core.js";
import { DRAFT_4 } from "./drafts.js";
import type { AjvClass, Instance } from "./types/classes.js";

export * from "./exports.js";

/** In place of `ajv-draft-04`. */
export const Ajv = class Ajv extends AjvCore {
  static override readonly draft = DRAFT_4;
  static readonly default = this;
} as unknown as AjvClass;
export type Ajv = Instance;

export default Ajv;
