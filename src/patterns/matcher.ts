// Chooses, for each text, between `RegExp`, which is quicker, and the DFA, which is always linear.
import { LimitError } from "../json/limits.js";
import { Dfa } from "./dfa.js";
import { isQuick } from "./proof.js";
import { type Expression, parseExpression, type Term } from "./syntax.js";

/** A proof costs about as much as the DFA takes to read this many characters, so it waits until then. */
const CHARACTERS_BEFORE_PROOF = 5000;
const PROOF_BUDGET = 20_000;
/** How many paths `RegExp` may walk on one text with no proof. */
const FEW_PATHS = 20_000;
/** Longer than any string. Unlike `Infinity`, V8 keeps it as a small integer. */
const ANY_LENGTH = 1e9;

export class LinearMatcher {
  readonly #expression: Expression;
  /** The longest text that is left to `RegExp`. */
  #safeLength: number;
  #untilProof = CHARACTERS_BEFORE_PROOF;
  #tree: Term | undefined;
  #dfa: Dfa | undefined;

  constructor(expression: Expression) {
    this.#expression = expression;
    this.#safeLength = expression instanceof RegExp ? safeLengthAtSight(expression.source) : -1;
  }

  test(text: string): boolean {
    if (text.length <= this.#safeLength) {
      try {
        return (this.#expression as RegExp).test(text);
      } catch {
        // Its own stack is full, as happens on megabytes of text. The DFA needs none.
      }
    }
    return this.#testLong(text);
  }

  #testLong(text: string): boolean {
    const expression = this.#expression;
    this.#tree ??= parseExpression(expression);
    if (this.#untilProof > 0 && expression instanceof RegExp) {
      // Only `RegExp` can match a back-reference.
      this.#untilProof = this.#tree ? this.#untilProof - text.length - 1 : 0;
      if (!this.#tree || (this.#untilProof <= 0 && isQuick(this.#tree, PROOF_BUDGET))) {
        this.#safeLength = ANY_LENGTH;
        this.#dfa = undefined;
        return this.test(text);
      }
    }
    if (!this.#tree)
      throw new LimitError("stack", "a text is too long for a pattern with a back-reference");
    this.#dfa ??= new Dfa(this.#tree, expression.flags);
    return this.#dfa.test(text);
  }
}

/**
 * A length up to which no text can be slow, found without parsing. Unless a group with a choice in it
 * repeats, a path meets each choice once. `|` and `?` have two outcomes. A loop has about as many as the text
 * has characters, and so has the start of a match that is not anchored.
 */
function safeLengthAtSight(source: string): number {
  if (source.length > 200) return -1;
  const signs = source
    .replace(/\\.|\[(?:\\.|[^\\\]])*\]/gs, "x")
    .replace(/\(\?/g, "(")
    .replace(/\([^()*+?|,]*\)/g, "x");
  if (/\)[*+{]/.test(signs)) return -1;
  const forks = signs.split(/[|?]/).length - 1;
  const loops = signs.split(/[*+,]/).length - Number(/^\^[^|]*$/.test(signs));
  return Math.min(Math.floor((FEW_PATHS / 2 ** forks) ** (1 / loops)) - 2, 1000);
}
