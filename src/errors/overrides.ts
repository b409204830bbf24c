// The `errorMessage` keyword, as users of ajv-errors write it.
import { type Key, parsePointer, valueAt } from "../json/pointer.js";
import { escapeControls } from "../json/strings.js";
import { display } from "./display.js";
import type { Place } from "./place.js";

function asText(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

/** The schema's words for the keyword at `place`; for `required`, perhaps by the missing name. */
export function ownOverride({ unit }: Place): string | undefined {
  const { keyword, errorMessage } = unit.site;
  if (keyword === undefined || errorMessage === undefined) return undefined;
  const wording = valueAt(errorMessage, [keyword]);
  const missing = valueAt(unit.fault?.params, ["missing"]);
  return asText(wording) ?? asText(valueAt(wording, [String(missing)]));
}

/** A schema's words for any failure beneath it. @param key The part of its value that failed. */
function generalOverride(errorMessage: unknown, key: Key | undefined): string | undefined {
  const section = typeof key === "number" ? "items" : "properties";
  const forPart = key === undefined ? undefined : valueAt(errorMessage, [section, key]);
  return asText(errorMessage) ?? asText(forPart) ?? asText(valueAt(errorMessage, ["_"]));
}

/** The words for a failure at `place`, from the nearest schema that has any, and where that is. */
export function nearestOverride(place: Place): [string, Place] | undefined {
  let key: Key | undefined;
  for (let outer: Place | undefined = place; outer !== undefined; outer = outer.parent) {
    const { keyword, errorMessage } = outer.unit.site;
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
  place: Place,
  data: { root: unknown } | undefined,
): string {
  const filled = wording.replace(/\$\{(\d*)([^{}]*)\}/g, (whole, up: string, pointer: string) => {
    const start = up === "" ? [] : place.path.slice(0, Math.max(0, place.path.length - Number(up)));
    if (pointer === "#" && up !== "") return display.value(start.at(-1));
    const steps = parsePointer(pointer);
    if (steps === undefined) return whole;
    return data === undefined ? "…" : display.value(valueAt(data.root, [...start, ...steps]));
  });
  return escapeControls(filled);
}
