// A walk cannot wait for an async keyword or format. So it guesses each answer and notes the
// question. The questions are then asked in order, and after a wrong guess the walk starts again
// with what is known. Valid data mostly takes one walk.

import { getOrAdd } from "../../json/collections.js";
import { Checkpoint } from "./checkpoint.js";
import { refuse } from "./errors.js";
import type { ErrorObject } from "./types/errors.js";

/** The verdict of an async function; or the errors that it threw, which mean "no". */
export type AsyncAnswer = boolean | ErrorObject[];

/** Any other error. The next walk throws it at the same place, with the data changed only that far. */
class Thrown {
  constructor(readonly error: unknown) {}
}

type Reply = AsyncAnswer | Thrown;

export const CHANGE_ELSEWHERE =
  "change the data in a keyword that is not async, or after validation";

/** After this many walks, the questions after a wrong guess are asked too, which bounds the work. */
const MANY_WALKS = 8;

/** What one use of a keyword has answered. */
interface History {
  /** By the value's place in the data, in the order in which a walk comes there. */
  readonly answers: Map<string, Reply[]>;
  /** The next guess: a list's items mostly get the same answer. */
  lastPassed: boolean;
}

interface Question {
  readonly guess: boolean;
  ask(): Promise<Reply>;
}

/** The answers of async functions, during one validation. */
export class Answers {
  readonly #histories = new Map<object, History>();
  /** How often this walk has come to each list of answers. */
  readonly #visits = new Map<Reply[], number>();
  #questions: Question[] = [];
  #walks = 0;

  /** The answer if it is known, and otherwise a guess. */
  get(use: object, place: string, ask: () => Promise<AsyncAnswer>): AsyncAnswer {
    const history = getOrAdd(this.#histories, use, (): History => {
      return { answers: new Map(), lastPassed: true };
    });
    const answers = getOrAdd(history.answers, place, (): Reply[] => []);
    const visit = this.#visits.get(answers) ?? 0;
    this.#visits.set(answers, visit + 1);
    const known = answers[visit];
    if (known instanceof Thrown) throw known.error;
    if (known !== undefined) return known;
    this.#questions.push({
      guess: history.lastPassed,
      async ask() {
        const answer = await ask().catch((error) => new Thrown(error));
        answers[visit] = answer;
        history.lastPassed = answer === true;
        return answer;
      },
    });
    return history.lastPassed;
  }

  /** Asks the last walk's questions about the data, and tells whether its outcome stands. */
  async confirm(data: unknown): Promise<boolean> {
    const questions = this.#questions;
    this.#questions = [];
    this.#visits.clear();
    if (questions.length === 0) return true;
    const asksAll = ++this.#walks > MANY_WALKS;
    const before = new Checkpoint(data);
    let stands = true;
    for (const { guess, ask } of questions) {
      const answer = await ask();
      stands &&= answer === guess;
      if (!asksAll && (answer instanceof Thrown || (answer === true) !== guess)) break;
    }
    // The walk has already judged the data as it was.
    if (before.hasChanged)
      refuse("a change to the data while an async keyword or format runs", CHANGE_ELSEWHERE);
    return stands;
  }
}
