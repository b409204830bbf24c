// Plugins declare that they take Ajv's own class, which has private members, so no other class can
// match it. An instance here is therefore typed as both: as ours first, and as what they take.
// They return Ajv's class too, so that must pass for `AjvCore`: the build leaves the private
// members out of its declaration, and each public one is typed widely enough.
import type { FormatsPlugin } from "ajv-formats";
import type { AjvCore } from "../core.js";
import type { Options } from "./options.js";
import type { Untyped } from "./schemas.js";

type TakenByPlugins = Parameters<FormatsPlugin>[0];

/** Where Ajv's types cannot be found, they are `any`, which would swallow ours. */
type OfAjv = 0 extends 1 & TakenByPlugins ? unknown : TakenByPlugins;

/** An instance of any entry point's class. */
export type AjvInstance = AjvCore & OfAjv;

/** The type of each entry point's class, which is cast to it for the reason above. */
export interface AjvClass extends Pick<typeof AjvCore, "ValidationError" | "MissingRefError"> {
  new (options?: Options): AjvInstance;
  readonly prototype: AjvInstance;
  /** The class again, for programs that were written against Ajv's CommonJS exports. */
  readonly default: AjvClass;
}

/** The type of a method, so that a plugin that takes Ajv's own `Options` fits too. */
type PluginCall<PluginOptions> = {
  call(ajv: AjvInstance, options?: PluginOptions): AjvInstance;
}["call"];

/** A function that extends an instance. */
export interface Plugin<PluginOptions> extends PluginCall<PluginOptions> {
  [member: string]: Untyped;
}
