// The keywords of `ajv-keywords` that it defines by `code`. Its others run as they are.

import { js } from "../../../engines/generated/module.js";
import { isObject, type JsonObject } from "../../../json/members.js";
import { parsePointer } from "../../../json/pointer.js";
import { matcherOf } from "../../../patterns/pattern.js";
import { follow } from "../data-pointer.js";
import { type KeywordUse, SELF } from "../keyword-use.js";
import { assertion } from "../keywords/assertion.js";
import { type AjvKeyword, all, defaultMessage, withValue } from "../keywords/keyword.js";
import { readableNames } from "../members.js";
import { Effect } from "../node.js";
import { patternFor } from "../options.js";
import type { JSONType, Untyped } from "../types/schemas.js";
import type { LocatedData, WalkCheck } from "../walk.js";

/** A keyword whose error says only that it failed. */
export function plainAssertion(
  type: JSONType[],
  schemaType: JSONType[],
  test: (wanted: Untyped, use: KeywordUse) => (value: never) => boolean,
): AjvKeyword {
  return assertion({
    type,
    schemaType,
    test,
    params: () => ({}),
    message: (_, { keyword }) => defaultMessage(keyword),
    standard: () => undefined,
  });
}

function tester(
  source: string,
  flags: string | undefined,
  use: KeywordUse,
): (text: string) => boolean {
  const pattern = matcherOf(patternFor(source, use.options, flags));
  if (!(pattern instanceof RegExp)) return (text) => pattern.test(text);
  // Unlike `test`, this does not remember where it stopped under the flag `g`.
  return (text) => text.search(pattern) >= 0;
}

export const typeofKeyword = plainAssertion([], ["string", "array"], (wanted) => {
  const names = [wanted].flat();
  return (value) => names.includes(typeof value);
});

export const regexp = plainAssertion(["string"], ["string", "object"], (wanted, use) => {
  if (typeof wanted === "object") return tester(wanted.pattern, wanted.flags, use);
  const [, source, flags] = /^\/(.*)\/([gimuy]*)$/.exec(wanted) ?? [];
  if (source === undefined) throw new Error("cannot parse string into RegExp");
  return tester(source, flags, use);
});

export const deepRequired = plainAssertion(["object"], ["array"], (pointers: string[]) => {
  const paths = pointers.map((pointer) => {
    const steps = parsePointer(pointer);
    if (steps?.length) return steps;
    throw new Error(
      pointer ? `Invalid JSON-pointer: ${pointer}` : "empty JSON pointer not allowed",
    );
  });
  return (object) => paths.every((steps) => follow(object, steps) !== undefined);
});

export const patternRequired: AjvKeyword = {
  type: ["object"],
  schemaType: ["array"],
  build(use) {
    const wanted = (use.value as string[]).map((source) => {
      const matches = tester(source, undefined, use);
      use.emitItem(
        "predicates",
        (value: unknown) => !isObject(value) || readableNames(value, use.options).some(matches),
      );
      return { source, matches };
    });
    const check: WalkCheck<JsonObject> = (located, walk) =>
      all(wanted, walk, ({ source, matches }) => {
        if (readableNames(located.value, walk.options).some(matches)) return true;
        const message = `should have property matching pattern '${source}'`;
        return walk.fail(use, located, { missingPattern: source }, message);
      });
    return { check };
  },
};

const SELECTORS: JSONType[] = ["string", "number", "boolean", "null"];

export const select: AjvKeyword = {
  schemaType: SELECTORS,
  build(use) {
    const { selectCases, selectDefault } = use.schema;
    const branch = (schema: unknown, name?: string): WalkCheck => {
      const [steps, params, message] =
        name === undefined
          ? [["selectDefault"], { failingDefault: true }, "should match default case schema"]
          : [["selectCases", name], { failingCase: name }, `should match case "${name}" schema`];
      const node = use.subschema(schema, SELF, ...steps);
      return (located, walk) =>
        node.check(located, walk) ||
        (!walk.hasEnded && walk.fail(use, located, { ...params }, message));
    };
    const cases = new Map(
      Object.entries(selectCases).map(([name, schema]) => [name, branch(schema, name)]),
    );
    const otherwise = branch(selectDefault ?? true);
    use.addEffect(Effect.Ordered);
    return withValue(use, SELECTORS, (value) => ({ check: cases.get(String(value)) ?? otherwise }));
  },
};

function toEnumCase({ schema }: KeywordUse): (text: string) => string {
  if (!schema.enum) throw new Error('transform: "toEnumCase" requires "enum"');
  const listed: string[] = schema.enum.filter((value: unknown) => typeof value === "string");
  const spellings = new Map(listed.map((value) => [value.toLowerCase(), value]));
  if (spellings.size < listed.length)
    throw new Error('transform: "toEnumCase" requires all lowercased "enum" values to be unique');
  return (text) => spellings.get(text.toLowerCase()) ?? text;
}

export const transform: AjvKeyword = {
  schemaType: ["array"],
  build(use) {
    const steps = (use.value as string[]).map((name): ((text: string) => string) => {
      if (name === "toEnumCase") return toEnumCase(use);
      // The others are named after methods of strings.
      if (/^(?:trim(?:Start|End|Left|Right)?|to(?:Lower|Upper)Case)$/.test(name))
        return (text) => text[name as "trim"]();
      throw new Error(`transform: unknown transformation ${name}`);
    });
    use.addEffect(Effect.Ordered);
    const apply = (text: string): string => steps.reduce((result, step) => step(result), text);
    return {
      check(located: LocatedData, walk) {
        if (typeof located.value === "string" && walk.holderOf(located) !== undefined)
          walk.replace(located, apply(located.value));
        return true;
      },
      write(at) {
        const [{ value, place }, text] = [at, at.newVariable()];
        const replace = js`const ${text}=${at.constant(apply)}(${value});if(${text}!==${value}){${place.replace(text)}}`;
        return js`if(typeof ${value}==="string"&&${place.holder}!==undefined){${replace}}`;
      },
    };
  },
};
