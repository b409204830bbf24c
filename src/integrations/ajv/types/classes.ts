// Plugins declare that they take Ajv's own class, which has private members, so no other class can
// match it. An instance here is therefore typed as both: as ours first, and as what they take.
import type { FormatsPlugin } from "ajv-formats";
import type { AjvCore } from "../core.js";
import type { Options } from "./options.js";

type TakenByPlugins = Parameters<FormatsPlugin>[0];

/** Where Ajv's types cannot be found, they are `any`, which would swallow ours. */
export type Instance = AjvCore & (0 extends 1 & TakenByPlugins ? unknown : TakenByPlugins);

/** Options that were typed by Ajv, whose keywords expect the contexts of its code generator. */
type OptionsOfAjv = 0 extends 1 & TakenByPlugins
  ? never
  : Omit<Options, "keywords"> & Pick<TakenByPlugins["opts"], "keywords">;

/** The type of each entry point's class, which is cast to it for the reason above. */
export interface AjvClass extends Pick<typeof AjvCore, "ValidationError" | "MissingRefError"> {
  // By itself first, so that the functions in a literal get their parameters' types.
  new (options?: Options): Instance;
  new (options?: Options | OptionsOfAjv): Instance;
  /** The class again, for programs that were written against Ajv's CommonJS exports. */
  readonly default: AjvClass;
}

/** A function that extends an instance. */
export interface Plugin<PluginOptions> {
  (ajv: Instance, options?: PluginOptions): Instance;
  [member: string]: unknown;
}
