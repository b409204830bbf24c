// Patterns that do not mean what their author meant, or that other validators cannot run.
import { display } from "../../errors/display.js";
import { getOrAdd } from "../../json/collections.js";
import { patternIfValid, type RegExpEngine } from "../../patterns/pattern.js";
import { parseExpression, type Term, TermKind } from "../../patterns/syntax.js";
import type { ResolvedSchema } from "../../validator.js";
import { patternsOf } from "../reading.js";
import { slowPump } from "./backtracking.js";
import { type Finding, finding } from "./finding.js";
import { type PatternFault, syntaxFaults } from "./pattern-syntax.js";

/** A check of each schema's patterns, which looks at a pattern once, however often it is written. */
export function patternChecker(regExp: RegExpEngine): (schema: ResolvedSchema) => Finding[] {
  const known = new Map<string, PatternFault[]>();
  return (schema) =>
    patternsOf(schema).flatMap(([source, steps]) =>
      getOrAdd(known, source, () => [...faultsOf(source, regExp)]).map(([rule, text]) =>
        finding(rule, schema, steps, `the pattern ${display.value(source)} ${text}`),
      ),
    );
}

function* faultsOf(source: string, regExp: RegExpEngine): Generator<PatternFault> {
  if (isLiteral(source))
    yield ["slashed-pattern", "must match its slashes and flags as text; leave them out"];
  // A user's engine has its own syntax and its own speed.
  const expression = regExp ? undefined : patternIfValid(source, regExp)?.expression;
  if (expression === undefined) return;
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
