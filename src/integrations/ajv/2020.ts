import { AjvCore } from "./core.js";
import { DRAFT_2020 } from "./drafts.js";
import type { AjvClass, AjvInstance } from "./types/classes.js";

export * from "./exports.js";

/** In place of `ajv/dist/2020`. */
export const Ajv2020 = class Ajv2020 extends AjvCore {
  static override readonly draft = DRAFT_2020;
  static readonly default = this;
} as unknown as AjvClass;
export type Ajv2020 = AjvInstance;
/** An ES module that imports Ajv names the instance's type as a member of the import. */
export declare namespace Ajv2020 {
  type Self = AjvInstance;

  export type { Self as default, Self as Ajv2020 };
}

export default Ajv2020;
