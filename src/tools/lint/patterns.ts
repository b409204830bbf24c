// Patterns that do not mean what their author meant, or that other validators cannot run.
import { display, visible } from "../../errors/display.js";
import { getOrAdd } from "../../json/collections.js";
import { cureFor, translate } from "../../patterns/foreign.js";
import { compilePattern, patternFault, type RegExpEngine } from "../../patterns/pattern.js";
import { type Expression, parseExpression, type Term, TermKind } from "../../patterns/syntax.js";
import type { ResolvedSchema } from "../../validator.js";
import { patternsOf } from "../reading.js";
import { slowPump } from "./backtracking.js";
import { type Finding, finding, type LintRule } from "./finding.js";

/** A rule, and what to say after "the pattern …". */
type Fault = readonly [LintRule, string];

/** A check of each schema's patterns, which looks at a pattern once, however often it is written. */
export function patternChecker(regExp: RegExpEngine): (schema: ResolvedSchema) => Finding[] {
  const known = new Map<string, Fault[]>();
  return (schema) =>
    patternsOf(schema).flatMap(([source, steps]) =>
      getOrAdd(known, source, () => [...faultsOf(source, regExp)]).map(([rule, text]) =>
        finding(rule, schema, steps, `the pattern ${display.value(source)} ${text}`),
      ),
    );
}

function* faultsOf(source: string, regExp: RegExpEngine): Generator<Fault> {
  if (isLiteral(source))
    yield ["slashed-pattern", "must match its slashes and flags as text; leave them out"];
  if (withoutClasses(source).includes("\b")) {
    const cure = 'for a word boundary, write "\\\\b" in JSON';
    yield ["backspace-in-pattern", `has a backspace character; ${cure}`];
  }
  // A user's engine has its own syntax and its own speed.
  if (regExp !== undefined || patternFault(source, regExp) !== undefined) return;
  const expression = compilePattern(source, regExp).expression as Expression;
  yield* syntaxFaults(source, expression);
  const tree = parseExpression(expression);
  if (tree === undefined) {
    const cure = "list the cases instead, or bound the text with maxLength";
    yield [
      "back-reference",
      `has a back-reference, so its time is not linear in the text; ${cure}`,
    ];
    return;
  }
  if (isHalfAnchored(tree)) {
    const cure = "to anchor them all, write ^(?:…)$ around them";
    yield ["half-anchored-pattern", `has ^ on its first branch alone, and $ on its last; ${cure}`];
  }
  const pump = slowPump(tree);
  if (pump !== undefined) {
    const { start, piece, end } = pump;
    const text = [
      start && display.value(start),
      `${display.value(piece)} many times`,
      end && display.value(end),
    ];
    const cure = "let its repeated parts match a text in only one way";
    yield [
      "slow-pattern",
      `can hang a validator that backtracks, such as Ajv, on ${text.filter(Boolean).join(", then ")}; ${cure}`,
    ];
  }
}

const ESCAPE_OR_CLASS = /\\u\{\w+\}|\\x\w\w|\\.|\[(?:\\.|[^\\\]])*\]?/gs;

const withoutClasses = (source: string): string =>
  source.replace(ESCAPE_OR_CLASS, (part) => (part[0] === "[" ? "" : part));

/** For escapes of other languages, which JavaScript reads as their letter. */
const CURES = new Map([
  ["\\H", "[^0-9A-Fa-f] or [^ \\t]"],
  ["\\R", "(?:\\r\\n|[\\n\\r])"],
  ["\\U", "\\u{…}"],
  ["\\G", "^"],
  ["\\e", "\\x1b"],
]);

/** A longer pattern is not quoted as a cure. */
const LONGEST_CURE = 200;

function* syntaxFaults(source: string, expression: Expression): Generator<Fault> {
  const bare = source.match(ESCAPE_OR_CLASS)?.find((part) => /^\[:[a-z]{4,}:\]$/.test(part));
  if (isStandard(source)) {
    const set = bare && translate(`[${bare}]`);
    if (set && set.unread.size === 0)
      yield [
        "misread-pattern",
        `has ${bare}, which takes only a colon and those letters; write ${set.source}`,
      ];
    return;
  }
  const { unread } = translate(source);
  for (const part of unread) {
    const cure = `in its place, write ${CURES.get(part) ?? cureFor(part)}`;
    yield ["misread-pattern", `has ${visible(part)}, which is read as plain text; ${cure}`];
  }
  if (unread.size === 0) {
    const problem = "is not JavaScript's syntax with the u flag, so Ajv and others refuse it";
    yield ["unportable-pattern", `${problem}; ${standardSpelling(expression)}`];
  }
}

function isStandard(source: string): boolean {
  try {
    return Boolean(new RegExp(source, "u"));
  } catch {
    return false;
  }
}

function standardSpelling(expression: Expression): string {
  if (!expression.flags.includes("u"))
    return "escape only what has a meaning, and repeat no lookahead";
  if (!(expression instanceof RegExp) || expression.flags !== "u")
    return "in place of flags, write [Aa] for i, [\\s\\S] for s, and (?<=^|\\n) or (?=\\n|$) for m";
  const cure = JSON.stringify(withPlainPunctuation(expression.source));
  return cure.length <= LONGEST_CURE
    ? `write ${visible(cure)}`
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

/** As `^a|b$`. Not `^ | $`, which looks for the same thing at either end. */
function isHalfAnchored(term: Term): boolean {
  if (term.kind !== TermKind.Group) return false;
  const [first = [], last = []] = [term.branches[0], term.branches.at(-1)];
  if (first === last) return first.length === 1 && isHalfAnchored(first[0] as Term);
  const has = (terms: readonly Term[], isEnd: boolean): boolean => {
    const outer = terms.at(isEnd ? -1 : 0);
    if (outer?.kind === TermKind.Group) return outer.branches.some((inner) => has(inner, isEnd));
    return outer?.kind === TermKind.Edge && outer.isEnd === isEnd;
  };
  const isSame = JSON.stringify(first.slice(1)) === JSON.stringify(last.slice(0, -1));
  return has(first, false) && has(last, true) && !has(first, true) && !has(last, false) && !isSame;
}

/** Slashes around a pattern may also be those of a path. An anchor inside them, or a flag, tells. */
const LITERAL = /^\/(?:\^.*\/[dgimsuvy]*|.*[^\\]\$\/[dgimsuvy]*|.+\/(?:i|g|gi|ig|gm|im|iu|gim))$/s;

/** So does a class or a count where a path would have a name: no word stands between the slashes. */
function isLiteral(source: string): boolean {
  const body = /^\/(.+)\/$/s.exec(source)?.[1] ?? "";
  const text = body.replace(/\\[pP]\{.*?\}|\\.|\[(?:\\.|[^\\\]])*\]|\{[\d,]+\}/gs, "");
  const isSegment = /\[\^[^\]]*\//.test(body) || /[\p{L}/]/u.test(text);
  return LITERAL.test(source) || (!isSegment && /\[|\\[dwsp]|\{\d/i.test(body));
}
