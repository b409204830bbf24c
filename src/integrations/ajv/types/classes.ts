// Plugins declare that they take Ajv's own class, which has private members, so no other class can
// match it. An instance here is therefore typed as both: as ours first, and as what they take.
import type { FormatsPlugin } from "ajv-formats";
import type { AjvCore } from "../core.js";
import type { Options } from "./options.js";

type TakenByPlugins = Parameters<FormatsPlugin>[0];

/** Where Ajv's types cannot be found, they are `any`, which would swallow ours. */
export type Instance = AjvCore & (0 extends 1 & TakenByPlugins ? unknown : TakenByPlugins);

export interface AjvClass extends Pick<typeof AjvCore, "ValidationError" | "MissingRefError"> {
  new (options?: Options): Instance;
  /** The class again, for programs that were written against Ajv's CommonJS exports. */
  readonly default: AjvClass;
}

/** A function that extends an instance. */
export interface Plugin<PluginOptions> {
  (ajv: Instance, options?: PluginOptions): Instance;
  [member: string]: unknown;
}
