// A module cannot wait to see its texts, so it gets one matcher for each pattern: `RegExp` where that is
// proven quick, and otherwise the linear matcher, which adds to its bundle.
import { type JsCode, js, type Module } from "../../engines/generated/module.js";
import { linearPattern } from "../../patterns/dfa.js";
import { safeLength } from "../../patterns/estimate.js";
import { isQuick } from "../../patterns/proof.js";
import {
  ANY_LENGTH,
  type Expression,
  parseExpression,
  type Term,
  TermKind,
} from "../../patterns/syntax.js";

/** More than a validator allows itself, since this proof is made once, ahead of time. */
const PROOF_BUDGET = 300_000;

/** V8 refuses to run some patterns that are longer. */
const LONGEST = 2 ** 15;

/** V8 has stack for at least this many turns of a simple loop. */
const MANY_TURNS = 1_000_000;

export function patternCode(expression: Expression, module: Module): JsCode {
  const { source, flags } = expression;
  const call = (make: JsCode, text: string): JsCode =>
    js`${make}(${module.literal(text)},${module.literal(flags)})`;
  const tree = parseExpression(expression);
  if (tree === undefined) return call(js`new RegExp`, source);
  // The module may run on a host that has no inline flags.
  const isPortable =
    expression instanceof RegExp && source.length < LONGEST && !/\(\?[ims-]+:/.test(source);
  return isPortable &&
    !contains(tree, fillsStack) &&
    (safeLength(tree, source) === ANY_LENGTH || isQuick(tree, PROOF_BUDGET))
    ? call(js`new RegExp`, withPlainLoops(source))
    : call(module.use(linearPattern), source);
}

const variesInLength = (term: Term): boolean =>
  term.kind === TermKind.Repeat && term.max > term.min + 1;

/**
 * `RegExp` keeps each turn of a group, or of a loop with an upper bound, on a stack. Where a turn is only a
 * character or a fixed few, as in the patterns for base64 and hex, any text of a few megabytes fills it.
 */
function fillsStack(term: Term): boolean {
  if (term.kind !== TermKind.Repeat || term.max <= MANY_TURNS) return false;
  const { body, max } = term;
  return body.kind === TermKind.Group
    ? body.branches.some((terms) => !terms.some((part) => contains(part, variesInLength)))
    : max !== Infinity;
}

function contains(term: Term, isWanted: (term: Term) => boolean): boolean {
  const parts =
    term.kind === TermKind.Group ? term.branches.flat() : "body" in term ? [term.body] : [];
  return isWanted(term) || parts.some((part) => contains(part, isWanted));
}

/** V8 also stacks each turn of `[a-z]{8,}`, but none of `[a-z]{8}[a-z]*`. Up to 3 it makes that change itself. */
function withPlainLoops(source: string): string {
  return source.replace(
    /(\[(?:\\.|[^\\\]])*\]|\\[dsw]|\.)(?:\{(\d+),\})?|\\./gis,
    (whole, set, least) => (least > 3 ? `${set}{${least}}${set}*` : whole),
  );
}
