// Names and values that are alike by their words, and not by their letters.

import { wordsOf } from "../../errors/closest.js";

/** A longer text is no name. */
const LONGEST = 64;
/** A word that turns the meaning of the others round. */
const NEGATION = /^(?:non?|not|un|unless|without|never|ignore|disabled?|skip|except|exclude)$/;

/** The candidates that hold words of `text`, those with the most first. */
export function sharingWords(text: string, candidates: Iterable<unknown>): string[] {
  const words = text.length > LONGEST ? [] : wordsOf(text);
  const shared = (candidate: string): number => {
    const letters = candidate.toLowerCase();
    return words.reduce((sum, word) => sum + (letters.includes(word) ? word.length : 0), 0);
  };
  return [...candidates]
    .filter((each): each is string => typeof each === "string" && shared(each) > 2)
    .sort((a, b) => shared(b) - shared(a));
}

/** Whether one is the other with more words, as `service_healthy` is `healthy`. */
export function differsByWords(text: string, other: string): boolean {
  const [fewer, more] = [wordsOf(text), wordsOf(other)].sort((a, b) => a.length - b.length) as [
    string[],
    string[],
  ];
  const added = more.filter((word) => !fewer.includes(word));
  return (
    !/[,;|]/.test(text) &&
    fewer.every((word) => more.includes(word)) &&
    !added.some((word) => NEGATION.test(word))
  );
}

/** Whether `other` is the one word `text` cut short, as `repo` is `repository`. */
export function isShortFor(text: string, other: string): boolean {
  return (
    other.length > 3 &&
    text.length > other.length + 2 &&
    text.startsWith(other) &&
    /^[a-z]+$/.test(text)
  );
}
