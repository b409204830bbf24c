// IDNA 2008: which labels are valid (RFC 5891 and 5892), and the Bidi rule (RFC 5893).
import { lazyPattern } from "./lazy-pattern.js";
import * as unicode from "./unicode.generated.js";

/** The derivation of RFC 5892, section 3, on the engine's own Unicode data. */
const LETTER_OR_DIGIT = /* @__PURE__ */ lazyPattern(
  "[\\p{Ll}\\p{Lu}\\p{Lo}\\p{Nd}\\p{Lm}\\p{Mn}\\p{Mc}-]",
);
const UNSTABLE_OR_IGNORABLE = /* @__PURE__ */ lazyPattern("[\\p{CWKCF}\\p{DI}]");
/** Three blocks of symbols (section 2.4), and the old Hangul jamo (2.9). */
const EXCLUDED = /[\u{1d100}-\u{1d24f}\u1100-\u11ff\ua960-\ua97f\ud7b0-\ud7ff]|[\u20d0-\u20ff]/u;
/** The exceptions of section 2.6. */
const ALLOWED_ANYWAY = /[\xdf\u03c2\u06fd\u06fe\u0f0b\u3007]/;
const REFUSED_ANYWAY = /[\u0640\u07fa\u3031-\u3035\u303b]|\u302e|\u302f/;

/** Whether a code point is in a table of the distances between the bounds of ranges. */
function within(table: readonly number[], character: string): boolean {
  let rest = character.codePointAt(0) ?? -1;
  let index = 0;
  for (; index < table.length && rest >= (table[index] as number); index++)
    rest -= table[index] as number;
  return index % 2 === 1;
}

/** Canonical ordering tells: a mark of class 9 goes after one of class 8, and before one of 10. */
function isVirama(character: string): boolean {
  const reorders = (pair: string): boolean => pair.normalize("NFD") !== pair;
  return !reorders(character) && reorders(`${character}\u3099`) && reorders(`\u05b0${character}`);
}

/** Whether the nearest character that is not transparent to joining is in `table`. */
function joins(neighbours: string[], table: readonly number[]): boolean {
  return within(table, neighbours.find((character) => !/[\p{Mn}\p{Me}]/u.test(character)) ?? "");
}

/** The contextual rules of appendix A; `undefined` for a character that has none. */
function fitsContext(label: string[], index: number): boolean | undefined {
  const before = label[index - 1] ?? "";
  const after = label[index + 1] ?? "";
  switch (label[index]) {
    case "\u200c":
      return (
        isVirama(before) ||
        (joins(label.slice(0, index).reverse(), unicode.JOINS_NEXT) &&
          joins(label.slice(index + 1), unicode.JOINS_PREVIOUS))
      );
    case "\u200d":
      return isVirama(before);
    case "\xb7":
      return before === "l" && after === "l";
    case "\u0375":
      return /\p{sc=Greek}/u.test(after);
    case "\u05f3":
    case "\u05f4":
      return /\p{sc=Hebrew}/u.test(before);
    case "\u30fb":
      return /[\p{sc=Hira}\p{sc=Kana}\p{sc=Han}]/u.test(label.join(""));
    default:
      return undefined;
  }
}

function isAllowed(character: string): boolean {
  if (ALLOWED_ANYWAY.test(character)) return true;
  const refusals = [REFUSED_ANYWAY, UNSTABLE_OR_IGNORABLE(), EXCLUDED];
  return LETTER_OR_DIGIT().test(character) && !refusals.some((refused) => refused.test(character));
}

export function checkUnicodeLabel(label: string): true | string {
  if (label.normalize("NFC") !== label) return "a label is not in Unicode form NFC";
  if (/^-|-$|^..--/u.test(label)) return "a label has a hyphen where none may be";
  if (/^\p{M}/u.test(label)) return "a label starts with a combining mark";
  if (/[\u0660-\u0669]/.test(label) && /[\u06f0-\u06f9]/.test(label))
    return "a label mixes sets of digits";
  const characters = [...label];
  const refused = characters.find(
    (each, index) => !(fitsContext(characters, index) ?? isAllowed(each)),
  );
  return refused === undefined || `${JSON.stringify(refused)} is not allowed there`;
}

/** One letter for a character's Bidi class: R (and AL), A (AN), E (EN), M (NSM), N (neutral), L. */
function direction(character: string): string {
  if (/[\u0660-\u0669\u{10d30}-\u{10d39}\u{10d40}-\u{10d49}]/u.test(character)) return "A";
  if (/[\d\u06f0-\u06f9]/.test(character)) return "E";
  if (within(unicode.NEUTRAL, character)) return "N";
  if (/\p{Mn}/u.test(character)) return within(unicode.LEFT_TO_RIGHT_MARKS, character) ? "L" : "M";
  return within(unicode.RIGHT_TO_LEFT, character) ? "R" : "L";
}

/** If any label is written right to left, all must meet the six conditions of RFC 5893. */
export function meetsBidiRule(labels: readonly string[]): boolean {
  const classes = labels.map((label) => Array.from(label, direction).join(""));
  if (!classes.some((label) => /[RA]/.test(label))) return true;
  return classes.every(
    (label) => /^(?:L[LENM]*|R[RENM]*|R[RANM]*)$/.test(label) && !/NM*$/.test(label),
  );
}
