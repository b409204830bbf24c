// Most values of a wrong type or out of range, and many that are not listed, get no hint of their own. Their issues at one
// place differ only by the value, so all the rest is worked out once.

import type { Display } from "../../errors/display.js";
import type { StandardParams } from "../../errors/issue.js";
import { isUsualScalar } from "../../errors/params.js";
import { DEFAULT_MESSAGES, type MessageFunction } from "../../locales/catalogue.js";
import type { Declarations } from "../../program/declarations.js";
import { mayBeItem, typesWanted, withoutQuotes } from "../choose/cures.js";
import { otherForms } from "../search/near-values.js";
import { objectShape } from "../search/object-shape.js";
import { type Params, paramsOf, type Violation } from "../unit.js";

export interface UsualIssue {
  /** Whether this value is sure to get no hint but the shape of the object that is wanted. */
  fits(value: unknown, params: object): boolean;
  params(own: object): object;
  message(value: unknown): string;
}

/** Stands for the value in a message. Every other text that a message quotes is escaped, and so cannot hold it. */
const FOUND = "\0";
const always = (): boolean => true;

/** Whether text starts with a letter that no JSON starts with. That spares it two patterns. */
function isWord(text: string): boolean {
  const first = text.charAt(0);
  return (
    first >= "A" && first <= "z" && first !== "[" && first !== "t" && first !== "f" && first !== "n"
  );
}

/** @param found Any one of the violations at this place. */
export function usualIssueAt(
  declarations: Declarations,
  found: Violation,
  display: Display,
): UsualIssue {
  const { keyword } = found;
  const { allowed, accepted, reason } = paramsOf(found);
  const mayWrap = (typesWanted(found) ?? [...declarations.types]).includes("array");
  const { members, entries } = objectShape(found, FOUND, declarations) ?? {};
  // A value that some member lists puts that member first.
  const listed = members ? declarations.anyPart.values : undefined;
  const marking = {
    ...display,
    value: (value: unknown): string => (value === FOUND ? FOUND : display.value(value)),
  };
  const sentence = DEFAULT_MESSAGES.get(keyword) as MessageFunction;
  const marked = { ...found.params, found: FOUND, foundClass: undefined, members, entries };
  const [start, end] = sentence(marked as never, marking).split(FOUND);
  const isKnown =
    keyword !== "pattern" &&
    accepted === undefined &&
    end !== undefined &&
    /^[ -~]{0,200}$/.test(reason ?? "");
  const hasCures = keyword === "type" || keyword === "enum" || keyword === "const";
  return {
    fits(value, own) {
      if (!hasCures)
        return (
          isKnown &&
          isUsualScalar(value) &&
          (keyword !== "format" || (own as Params).reason === reason)
        );
      if (!isKnown || (mayWrap && mayBeItem(value)) || listed?.has(value)) return false;
      if (typeof value === "string")
        return (
          allowed === undefined &&
          (isWord(value) || withoutQuotes(value, always, true) === undefined)
        );
      return isUsualScalar(value) && !(allowed && otherForms(value, allowed).length > 0);
    },
    params(own) {
      if (!members && !entries) return own;
      // A literal has its shape at once, where a spread would grow it.
      const { expected, foundType, found: value } = own as StandardParams["type"];
      return members
        ? { expected, foundType, found: value, members: members.slice() }
        : { expected, foundType, found: value, entries };
    },
    message: (value) => start + display.value(value) + end,
  };
}
