// The `errorMessage` keyword, as users of ajv-errors write it.
import { getMember, isObject } from "../json/members.js";
import { type Key, parsePointer, valueAt } from "../json/pointer.js";
import { escapeControls } from "../json/strings.js";
import { display } from "./display.js";
import type { Place } from "./place.js";

function asText(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

function messagesAt(place: Place): unknown {
  const { value } = place.unit.site.schema.node;
  return isObject(value) ? getMember(value, "errorMessage") : undefined;
}

/** The schema's words for the keyword at `place`; for `required`, perhaps by the missing name. */
export function ownOverride(place: Place): string | undefined {
  const { site, fault } = place.unit;
  const { keyword } = site;
  const wording = keyword === undefined ? undefined : valueAt(messagesAt(place), [keyword]);
  return asText(wording) ?? asText(valueAt(wording, [valueAt(fault?.params, ["missing"]) as Key]));
}

/** The words for a failure at `place`, from the nearest schema that has any, and where that is. */
export function nearestOverride(place: Place): [string, Place] | undefined {
  let key: Key | undefined;
  for (let outer: Place | undefined = place; outer !== undefined; outer = outer.parent) {
    const messages = messagesAt(outer);
    const wording =
      outer.unit.site.keyword !== undefined
        ? ownOverride(outer)
        : (asText(messages) ??
          (key === undefined
            ? undefined
            : asText(valueAt(messages, [typeof key === "number" ? "items" : "properties", key]))) ??
          asText(valueAt(messages, ["_"])));
    if (wording !== undefined) return [wording, outer];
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
