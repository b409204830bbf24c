import { display } from "../../errors/display.js";
import { builtInFormatNames } from "../../formats/table.js";
import { append } from "../../json/collections.js";
import { valueAt } from "../../json/pointer.js";
import { reachable } from "../../program/graph.js";
import { locationOf } from "../../program/place.js";
import { Role } from "../../program/role.js";
import { following } from "../../program/subschemas.js";
import { type ResolvedSchema, Validator } from "../../validator.js";
import { NUMBER_FORMAT } from "../lint/keywords.js";
import { usedBy } from "../walk.js";

/** These say what a value is for, and have nothing to check. */
const DESCRIPTIVE = /^(?:password|binary|double)$/;

/**
 * For each `format` that these validators will not check, the first schema that has it, and a warning.
 *
 * @param option How the caller turns the checks on.
 */
export function uncheckedFormats(
  validators: readonly Validator[],
  option: string,
): [ResolvedSchema, string][] {
  const asking = validators.filter((each) => Validator.settingsOf(each).assertFormat !== false);
  const roots = asking.map((each) => Validator.engineOf(each).program.root);
  const checked = reachable(roots, following(Role.Applied))
    .filter(({ steps }) => steps.some(({ keyword }) => keyword === "format"))
    .map(({ place }) => locationOf(place));
  const isChecked = new Set(checked);
  const places = new Map<string, ResolvedSchema[]>();
  for (const schema of usedBy(asking.map(({ schema }) => schema))) {
    const name = valueAt(schema.keywords, ["format"]);
    if (typeof name !== "string" || DESCRIPTIVE.test(name) || NUMBER_FORMAT.test(name)) continue;
    if (!isChecked.has(schema.location)) append(places, name, schema);
  }
  return [...places].map(([name, [first, ...others]]) => {
    const cure = builtInFormatNames().includes(name)
      ? `to check it, use ${option}`
      : "it is not known";
    const more = others.length > 0 ? `, here and in ${others.length} more` : "";
    return [
      first as ResolvedSchema,
      `the format ${display.value(name)} will not be checked${more}; ${cure}`,
    ];
  });
}
