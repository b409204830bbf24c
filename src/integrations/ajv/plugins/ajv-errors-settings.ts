import type { AddedKeywordDefinition } from "../types/keywords.js";

/** The options that `ajv-errors` was given. */
export interface MessageSettings {
  keepsErrors: boolean;
  /** What joins the messages of a schema's keywords, if they are to be one. */
  separator: string | undefined;
}

/**
 * The plugin keeps its options in a closure. So its `code` is run on two small schemas, with a
 * generator that writes nothing; what it asks of that generator tells the options.
 */
export function messageSettings({ code }: AddedKeywordDefinition): MessageSettings {
  const found: MessageSettings = { keepsErrors: true, separator: undefined };
  const stopSignal = new Error("the options are known");
  const runCode = (
    schema: object,
    methods: Record<string, (...given: never[]) => unknown>,
  ): void => {
    const known = { if: (_: unknown, body?: () => void) => body?.(), ...methods };
    const gen: object = new Proxy(known, {
      get: (_, name) => Reflect.get(known, name) ?? (() => gen),
    });
    try {
      code?.({ gen, schema, it: { errorPath: { emptyStr: () => true } } });
    } catch (error) {
      if (error !== stopSignal) throw error;
    }
  };
  const stop = (): never => {
    throw stopSignal;
  };
  // With no messages, all that is left to do is to drop the errors that were replaced.
  runCode(
    {},
    {
      const() {
        found.keepsErrors = false;
        stop();
      },
    },
  );
  // Only a single message needs variables, and its first statement adds the separator.
  let isSingle = false;
  runCode(
    { type: "" },
    {
      const: () => 0,
      let() {
        isSingle = true;
        return 0;
      },
      forIn: (_: unknown, __: unknown, body: (key: number) => void) =>
        isSingle ? body(0) : stop(),
      code(statement: object) {
        found.separator = JSON.parse(String(statement).replace(/^.*?\+= /, ""));
        stop();
      },
    },
  );
  return found;
}
