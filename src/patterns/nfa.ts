// A pattern as a graph, in which each way to match is a path: a nondeterministic finite automaton.
// A count is not written out as copies of its body. It is a loop, and the threads do the counting.
import { append, getOrAdd } from "../json/collections.js";
import { type Expression, type Group, matchesEmpty, type Term, TermKind } from "./syntax.js";

/** The first two conditions: whether a pass over the text is at its first position, or at its last. */
export const AT_FIRST = 0;
export const AT_LAST = 1;

/**
 * In place of a set: each of the next nodes reads a character. One thread then waits for all of them, which
 * keeps the states small for a long list of words.
 */
export const ANY_NEXT = -2;

/** Past their first few characters, few words of a list are still alike. */
const SHARED_CHARACTERS = 4;
const LONG_RANGE = 500;

export interface NfaNode {
  readonly id: number;
  /** Empty where the pattern has matched. */
  readonly next: NfaNode[];
  /** The index of the set from which a character must be read here, `ANY_NEXT`, or -1. */
  readonly set: number;
  /** The index of the condition that must hold here, or -1. */
  readonly condition: number;
  /** What passing here does to the counts. `undefined` as its result bars the way. */
  readonly count: ((counts: Counts) => Counts | undefined) | undefined;
}

/** `x{3,8}` is run as `x{3}` and then `x{0,5}`, since the two kinds of loop are best counted differently. */
export interface Counts {
  /** For each optional loop around the node, innermost first: how many more turns it may take. */
  readonly spare: readonly number[];
  /**
   * The turns taken of the exact loops around the node, as the digits of one number, of which this has the
   * bit. Threads that differ only in those turns are then one thread with several bits.
   */
  readonly turns: bigint;
}

export interface Thread extends Counts {
  readonly node: NfaNode;
}

/** One reading of the text, which looks for a match that starts at any position. */
export interface Pass {
  readonly start: Thread;
  readonly isBackward: boolean;
}

/**
 * A boundary is tested where it is met. A lookaround is answered for all positions by a pass: a lookahead
 * holds wherever its body, read backwards, ends a match.
 */
type Condition = RegExp | (Pass & { readonly isNegated: boolean });

/** Equal for two sets, or two boundaries, that are the same. */
export const nameOf = ({ source, flags }: Expression): string => `${flags}/${source}`;

export class Nfa {
  readonly sets: Expression[] = [];
  /** By index, after the first two. A lookaround comes after those inside it. */
  readonly conditions: (Condition | undefined)[] = [undefined, undefined];
  readonly main: Pass;
  size = 0;
  /**
   * The loops' numbers of optional turns, where those are large. One that is no less than `textLength` cannot
   * run out, so it is not counted down, and the threads at one character are the same as at the last.
   */
  readonly longRanges: number[] = [];
  textLength = 0;
  readonly #indexes = new Map<string | Term, number>();

  constructor(tree: Term) {
    this.main = this.#pass(tree, false);
  }

  #pass(term: Term, isBackward: boolean): Pass {
    const node = this.#build(term, this.#node([]), isBackward, 1);
    return { start: { node, spare: [], turns: 1n }, isBackward };
  }

  #node(next: NfaNode[], set = -1, condition = -1, count?: NfaNode["count"]): NfaNode {
    return { id: this.size++, next, set, condition, count };
  }

  /**
   * The node that matches `term` and then goes on to `next`.
   *
   * @param stride How far a turn of an exact loop here moves a bit: the product of the counts around it.
   */
  #build(term: Term, next: NfaNode, isBackward: boolean, stride: number): NfaNode {
    const indexIn = <T>(list: T[], key: string | Term, make: () => T): number =>
      getOrAdd(this.#indexes, key, () => list.push(make()) - 1);
    const when = (condition: number): NfaNode => this.#node([next], -1, condition);
    const before = (after: NfaNode, each: Term): NfaNode =>
      this.#build(each, after, isBackward, stride);
    switch (term.kind) {
      case TermKind.Character:
        return this.#node(
          [next],
          indexIn<Expression>(this.sets, nameOf(term), () => term),
        );
      case TermKind.Edge:
        return when(term.isEnd === isBackward ? AT_FIRST : AT_LAST);
      case TermKind.Boundary:
        return when(
          indexIn(this.conditions, nameOf(term), () => new RegExp(term.source, `${term.flags}y`)),
        );
      case TermKind.Lookaround: {
        const { body, isBehind, isNegated } = term;
        return when(
          indexIn(this.conditions, term, () => ({ ...this.#pass(body, !isBehind), isNegated })),
        );
      }
      case TermKind.Group: {
        const branches = term.branches.map((terms) => (isBackward ? [...terms].reverse() : terms));
        return this.#choice(branches, next, before, SHARED_CHARACTERS);
      }
      case TermKind.Repeat: {
        // A body that can match nothing takes its turns for free.
        const min = term.min > 0 && matchesEmpty(term.body, () => false) ? 0 : term.min;
        return this.#repeat(min, term.max, next, stride, (after, inner = stride) =>
          this.#build(term.body, after, isBackward, inner),
        );
      }
    }
  }

  /** Branches that start with the same characters share their nodes, as far as `depth`. */
  #choice(
    branches: Group["branches"],
    next: NfaNode,
    before: (after: NfaNode, term: Term) => NfaNode,
    depth: number,
  ): NfaNode {
    const byStart = new Map<unknown, (readonly Term[])[]>();
    for (const terms of branches) {
      const [first] = terms;
      const isShared = depth > 0 && first?.kind === TermKind.Character;
      append(byStart, isShared ? nameOf(first) : terms, terms);
    }
    const firsts = [...byStart.values()].map((alike) => {
      const terms = alike[0] as readonly Term[];
      if (alike.length === 1) return terms.reduceRight(before, next);
      const rests = alike.map((each) => each.slice(1));
      return before(this.#choice(rests, next, before, depth - 1), terms[0] as Term);
    });
    return this.#node(firsts, firsts.every(({ set }) => set >= 0) ? ANY_NEXT : -1);
  }

  #repeat(
    min: number,
    max: number,
    next: NfaNode,
    stride: number,
    body: (next: NfaNode, stride?: number) => NfaNode,
  ): NfaNode {
    const counting = (after: NfaNode, count: NfaNode["count"]): NfaNode =>
      this.#node([after], -1, -1, count);
    let rest = next;
    if (max === Infinity) {
      const loop = this.#node([next]);
      const again = body(loop);
      loop.next.push(again);
      // Entering at the body takes one of the exact turns.
      rest = min > 0 ? again : loop;
      min--;
    } else if (max === min + 1) {
      rest = this.#node([next, body(next)]);
    } else if (max > min) {
      const loop = this.#node([
        counting(next, ({ spare, turns }) => ({ spare: spare.slice(1), turns })),
      ]);
      loop.next.push(
        counting(body(loop), ({ spare: [left, ...outer], turns }) =>
          left ? { spare: [left - 1, ...outer], turns } : undefined,
        ),
      );
      const range = max - min;
      const isLong = range > LONG_RANGE && this.longRanges.push(range);
      rest = counting(loop, ({ spare, turns }) => ({
        spare: [isLong && range >= this.textLength ? Infinity : range, ...spare],
        turns,
      }));
    }
    if (min < 2) return min > 0 ? body(rest) : rest;

    const last = stride * (min - 1);
    const loop = this.#node([
      counting(rest, ({ spare, turns }) => ({ spare, turns: turns >> BigInt(last) })),
    ]);
    const first = body(loop, stride * min);
    loop.next.push(
      counting(first, ({ spare, turns }) => ({
        spare,
        turns: BigInt.asUintN(last, turns) << BigInt(stride),
      })),
    );
    return first;
  }
}
