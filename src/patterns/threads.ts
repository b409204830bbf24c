// How threads move through an NFA between one character and the next.
import type { Letter } from "./alphabet.js";
import { ANY_NEXT, type NfaNode, type Thread } from "./nfa.js";

/** What is known of each condition at one position, by its index. */
export type Outcomes = readonly (boolean | undefined)[];

export const isMatch = ({ node }: Thread): boolean => node.next.length === 0;

/** Adds the threads that this one becomes on leaving its node. */
export function leave(thread: Thread, into: Thread[]): void {
  const { next, count } = thread.node;
  const counts = count ? count(thread) : thread;
  if (counts?.turns)
    for (const node of next) into.push({ node, spare: counts.spare, turns: counts.turns });
}

/** The threads that can read the letter, once they have. */
export function read(threads: readonly Thread[], letter: Letter): Thread[] {
  const moved: Thread[] = [];
  for (const { node: waiting, spare, turns } of threads) {
    for (const node of waiting.set === ANY_NEXT ? waiting.next : [waiting])
      if (letter.has(node.set)) leave({ node, spare, turns }, moved);
  }
  return moved;
}

export function keyOf({ node, spare, turns }: Thread): string {
  return `${node.id}:${spare}:${turns.toString(32)}`;
}

/**
 * Moves threads as far as they go without reading, and returns those that wait: for a character, at a
 * condition that is not known to hold, or at the match.
 *
 * A thread is dropped if another at its node has taken the same exact turns, and has as many to spare in
 * every loop, since that one can do all that it could. So `x{1,5000}` needs no more threads than `x+`.
 */
export function settle(threads: readonly Thread[], outcomes: Outcomes): Thread[] {
  const waits = ({ set, condition, next }: NfaNode): boolean =>
    set !== -1 || next.length === 0 || (condition >= 0 && !outcomes[condition]);
  const reached = new Map<NfaNode, Thread[]>();
  const pending = [...threads];
  for (let thread = pending.pop(); thread; thread = pending.pop()) {
    const { node } = thread;
    const rivals = reached.get(node);
    if (!rivals) reached.set(node, [thread]);
    else if (!join(thread, rivals)) continue;
    if (!waits(node)) leave(thread, pending);
  }
  const waiting: Thread[] = [];
  for (const [node, rivals] of reached) if (waits(node)) waiting.push(...rivals);
  return waiting;
}

/** Adds a thread to those at its node, and drops what it outdoes. False if it adds nothing. */
function join(thread: Thread, rivals: Thread[]): boolean {
  const covers = (one: Thread, other: Thread): boolean =>
    one.spare.every((left, loop) => left >= (other.spare[loop] as number));
  const { node, spare } = thread;
  let { turns } = thread;
  for (const rival of rivals) if (covers(rival, thread)) turns &= ~rival.turns;
  if (!turns) return false;
  for (const rival of rivals.splice(0)) {
    if (!covers(thread, rival)) rivals.push(rival);
    else if (covers(rival, thread)) turns |= rival.turns;
    else if (rival.turns & ~turns)
      rivals.push({ node, spare: rival.spare, turns: rival.turns & ~turns });
  }
  rivals.push({ node, spare, turns });
  return true;
}
