// What one call may ask of its report.

import { checkTypes } from "../../errors/arguments.js";
import { getMember } from "../../json/members.js";
import type { Key } from "../../json/pointer.js";
import type { MessageFunction, Messages } from "../../locales/catalogue.js";

export interface ReportOptions {
  readonly context?: unknown;
  readonly messages?: Partial<Messages> | undefined;
  /** Whether the issues are those of Standard Schema, each at its field. */
  readonly byField?: boolean | undefined;
  /** Whether text was coerced, so that any number which is still text did not fit a double. */
  readonly isCoerced?: boolean | undefined;
  /** The data before its defaults were filled in. */
  readonly unfilled?: unknown;
  /** From a path in the data to the one in the form that it was read from. */
  readonly givenPath?: ((path: readonly Key[]) => Key[]) | undefined;
}

export interface MessageLookup {
  get(keyword: string): MessageFunction | undefined;
}

/** A call's own catalogue, and the compiler's for the keywords that it leaves out. */
export function layered(own: Partial<Messages>, others: MessageLookup): MessageLookup {
  checkTypes({ messages: own }, { messages: "object" }, "options");
  return {
    get(keyword) {
      const entry = getMember(own, keyword);
      if (entry === undefined) return others.get(keyword);
      checkTypes(own, { [keyword]: "function" }, "messages");
      return entry as MessageFunction;
    },
  };
}
