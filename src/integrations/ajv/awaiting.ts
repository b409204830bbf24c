// A walk cannot wait for an async keyword or format. So it guesses each answer and notes the
// question. The questions are then asked in order, and after a wrong guess the walk starts again
// with what is known. Valid data mostly takes one walk.

import { getOrAdd } from "../../json/collections.js";
import { isPlainObject } from "../../json/members.js";
import type { ErrorObject } from "./types/errors.js";

/** The verdict of an async function; or the errors that it threw, which mean "no". */
export type AsyncAnswer = boolean | ErrorObject[];

/** After this many walks, the questions after a wrong guess are asked too, which bounds the work. */
const MANY_WALKS = 8;

/** What one use of a keyword has answered. */
interface History {
  /** By the value's place in the data, in the order in which a walk comes there. */
  readonly answers: Map<string, AsyncAnswer[]>;
  /** The next guess: a list's items mostly get the same answer. */
  lastPassed: boolean;
}

interface Question {
  readonly guess: boolean;
  ask(): Promise<AsyncAnswer>;
}

/** The answers of async functions, during one validation. */
export class Answers {
  readonly #histories = new Map<object, History>();
  /** How often this walk has come to each list of answers. */
  readonly #visits = new Map<AsyncAnswer[], number>();
  #questions: Question[] = [];
  #walks = 0;

  /** The answer if it is known, and otherwise a guess. */
  get(use: object, place: string, ask: () => Promise<AsyncAnswer>): AsyncAnswer {
    const history = getOrAdd(this.#histories, use, (): History => {
      return { answers: new Map(), lastPassed: true };
    });
    const answers = getOrAdd(history.answers, place, (): AsyncAnswer[] => []);
    const visit = this.#visits.get(answers) ?? 0;
    this.#visits.set(answers, visit + 1);
    const known = answers[visit];
    if (known !== undefined) return known;
    this.#questions.push({
      guess: history.lastPassed,
      async ask() {
        const answer = await ask();
        answers[visit] = answer;
        history.lastPassed = answer === true;
        return answer;
      },
    });
    return history.lastPassed;
  }

  /** Asks the last walk's questions, and tells whether its outcome stands. */
  async confirm(): Promise<boolean> {
    const questions = this.#questions;
    this.#questions = [];
    this.#visits.clear();
    const asksAll = ++this.#walks > MANY_WALKS;
    let stands = true;
    for (const { guess, ask } of questions) {
      const answer = await ask();
      stands &&= answer === guess;
      if ((answer === true) !== guess && !asksAll) break;
    }
    return stands;
  }
}

/** Returns a function that undoes every later change to the data's arrays and plain objects. */
export function checkpoint(data: unknown): () => void {
  const saved = new Map<object, [string, unknown][]>();
  const save = (value: unknown): void => {
    if ((Array.isArray(value) || isPlainObject(value)) && !saved.has(value))
      saved.set(value, Object.entries(value));
  };
  save(data);
  for (const entries of saved.values()) for (const [, part] of entries) save(part);
  return () => {
    for (const [container, entries] of saved) restore(container, entries);
  };
}

function restore(container: object, entries: readonly [string, unknown][]): void {
  const now = Object.entries(container);
  const isSame = ([key, value]: [string, unknown], index: number): boolean =>
    now[index]?.[0] === key && Object.is(now[index][1], value);
  if (now.length === entries.length && entries.every(isSame)) return;
  // All go, so that the names come back in their order.
  if (Array.isArray(container)) Reflect.set(container, "length", 0);
  else for (const [key] of now) Reflect.deleteProperty(container, key);
  const flags = { writable: true, enumerable: true, configurable: true };
  for (const [key, value] of entries) Reflect.defineProperty(container, key, { value, ...flags });
}
