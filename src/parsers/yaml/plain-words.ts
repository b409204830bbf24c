// The parser's messages, in the words of someone who has not read YAML's specification.

const QUOTE_IT = "if it is text, put it in quotes";

/** The start of a message of the parser's, and what is said in its place. */
const WORDS: readonly [RegExp, string][] = [
  [
    /^Invalid escape sequence (\\.?).*/s,
    "in double quotes, $1 starts an escape that does not exist; use single quotes, or double the backslash",
  ],
  [/^Missing closing (.)quote/, "this $1 is never closed"],
  [
    /^Flow (?:sequence|map) .*end with a (.)/,
    "a bracket is left open here or above; it must end with a $1",
  ],
  [/^Missing , (?:or : )?between .*/, "a comma is missing before this"],
  [/^Missing space after : .*/, "put a space after the colon"],
  [/^(?:Unexpected , in|Unexpected empty item) .*/, "there is a comma too many"],
  [
    /^Block collections are not allowed .*/,
    `inside brackets, neither \`- \` nor a second colon may stand; ${QUOTE_IT}`,
  ],
  [
    /^Unexpected block-seq-ind on same line with key/,
    "a list cannot start on the line of its key; start the `- ` on the next line",
  ],
  [
    /^Block scalar header includes .*|^Not a YAML token.*/s,
    `after | or >, the text starts on the next line; if the sign is part of it, put it in quotes`,
  ],
  [
    /^Block scalar.*/s,
    "the lines of this text must be indented further than its key, and at least as far as the first",
  ],
  [/^Tabs are not .*/, "this line is indented with a tab; use spaces"],
  [/^Plain value cannot start with .*/, `a value cannot start with this sign; ${QUOTE_IT}`],
  [/^Comments must be separated .*/, "put a space before the #"],
  [/^Alias cannot be .*|^An alias node .*/, `* starts the name of an anchor; ${QUOTE_IT}`],
  [/^Anchor cannot be .*|^.* at most one anchor/, `& starts an anchor; ${QUOTE_IT}`],
  [
    /^(?:Could not resolve tag|Not a valid tag|The .* tag has|Verbatim tags|Tags and anchors|.* at most one tag).*/s,
    `a value cannot start with ! or & here; ${QUOTE_IT}`,
  ],
  [/^Anchors and tags must be after .*/, "an anchor or a tag goes after the `- `"],
  [/^Missing directives-end.*/, "after a line that starts with %, a line with --- must follow"],
  [/^Block collection cannot start .*/, "start the data on the line after the ---"],
  [
    /^All (?:mapping|sequence) items must start .*/,
    "this line does not line up with the others of its block",
  ],
  [
    /^(?:A block sequence may not|Sequence item without).*/,
    "items with a `- ` and names without one cannot stand in the same block",
  ],
  [
    /^(?:Implicit|Nested mappings).*/,
    "this line runs on into the next; check their indentation and their colons",
  ],
  [/^The : indicator .*/, "a key can be at most 1024 characters long"],
  [
    /^Unexpected .* at node end/,
    "nothing may follow a closing quote or bracket; if it is all one text, put quotes around the whole",
  ],
  [/^Maximum call stack .*/, "it is nested too deeply"],
];

export function inPlainWords(message: string): string {
  const [written, words] = WORDS.find(([each]) => each.test(message)) ?? [];
  return written && words
    ? message.replace(written, words)
    : "this cannot stand here; check the indentation, quotes and brackets before it";
}
