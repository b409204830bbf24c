// `errorMessage`, which replaces the errors of its schema with messages that the schema holds.
import { isObject } from "../../../json/members.js";
import { pointerStep } from "../../../json/pointer.js";
import type { Keyword, KeywordUse } from "../keywords/keyword.js";
import type { ErrorObject } from "../types/errors.js";
import type { AddedKeywordDefinition } from "../types/keywords.js";
import type { Check, LocatedValue, Walk } from "../walk.js";

type Marked = ErrorObject & { emUsed?: boolean };
type Template = (located: LocatedValue, walk: Walk) => string;

interface Settings {
  keepsErrors: boolean;
  /** What joins the messages of a schema's keywords, if they are to be one. */
  separator: string | undefined;
}

/**
 * The plugin keeps its options in a closure. So its `code` is shown two small schemas, and a
 * generator that writes nothing; what it asks of that generator tells the options.
 */
function settingsOf({ code }: AddedKeywordDefinition): Settings {
  const found: Settings = { keepsErrors: true, separator: undefined };
  const enough = new Error("the options are known");
  const show = (schema: object, methods: Record<string, (...given: never[]) => unknown>): void => {
    const known = { if: (_: unknown, body?: () => void) => body?.(), ...methods };
    const gen: object = new Proxy(known, {
      get: (_, name) => Reflect.get(known, name) ?? (() => gen),
    });
    try {
      code?.({ gen, schema, it: { errorPath: { emptyStr: () => true } } });
    } catch (error) {
      if (error !== enough) throw error;
    }
  };
  const stop = (): never => {
    throw enough;
  };
  // With no messages, all that is left to do is to drop the errors that were replaced.
  show(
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
  show(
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

/** `${pointer}` stands for the data there, as JSON. */
function template(text: string, use: KeywordUse): Template {
  const parts = text.split(/\$\{([^}]+)\}/).map((part, index): Template => {
    if (index % 2 === 0) return () => part;
    const read = use.reader(part);
    return (located, walk) => String(JSON.stringify(read(located, walk)));
  });
  return (located, walk) => parts.map((part) => part(located, walk)).join("");
}

function templates(messages: object | undefined, use: KeywordUse): [string, Template][] {
  return Object.entries(messages ?? {}).map(([name, text]) => [name, template(text, use)]);
}

function isWithin(path: string, start: string): boolean {
  return path.startsWith(start) && (path.length === start.length || path[start.length] === "/");
}

function replacer(use: KeywordUse, { keepsErrors, separator }: Settings): Check {
  const { properties, items, ...others } = isObject(use.value)
    ? use.value
    : ({ _: use.value } as never);
  const entries = Object.entries(others);
  const ofKeywords = templates(
    Object.fromEntries(entries.filter(([, text]) => !isObject(text))),
    use,
  );
  const ofNames = entries.flatMap(([keyword, map]) =>
    isObject(map) ? templates(map, use).map(([name, message]) => ({ keyword, name, message })) : [],
  );
  const [ofMembers, ofItems] = [properties, items].map((each) => templates(each as object, use));
  const ofRest = ofKeywords.find(([keyword]) => keyword === "_")?.[1];

  return (located, walk) => {
    if (walk.isSilent || walk.errors.length <= walk.firstError) return true;
    const visible: Marked[] = walk.errors.slice(walk.firstError);
    const [here, schemaPath] = [walk.instancePath(located), walk.pathStart + use.path];
    const take = (matches: (error: ErrorObject) => boolean): Marked[] =>
      visible
        .filter((error) => error.keyword !== use.keyword && !error.emUsed && matches(error))
        .map((error) => Object.assign(error, { emUsed: true }));
    const isOwn = (error: ErrorObject, keyword: string): boolean =>
      error.keyword === keyword &&
      error.instancePath === here &&
      error.schemaPath.slice(0, error.schemaPath.lastIndexOf("/")) === schemaPath;
    const say = (errors: Marked[], message: Template, instancePath = here): void => {
      if (errors.length === 0) return;
      walk.fail(use, located, { errors }, message(located, walk));
      (walk.errors.at(-1) as ErrorObject).instancePath = instancePath;
    };

    const failed = ofKeywords
      .map(([keyword, message]) => ({ errors: take((error) => isOwn(error, keyword)), message }))
      .filter(({ errors }) => errors.length > 0);
    if (separator === undefined) for (const { errors, message } of failed) say(errors, message);
    else {
      const joined = (): string =>
        failed.map(({ message }) => message(located, walk)).join(separator);
      say(
        failed.flatMap(({ errors }) => errors),
        joined,
      );
    }
    for (const { keyword, name, message } of ofNames) {
      const param = keyword === "required" ? "missingProperty" : "property";
      say(
        take((error) => isOwn(error, keyword) && error.params[param] === name),
        message,
      );
    }
    const ofParts = Array.isArray(located.value)
      ? ofItems
      : isObject(located.value)
        ? ofMembers
        : [];
    for (const [key, message] of ofParts ?? []) {
      const path = here + pointerStep(key);
      say(
        take((error) => isWithin(error.instancePath, path)),
        message,
        path,
      );
    }
    if (ofRest !== undefined) {
      const isBeneath = (error: ErrorObject): boolean =>
        isWithin(error.instancePath, here) && error.schemaPath.startsWith(`${schemaPath}/`);
      say(take(isBeneath), ofRest);
    }
    if (keepsErrors) return true;
    const errors: Marked[] = walk.errors.splice(walk.firstError);
    for (const error of errors) if (!error.emUsed) walk.errors.push(error);
    return true;
  };
}

export function errorMessage(definition: AddedKeywordDefinition): Keyword {
  let settings: Settings | undefined;
  return {
    schemaType: ["string", "object"],
    post: true,
    build(use) {
      settings ??= settingsOf(definition);
      return replacer(use, settings);
    },
  };
}
