import { AjvCore } from "./core.js";
import { DRAFT_2019 } from "./drafts.js";
import type { AjvClass, AjvInstance } from "./types/classes.js";

export * from "./exports.js";

/** In place of `ajv/dist/2019`. */
export const Ajv2019 = class Ajv2019 extends AjvCore {
  static override readonly draft = DRAFT_2019;
  static readonly default = this;
} as unknown as AjvClass;
export type Ajv2019 = AjvInstance;
/** An ES module that imports Ajv names the instance's type as a member of the import. */
export declare namespace Ajv2019 {
  type Self = AjvInstance;

  export type { Self as default, Self as Ajv2019 };
}

export default Ajv2019;
