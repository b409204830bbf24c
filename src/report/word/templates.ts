// Reads the texts in an `errorMessage`, and fills them in.

import { cut, display } from "../../errors/display.js";
import { type Key, parsePointer, valueAt } from "../../json/pointer.js";
import { escapeControls } from "../../json/strings.js";

/** Of a message that a schema or a user's check wrote. */
export const LONGEST_TEXT = 400;

export function asText(value: unknown): string | undefined {
  return typeof value === "string" ? value : undefined;
}

export function generalTemplate(errorMessage: unknown): string | undefined {
  return asText(errorMessage) ?? asText(valueAt(errorMessage, ["_"]));
}

/** The words for a keyword; perhaps by the name that is missing, or that has dependencies. */
export function wordsForKeyword(
  errorMessage: unknown,
  keyword: string,
  params: unknown,
): string | undefined {
  const wording = valueAt(errorMessage, [keyword]);
  const name = valueAt(params, [keyword.startsWith("dependen") ? "present" : "missing"]);
  return asText(wording) ?? asText(valueAt(wording, [String(name)]));
}

export function wordsForPart(errorMessage: unknown, key: Key | undefined): string | undefined {
  const section = typeof key === "number" ? "items" : "properties";
  return key === undefined ? key : asText(valueAt(errorMessage, [section, key]));
}

/**
 * The words that a missing member's own schemas have for its absence: those for `required`, unless
 * they require members themselves; and failing those, perhaps their general words.
 */
export function wordsForAbsence(
  wordings: readonly unknown[],
  hasRequired: boolean,
  takesGeneral: boolean,
): string | undefined {
  const own = hasRequired ? [] : wordings.map((each) => asText(valueAt(each, ["required"])));
  const general = takesGeneral ? wordings.map(generalTemplate) : [];
  // There is no value for general words to quote.
  return own.find(Boolean) ?? general.find((each) => each && !each.includes("${"));
}

/** Fills in `${/pointer}` and `${0/relative/pointer}` from the data; a value that is omitted, with "…". */
export function interpolate(
  template: string,
  owner: { readonly path: readonly Key[]; readonly value: unknown },
  data: unknown,
  omits: (path: readonly Key[], value: unknown) => boolean,
): string {
  // It is cut first too, so that a huge template costs no more than a long one.
  const filled = cut(template, LONGEST_TEXT * 2).replace(
    /\$\{(\d*)([^{}]*)\}/g,
    (whole, up: string, pointer: string) => {
      const start =
        up === "" ? [] : owner.path.slice(0, Math.max(0, owner.path.length - Number(up)));
      if (pointer === "#" && up !== "") return display.value(start.at(-1));
      const steps = parsePointer(pointer);
      if (steps === undefined) return whole;
      const path = [...start, ...steps];
      // Under `propertyNames`, the value at hand is a name.
      const value = up === "0" ? valueAt(owner.value, steps) : valueAt(data, path);
      return omits(path, value) ? "…" : display.value(value);
    },
  );
  return cut(cut(filled, LONGEST_TEXT).replace(/[^\n\t]+/g, escapeControls), LONGEST_TEXT);
}
