// The slips behind JSON's syntax errors, in terms of what a person typed.

/** How far to each side of an error its cause is looked for. */
const NEARBY = 200;

/** What the reader expected, the text before the error, the text from it on, and the cure. */
const SLIPS: readonly [expected: RegExp, before: RegExp, after: RegExp, cure: string][] = [
  [/a value|a name/, /$/, /^'/, "use double quotes"],
  [/a value|a name/, /$/, /^[\u2018\u2019\u201c\u201d]/, 'this quote is typographic; use "'],
  [/a value|a name|","/, /$/, /^#/, "# does not start a comment here"],
  [/a value|a name/, /,\s*$/, /^,/, "there is a comma too many"],
  [/a value/, /$/, /^(?:True|TRUE)\b/, "write true"],
  [/a value/, /$/, /^(?:False|FALSE)\b/, "write false"],
  [/a value/, /$/, /^(?:None|NULL|Null|nil|undefined)\b/, "write null, or leave it out"],
  [/a value/, /:\s*$/, /^[a-z^~*@/]/i, "if it is text, put it in double quotes"],
  [/escape/, /$/, /^\\(?!')/, "for a backslash, write \\\\"],
  [
    /closing quote/,
    /$/,
    /^[\r\n]/,
    "close the text on this line, and write \\n for a line break in it",
  ],
  [/closing quote/, /$/, /^\t/, "write \\t for a tab"],
  [/","/, /\d$/, /^\.\d/, "if it is text, such as a version, put it in double quotes"],
  [/","/, /[\s:,[-]0$/, /^\d/, "a number cannot start with 0"],
  [/"," or "\]"/, /"\s*$/, /^:/, "names go between { and }, and this is between [ and ]"],
  [/","/, /"$/, /^[^\s,:;\]}][^\n]*"/, 'if the quote before it is part of the text, write \\"'],
  [/","/, /\s$/, /^(?:["[{\d-]|true|false|null)/, "a comma is missing before it"],
  [/","/, /$/, /^\s*$/, "a bracket is left open above, or the file is cut short"],
  [/the end/, /$/, /^(?:[\]}]|,\s*\S)/, "there is a closing bracket too many, here or above"],
];

/** The cure for an error at `offset`, if it is a slip that people often make. */
export function cureForSlip(reason: string, text: string, offset: number): string | undefined {
  const [expected = ""] = reason.split(", found");
  const before = text.slice(Math.max(0, offset - NEARBY), offset);
  const after = text.slice(offset, offset + NEARBY);
  return SLIPS.find(
    (slip) => slip[0].test(expected) && slip[1].test(before) && slip[2].test(after),
  )?.[3];
}

/** A string, a bracket, or a line's start up to its first character. */
const LANDMARK = /"(?:[^"\\\n]|\\.){0,1000}"|[[\]{}]|\n[ \t]*(?=\S)/g;

/**
 * In text that ends with brackets open: the one whose lines end, by their indentation, before it is
 * closed; and where the first line is that is no longer its own.
 */
export function unclosedBracket(text: string): { open: number; next: number } | undefined {
  const open: { offset: number; indent: number; isIndented?: boolean }[] = [];
  let indent = 0;
  for (const { 0: mark, index } of text.matchAll(LANDMARK)) {
    if (mark === "{" || mark === "[") open.push({ offset: index, indent });
    if (mark === "}" || mark === "]") open.pop();
    if (!mark.startsWith("\n")) continue;
    indent = mark.length - 1;
    const [inner, next] = [open.at(-1), index + mark.length];
    if (inner === undefined) continue;
    inner.isIndented ??= indent > inner.indent;
    const hasEnded = /[\]}]/.test(text.charAt(next))
      ? indent < inner.indent
      : indent <= inner.indent;
    if (inner.isIndented && hasEnded) return { open: inner.offset, next };
  }
  return undefined;
}
