// Searches the texts that match some patterns and no others, by running all their automata in step.
import { getOrAdd } from "../../json/collections.js";
import { type Group, type Term, TermKind } from "../../patterns/syntax.js";
import { Automaton, type AutomatonState } from "./automaton.js";
import { charactersFor, isCovered } from "./characters.js";
import type { Judge } from "./judge.js";

/** A pattern that a text must match, or must not. */
export type Language = readonly [tree: Group, isWanted: boolean];

/** `^(?=a)(?!b)c` matches where `^a` and `^c` do and `^b` does not, which needs no lookaround. */
function withoutLeadingLookaheads(tree: Group): Language[] {
  const [[edge, ...terms] = [], otherBranch] = tree.branches;
  if (otherBranch || edge?.kind !== TermKind.Edge || edge.isEnd) return [[tree, true]];
  const anchored = (rest: readonly Term[]): Group => ({
    kind: TermKind.Group,
    branches: [[edge, ...rest]],
  });
  const parts: Language[] = [];
  for (let term = terms[0]; term?.kind === TermKind.Lookaround && !term.isBehind; term = terms[0]) {
    parts.push([anchored([term.body]), !term.isNegated]);
    terms.shift();
  }
  return [...parts, [anchored(terms), true]];
}

/**
 * Texts of these lengths that may be in all the languages, the shortest first. It returns true if
 * there can be no others than those that differ from one of them in ways that no pattern sees. So
 * if it returns true and gave none, there is none.
 */
export function* textsIn(
  languages: readonly Language[],
  min: number,
  max: number,
  judge: Judge,
): Generator<string, boolean> {
  const parts = languages.flatMap(([tree, isWanted], language) =>
    withoutLeadingLookaheads(tree).map(([part, mustMatch], _, { length }) => ({
      automaton: new Automaton(part, mustMatch === isWanted, judge),
      language,
      mustMatch,
      isAlone: length === 1,
    })),
  );
  const sets = parts.flatMap(({ automaton }) => automaton.sets);
  const moves = new Map<string, readonly [character: string, letters: number[][]]>();
  for (const character of charactersFor(sets, (steps) => judge.spend(steps))) {
    judge.spend(parts.length * 2 + (sets.length >> 2));
    const letters = parts.map(({ automaton }) => automaton.lettersOf(character));
    getOrAdd(moves, letters.join(" "), () => [character, letters] as const);
  }
  const isAccepted = (states: readonly AutomatonState[]): boolean =>
    languages.every(([, isWanted], language) => {
      const matches = parts.every(
        (part, at) => part.language !== language || states[at]?.accepts === part.mustMatch,
      );
      return matches === isWanted;
    });
  const isHopeless = (states: readonly AutomatonState[]): boolean =>
    parts.some(({ language, mustMatch, isAlone }, at) => {
      const [{ isFinal, accepts }, isWanted] = [
        states[at] as AutomatonState,
        languages[language]?.[1],
      ];
      return isFinal && (isWanted ? accepts !== mustMatch : isAlone && accepts);
    });

  const start = parts.map(({ automaton }) => automaton.start);
  if (min === 0 && isAccepted(start)) yield "";
  const seen = new Set<string>();
  let level: [text: string, states: readonly AutomatonState[]][] = [["", start]];
  for (let length = 1; length <= max && level.length > 0; length++) {
    const next: typeof level = [];
    for (const [text, from] of level) {
      for (const [character, letters] of moves.values()) {
        judge.spend(parts.length + 1);
        const states = parts.map(({ automaton }, at) =>
          automaton.after(from[at] as AutomatonState, letters[at] as number[]),
        );
        if (isHopeless(states)) continue;
        if (length >= min && isAccepted(states)) yield text + character;
        const key = `${Math.min(length, min)} ${states.map(({ id }) => id)}`;
        if (seen.size < seen.add(key).size) next.push([text + character, states]);
      }
    }
    level = next;
  }
  return sets.every(isCovered);
}
