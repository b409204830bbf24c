// Finds a string: first among a few readable ones, and then with the automata of the patterns.
import { escapeControls } from "../../json/strings.js";
import { type Group, TermKind } from "../../patterns/syntax.js";
import {
  atomsOf,
  LARGEST_VALUE,
  sizeRange,
  solution,
  TOO_LARGE,
  type TypeSolver,
  unmet,
} from "./answer.js";
import { factsOf, ownPattern } from "./formats.js";
import { type Language, textsIn } from "./languages.js";
import { textFollowing, treeOf } from "./pattern-texts.js";
import { Random } from "./random.js";

/** How many of the automata's texts are tried on what they cannot see: formats and lookarounds. */
const TRIES = 200;

/** A pattern that matches just these words. */
function treeOfWords(words: readonly string[]): Group {
  const branches = words.map((word) => [
    { kind: TermKind.Edge, isEnd: false } as const,
    ...[...word].map((each) => {
      const source = each.replace(/[$()*+.?[\\\]^{|}]/, "\\$&");
      return { kind: TermKind.Character, source, flags: "u" } as const;
    }),
    { kind: TermKind.Edge, isEnd: true } as const,
  ]);
  return { kind: TermKind.Group, branches };
}

export const solveString: TypeSolver = (literals, { judge }) => {
  const [min, most] = sizeRange(literals);
  const [formats, nonFormats] = atomsOf(literals, "format");
  const facts = formats.flatMap(({ check }) => factsOf(check) ?? []);
  const max = Math.min(most, ...facts.map(({ longest = Infinity }) => longest));
  const isImplied = ({ check }: { check: unknown }): boolean =>
    facts.some(({ within }) => within?.includes(check as string));
  if (min > max || nonFormats.some(isImplied)) return unmet("none", "string", literals);
  if (min > LARGEST_VALUE) return TOO_LARGE;

  const passes = (text: string): boolean => literals.every((each) => judge.holds(each, text));
  const [matching, failing] = atomsOf(literals, "pattern").map((atoms) =>
    atoms.flatMap(({ pattern }) => treeOf(pattern) ?? []),
  ) as [Group[], Group[]];
  const excluded = atomsOf(literals, "values")[1].flatMap(({ values }) => values as string[]);
  const typical = facts.map((each) => ownPattern(`^(?:${each.typical})$`));
  const random = new Random(excluded.length);
  const follow = (trees: readonly Group[], times: number): string | undefined => {
    for (let time = 0; time < times * trees.length; time++) {
      const text = textFollowing(trees[time % trees.length] as Group, random);
      judge.spend(20 + text.length * 2);
      const found = [text, text.padEnd(min, "a")].find(passes);
      // A control character is right only if no other will do.
      if (found !== undefined && found === escapeControls(found)) return found;
    }
    return undefined;
  };
  const plain = ["text", `text${excluded.length + 1}`, "a", "some text"].map((each) =>
    each.padEnd(min, "a"),
  );
  const readable =
    follow(typical, 2) ??
    [...facts.flatMap(({ rare = [] }) => rare), ...plain].find(passes) ??
    follow(matching, 3);
  if (readable !== undefined) return solution(readable);

  /** A text that passes; or else whether it is proved that none can. */
  const search = (languages: readonly Language[]): string | boolean => {
    const texts = textsIn(languages, min, max, judge);
    for (let tries = 0; tries < TRIES; tries++) {
      const { done, value } = texts.next();
      if (done) return tries === 0 && value;
      if (passes(value)) return value;
    }
    return false;
  };
  const wanted = (tree: Group): Language => [tree, true];
  const languages: Language[] = [
    ...matching.map(wanted),
    ...failing.map((tree): Language => [tree, false]),
    ...facts.flatMap(({ outline }) => (outline ? [wanted(ownPattern(outline))] : [])),
  ];
  let result = search(languages);
  if (result === false && excluded.length > 0)
    result = search([...languages, [treeOfWords(excluded), false]]);
  if (result === true) return unmet("none", "string", literals);
  if (result === false && typical.length > 0)
    result = search([...languages, ...typical.map(wanted)]);
  const text =
    typeof result === "string"
      ? result
      : (follow(matching, 30) ?? ODD_TEXTS.map((each) => each.padEnd(min, "a")).find(passes));
  return text === undefined ? unmet("unknown", "string", literals) : solution(text);
};

/** Between them, these lack every built-in format. */
const ODD_TEXTS = ["(%", "{", "1", " "];
