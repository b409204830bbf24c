// The `errorMessage` keyword, as users of ajv-errors write it.

import { display } from "../../errors/display.js";
import { type Key, parsePointer, valueAt } from "../../json/pointer.js";
import { escapeControls } from "../../json/strings.js";
import type { LocatedUnit } from "../unit.js";

function asText(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

/** The schema's words for the keyword at `located`; for `required`, perhaps by the missing name. */
export function ownOverride({ unit }: LocatedUnit): string | undefined {
  const { keyword, errorMessage } = unit.location;
  if (keyword === undefined || errorMessage === undefined) return undefined;
  const wording = valueAt(errorMessage, [keyword]);
  const missing = valueAt(unit.violation?.params, ["missing"]);
  return asText(wording) ?? asText(valueAt(wording, [String(missing)]));
}

/** A schema's words for any failure beneath it. @param key The part of its value that failed. */
function generalOverride(errorMessage: unknown, key: Key | undefined): string | undefined {
  const section = typeof key === "number" ? "items" : "properties";
  const forPart = key === undefined ? undefined : valueAt(errorMessage, [section, key]);
  return asText(errorMessage) ?? asText(forPart) ?? asText(valueAt(errorMessage, ["_"]));
}

/** The words for a failure at `located`, from the nearest schema that has any, and where that is. */
export function nearestOverride(located: LocatedUnit): [string, LocatedUnit] | undefined {
  let key: Key | undefined;
  for (let outer: LocatedUnit | undefined = located; outer !== undefined; outer = outer.parent) {
    const { keyword, errorMessage } = outer.unit.location;
    if (errorMessage !== undefined) {
      const wording =
        keyword === undefined ? generalOverride(errorMessage, key) : ownOverride(outer);
      if (wording !== undefined) return [wording, outer];
    }
    key = outer.unit.key ?? key;
  }
  return undefined;
}

/** Fills in `${/pointer}` and `${0/relative/pointer}` from the data; without data, with "…". */
export function interpolate(
  wording: string,
  located: LocatedUnit,
  data: { root: unknown } | undefined,
): string {
  const filled = wording.replace(/\$\{(\d*)([^{}]*)\}/g, (whole, up: string, pointer: string) => {
    const start =
      up === "" ? [] : located.path.slice(0, Math.max(0, located.path.length - Number(up)));
    if (pointer === "#" && up !== "") return display.value(start.at(-1));
    const steps = parsePointer(pointer);
    if (steps === undefined) return whole;
    return data === undefined ? "…" : display.value(valueAt(data.root, [...start, ...steps]));
  });
  return escapeControls(filled);
}
