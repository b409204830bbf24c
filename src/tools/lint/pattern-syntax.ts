// The parts of a pattern that are read in a way its author hardly meant, or that other validators refuse.
import { visible } from "../../errors/display.js";
import { cureFor, translate } from "../../patterns/foreign.js";
import type { Expression } from "../../patterns/syntax.js";
import type { LintRule } from "./finding.js";

/** A rule, and what to say after "the pattern …". */
export type PatternFault = readonly [LintRule, string];

const ESCAPE_OR_CLASS = /\\[pPu]\{[\w=]+\}|\\x\w\w|\\u\w{4}|\\c\w|\\.|\[(?:\\.|[^\\\]])*\]?/gs;

/** For escapes of other languages, which JavaScript reads as their letter. */
const CURES = new Map([
  ["\\H", "[^0-9A-Fa-f] or [^ \\t]"],
  ["\\R", "(?:\\r\\n|[\\n\\r])"],
  ["\\U", "\\u{…}"],
  ["\\G", "^"],
  ["\\K", "nothing"],
  ["\\g", "the group's own pattern"],
  ["\\e", "\\x1b"],
]);

const FLAG_CURES = new Map([
  ["i", "write both cases, as in [Aa]"],
  ["s", "write [\\s\\S] for ."],
  ["m", "write (?<=^|\\n) for ^ and (?=\\n|$) for $"],
]);

/** A longer pattern is not quoted as a cure. */
const LONGEST_CURE = 200;

export function* syntaxFaults(source: string, expression: Expression): Generator<PatternFault> {
  const outsideClasses = source.replace(ESCAPE_OR_CLASS, (part) => (part[0] === "[" ? "" : part));
  if (outsideClasses.includes("\b")) {
    const cure = 'for a word boundary, write "\\\\b" in JSON';
    yield ["backspace-in-pattern", `has a backspace character; ${cure}`];
  }
  const isStandard = isValid(source);
  const misread = [...misreadParts(source, expression, isStandard)];
  for (const text of new Set(misread)) yield ["misread-pattern", `has ${visible(text)}`];
  if (!isStandard && misread.length === 0) {
    const problem = "is not JavaScript's syntax with the u flag, so Ajv and others refuse it";
    yield ["unportable-pattern", `${problem}; ${visible(standardSpelling(expression))}`];
  }
}

function* misreadParts(
  source: string,
  expression: Expression,
  isStandard: boolean,
): Generator<string> {
  for (const part of expression.source.match(ESCAPE_OR_CLASS) ?? []) {
    if (part === "[]") yield "[], which matches nothing; for a ] in a class, write \\]";
    if (/^\[.*&&\[/.test(part))
      yield "&&[, which is read as plain text; write (?!x)[a-z] for [a-z&&[^x]]";
    const posix = /^\[:[a-z]{4,}:\]$/.test(part) ? translate(`[${part}]`) : undefined;
    if (posix?.unread.size === 0)
      yield `${part}, which takes only a colon and those letters; write ${posix.source}`;
  }
  if (isStandard) return;
  const plain = (part: string, cure: string): string =>
    `${part}, which is read as plain text; in its place, write ${cure}`;
  for (const part of translate(source).unread) yield plain(part, CURES.get(part) ?? cureFor(part));
  for (const [count] of source.replace(ESCAPE_OR_CLASS, "x").matchAll(/\{ *\d+ *(?:, *\d* *)?\}/g))
    if (count.includes(" ")) yield plain(count, count.replaceAll(" ", ""));
}

function isValid(source: string): boolean {
  try {
    return Boolean(new RegExp(source, "u"));
  } catch {
    return false;
  }
}

function standardSpelling(expression: Expression): string {
  const { source, flags } = expression;
  if (!flags.includes("u")) {
    const isGroupReference = (part: string): boolean => /^\\[1-9k]/.test(part);
    const bad = source.match(ESCAPE_OR_CLASS)?.filter((part) => part[0] === "\\" && !isValid(part));
    const part = bad?.find((each) => !isGroupReference(each)) ?? bad?.[0];
    return part
      ? `correct ${part}, which means nothing here`
      : "repeat no anchor or lookahead, and escape only signs";
  }
  if (!(expression instanceof RegExp) || flags !== "u") {
    const inline = [...source.matchAll(/\(\?([ims]+)/g)].map(([, letters]) => letters);
    const cures = [...FLAG_CURES].filter(([flag]) => (flags + inline).includes(flag));
    return ["remove the flags", ...cures.map(([, cure]) => cure)].join(", and ");
  }
  const cure = JSON.stringify(withPlainPunctuation(source));
  return cure.length <= LONGEST_CURE
    ? `write ${cure}`
    : "escape only ^$\\.*+?()[]{}| and, in a class, -";
}

/** Reading a pattern turns its punctuation into codes, which a person would not write. */
function withPlainPunctuation(source: string, isInClass = false): string {
  return source.replace(isInClass ? /\\u\{\w+\}|\\x\w\w|\\./gs : ESCAPE_OR_CLASS, (part) => {
    if (part[0] === "[") return withPlainPunctuation(part, true);
    const code = /^\\(?:u\{|x)([2-7][\da-f])\}?$/.exec(part)?.[1];
    const character = code ? String.fromCharCode(parseInt(code, 16)) : part === "\\/" ? "/" : "";
    if (!/[ -/:-@[-`{-~]/.test(character)) return part;
    const hasMeaning = isInClass ? /[-\\\]^]/ : /[$(-+.?[-^{-}]/;
    return hasMeaning.test(character) ? `\\${character}` : character;
  });
}
