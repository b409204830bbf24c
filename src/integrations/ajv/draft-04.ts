import { AjvCore } from "./core.js";
import { DRAFT_4 } from "./drafts.js";
import type { AjvClass, AjvInstance } from "./types/classes.js";

export * from "./exports.js";

/** In place of `ajv-draft-04`. */
export const Ajv = class Ajv extends AjvCore {
  static override readonly draft = DRAFT_4;
  static readonly default = this;
} as unknown as AjvClass;
export type Ajv = AjvInstance;
/** An ES module that imports Ajv names the instance's type as a member of the import. */
export declare namespace Ajv {
  type Self = AjvInstance;

  export type { Self as default, Self as Ajv };
}

export default Ajv;
