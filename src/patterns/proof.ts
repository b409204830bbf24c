// Proves that `RegExp` takes linear time on a pattern. It backtracks, so at worst it walks every path
// that the text allows. If only so many paths can reach any one position, whatever the text, it is linear.
import { Alphabet, type Letter, namesOthers } from "./alphabet.js";
import { costOf } from "./estimate.js";
import { Nfa, type Thread } from "./nfa.js";
import { ANY_LENGTH, type Term, TermKind } from "./syntax.js";
import { isMatch, keyOf, leave, type Outcomes, read, settle } from "./threads.js";

/** A larger count is taken to have no bound. That only adds paths, and keeps the proof short. */
const LARGEST_COUNT = 16;
/** How many more steps than the pattern has nodes may be taken at one position. */
const EXTRA_STEPS = 100;

/**
 * Whether `RegExp` surely takes linear time. It tries every letter on every list of paths that it finds,
 * and gives up after `budget` steps, as it must where the lists keep growing.
 */
export function isQuick(tree: Term, budget: number): boolean {
  const nfa = new Nfa(withMorePaths(tree));
  const alphabet = new Alphabet(nfa.sets);
  // Outside ASCII, a character is a space, a line break or neither. It may be in any set that names some.
  const named = nfa.sets.flatMap((set, index) => (namesOthers(set) ? index : []));
  for (let code = 0; code < 128; code++) alphabet.letterOf(code);
  const others = [0xa0, 0x2028, 0x80].map(
    (code) => new Set([...(alphabet.letters[alphabet.letterOf(code)] as Letter), ...named]),
  );
  const letters = [...alphabet.letters, ...others];

  /** Like `settle`, but it keeps every path, and takes each boundary and lookaround to hold. */
  const spread = (arrived: readonly Thread[], edges: Outcomes): Thread[] => {
    const paths = [nfa.main.start, ...arrived];
    for (const path of paths) {
      const { set, condition } = path.node;
      if (paths.length > nfa.size + EXTRA_STEPS) budget = 0;
      if (--budget < 0) break;
      if (set === -1 && edges[condition] !== false) leave(path, paths);
    }
    return paths;
  };

  const lists = new Map<string, readonly Thread[]>([["first", []]]);
  for (const [name, arrived] of lists) {
    spread(arrived, [name === "first", true]);
    const paths = spread(arrived, [name === "first", false]);
    budget -= letters.length;
    if (budget < 0) return false;
    for (const letter of letters) {
      const keys: string[] = [];
      const next = read(paths, letter).filter((path) => {
        const key = keyOf(path);
        // The first path to come where a match is certain ends the search, so no second one follows it.
        if (keys.includes(key) && settle([path], []).some(isMatch)) return false;
        return keys.push(key);
      });
      budget -= next.length;
      lists.set(`${keys.sort()}`, next);
    }
  }
  return true;
}

const oneOf = (...branches: Term[][]): Term => ({ kind: TermKind.Group, branches });

/** A term with no lookaround and no large count, which has every path that `RegExp` may walk. */
function withMorePaths(term: Term): Term {
  const unknown: Term = { kind: TermKind.Boundary, source: "\\b", flags: "" };
  switch (term.kind) {
    case TermKind.Group:
      return oneOf(...term.branches.map((terms) => terms.map(withMorePaths)));
    case TermKind.Repeat: {
      const { min, max } = term;
      const body = withMorePaths(term.body);
      if (min <= LARGEST_COUNT) return { ...term, body, max: max > LARGEST_COUNT ? Infinity : max };
      return oneOf([{ ...term, body, min: 1, max: Infinity }, unknown]);
    }
    case TermKind.Lookaround: {
      // The paths of a lookahead branch off, and lead nowhere.
      const nowhere: Term = { kind: TermKind.Character, source: "[]", flags: "" };
      if (!term.isBehind) return oneOf([withMorePaths(term.body), nowhere], [unknown]);
      // Those of a lookbehind run backwards. Unless they are few, an endless loop stands for them.
      const isShort = costOf(term, ANY_LENGTH)[0] < EXTRA_STEPS;
      return isShort ? unknown : { kind: TermKind.Repeat, body: unknown, min: 1, max: Infinity };
    }
    default:
      return term;
  }
}
