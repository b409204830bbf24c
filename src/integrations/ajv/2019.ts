import { AjvCore } from "./core.js";
import { DRAFT_2019 } from "./drafts.js";
import type { AjvClass, Instance } from "./types/classes.js";

export * from "./exports.js";

/** In place of `ajv/dist/2019`. */
export const Ajv2019 = class Ajv2019 extends AjvCore {
  static override readonly draft = DRAFT_2019;
  static readonly default = this;
} as unknown as AjvClass;
export type Ajv2019 = Instance;

export default Ajv2019;
