// Chooses, for each text, between `RegExp`, which is quicker, and the DFA, which is always linear.

import { isQuick } from "#proof";
import { LimitError } from "../json/limits.js";
import { Dfa } from "./dfa.js";
import { safeLength } from "./estimate.js";
import { ANY_LENGTH, type Expression, type Group, parseExpression } from "./syntax.js";

/** A proof costs about as much as the DFA takes to read this many characters, so it waits until then. */
const CHARACTERS_BEFORE_PROOF = 5000;
const PROOF_BUDGET = 20_000;

const SHORT = 24;
/** When a group's turns fill its stack, JavaScriptCore finds no match. On a text this long, the DFA checks that. */
const HUGE = 200_000;

const repeatsGroup = (source: string): boolean => /\)[*+{]/.test(source);

/** With three choices at most and no group that repeats, a `SHORT` text is safe. This needs no parsing. */
const isSimple = (source: string): boolean =>
  source.length < 200 && source.split(/[*+?|,]/).length < 5 && !repeatsGroup(source);

export class LinearMatcher {
  readonly #expression: Expression;
  /** The longest text that is left to `RegExp`. */
  #safeLength: number;
  #untilProof = 0;
  /** `undefined` until a text needs it, and `null` for a pattern with a back-reference. */
  #tree: Group | null | undefined;
  #dfa: Dfa | undefined;

  constructor(expression: Expression) {
    this.#expression = expression;
    this.#safeLength = expression instanceof RegExp && isSimple(expression.source) ? SHORT : -1;
  }

  test(text: string): boolean {
    if (text.length <= this.#safeLength) {
      try {
        if ((this.#expression as RegExp).test(text)) return true;
        if (text.length < HUGE || !this.#tree || !repeatsGroup(this.#expression.source))
          return false;
      } catch {
        // V8 throws when that stack is full, as it is on megabytes of text. The DFA needs none.
      }
    }
    return this.#testWithCare(text);
  }

  #testWithCare(text: string): boolean {
    const expression = this.#expression;
    if (this.#tree === undefined) {
      this.#tree = parseExpression(expression) ?? null;
      if (expression instanceof RegExp) {
        this.#safeLength = this.#tree ? safeLength(this.#tree, expression.source) : ANY_LENGTH;
        this.#untilProof = CHARACTERS_BEFORE_PROOF;
      }
      return this.test(text);
    }
    if (!this.#tree)
      throw new LimitError("stack", "a text is too long for a pattern with a back-reference");
    if (this.#untilProof > 0) {
      this.#untilProof -= text.length + 1;
      if (this.#untilProof <= 0 && isQuick(this.#tree, PROOF_BUDGET)) {
        this.#safeLength = ANY_LENGTH;
        this.#dfa = undefined;
        return this.test(text);
      }
    }
    this.#dfa ??= new Dfa(this.#tree, expression.flags);
    return this.#dfa.test(text);
  }
}
