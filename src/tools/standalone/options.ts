import type { Settings } from "../../compilation/settings.js";
import { checked, optionsOf } from "../../errors/arguments.js";
import type { Messages } from "../../locales/catalogue.js";
import { NORMALIZE_OPTIONS, type NormalizeOptions } from "../../normalize/options.js";
import { LOCALES, type LocaleName } from "./messages.js";

export type EditOptions = Pick<
  NormalizeOptions,
  "defaults" | "coerce" | "numbers" | "strip" | "inPlace"
>;

/** The options of `standalone`. */
export interface StandaloneOptions {
  /** The edits that the module's `validate` makes first, as `validator.normalizer` would. */
  normalize?: EditOptions | undefined;
  /** The locale of its messages, such as `"de"` or `"form/en"`; or that locale's catalogue. Default `"en"`. */
  messages?: LocaleName | Messages | undefined;
}

/** The options, checked, with the locale by its name. */
interface ModuleSettings {
  readonly normalize: EditOptions | undefined;
  readonly locale: LocaleName;
}

const NAMES = Object.keys(LOCALES) as LocaleName[];

/** Why each of a normaliser's other options cannot be written out, and what to do. */
const UNWRITABLE = {
  refine: "a function cannot be written out; call it on the value that validate returns",
  context: "it is only for functions of your own, which a module cannot hold",
  messages: 'name the locale beside "normalize", as in { messages: "form/en" }',
};

/** Without `messages`, a validator that was compiled with one of the locales keeps it. */
export function moduleSettings(
  given: StandaloneOptions | number,
  compiled?: Settings,
): ModuleSettings {
  const { normalize, messages } = optionsOf(
    given,
    { normalize: "object?", messages: "any" },
    "standalone",
  );
  for (const [name, reason] of Object.entries(UNWRITABLE))
    if (normalize && Reflect.get(normalize, name) !== undefined)
      throw new TypeError(`normalize: "${name}" cannot go into a standalone module: ${reason}`);
  const locale =
    messages === undefined
      ? (NAMES.find((name) => LOCALES[name][0].type === compiled?.messages.get("type")) ?? "en")
      : NAMES.find((name) => messages === name || messages === LOCALES[name][0]);
  if (locale === undefined)
    throw new TypeError(
      `standalone: "messages" must be one of ${NAMES.join(", ")}; give a catalogue of your own to the module's validate`,
    );
  return { normalize: normalize && checked(normalize, NORMALIZE_OPTIONS, "normalize"), locale };
}
