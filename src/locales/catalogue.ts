import type { Display } from "../errors/display.js";
import type { KeywordParams, StandardParams } from "../errors/issue.js";
import type { Say } from "./clauses.js";
import { ENGLISH, type Phrases } from "./english.js";
import { prepared } from "./phrase.js";
import { SENTENCES } from "./sentence-table.js";
import type { Sentence } from "./sentences.js";

/** The field that a message is about. For a missing member, it is that member. */
export interface MessageField {
  readonly path: readonly (string | number)[];
  /** The `title` of its schema, if it has one. */
  readonly title: string | undefined;
}

// A validator always passes `field`. It is optional so that one message can call another without it.
type Catalogue<Params> = {
  [Keyword in keyof Params]: (
    params: Params[Keyword],
    show: Display,
    field?: MessageField,
  ) => string;
};

export type MessageFunction = (params: never, show: Display, field?: MessageField) => string;

/** A message for each keyword. `group` is for a node of the tree that only gathers its causes. */
export type Messages = Catalogue<StandardParams & { group: object }> &
  Partial<Catalogue<KeywordParams>>;

/** Some of the sentences in one language. A standalone module gives only those that it can need. */
export function messagesOf(
  sentences: Record<string, Sentence<never>>,
  say: Partial<Say>,
): Partial<Messages> {
  return Object.fromEntries(
    Object.entries(sentences).map(([keyword, sentence]) => [
      keyword,
      (params: never, show: Display) => sentence(params, show, say as Say),
    ]),
  );
}

/** For a standalone module that needs most of them. */
export function englishPhrases(): Say {
  return prepared(ENGLISH);
}

export function catalogue(phrases: Phrases): Messages {
  return messagesOf(SENTENCES, prepared(phrases)) as Messages;
}

/** The messages in English, which are the default. */
export const en: Messages = /* @__PURE__ */ catalogue(ENGLISH);

export const DEFAULT_MESSAGES: ReadonlyMap<string, MessageFunction> = /* @__PURE__ */ new Map(
  /* @__PURE__ */ Object.entries(en),
);
