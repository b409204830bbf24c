// `errorMessage`, which replaces the errors of its schema with messages that the schema holds.

import { js } from "../../../engines/generated/module.js";
import { isObject } from "../../../json/members.js";
import { pointerStep } from "../../../json/pointer.js";
import type { KeywordUse } from "../keyword-use.js";
import type { AjvKeyword } from "../keywords/keyword.js";
import type { ErrorObject } from "../types/errors.js";
import type { AddedKeywordDefinition } from "../types/keywords.js";
import type { SchemaObject } from "../types/schemas.js";
import type { LocatedData, Walk, WalkCheck } from "../walk.js";
import { type MessageSettings, messageSettings } from "./ajv-errors-settings.js";

type Marked = ErrorObject & { emUsed?: boolean };
type Template = (located: LocatedData, walk: Walk) => string;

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

function replacer(use: KeywordUse, { keepsErrors, separator }: MessageSettings): WalkCheck {
  const messages: SchemaObject = isObject(use.value) ? use.value : { _: use.value };
  const { properties, items, ...others } = messages;
  const entries = Object.entries(others);
  const ofKeywords = templates(
    Object.fromEntries(entries.filter(([, text]) => !isObject(text))),
    use,
  );
  const ofNames = entries.flatMap(([keyword, map]) =>
    isObject(map) ? templates(map, use).map(([name, message]) => ({ keyword, name, message })) : [],
  );
  const [ofMembers, ofItems] = [properties, items].map((each) => templates(each, use));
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
    const report = (errors: Marked[], message: Template, instancePath = here): void => {
      if (errors.length === 0) return;
      walk.fail(use, located, { errors }, message(located, walk));
      (walk.errors.at(-1) as ErrorObject).instancePath = instancePath;
    };

    const failed = ofKeywords
      .map(([keyword, message]) => ({ errors: take((error) => isOwn(error, keyword)), message }))
      .filter(({ errors }) => errors.length > 0);
    if (separator === undefined) for (const { errors, message } of failed) report(errors, message);
    else {
      const joined = (): string =>
        failed.map(({ message }) => message(located, walk)).join(separator);
      report(
        failed.flatMap(({ errors }) => errors),
        joined,
      );
    }
    for (const { keyword, name, message } of ofNames) {
      const param = keyword === "required" ? "missingProperty" : "property";
      report(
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
      report(
        take((error) => isWithin(error.instancePath, path)),
        message,
        path,
      );
    }
    if (ofRest !== undefined) {
      const isBeneath = (error: ErrorObject): boolean =>
        isWithin(error.instancePath, here) && error.schemaPath.startsWith(`${schemaPath}/`);
      report(take(isBeneath), ofRest);
    }
    if (keepsErrors) return true;
    const errors: Marked[] = walk.errors.splice(walk.firstError);
    for (const error of errors) if (!error.emUsed) walk.errors.push(error);
    return true;
  };
}

export function errorMessage(definition: AddedKeywordDefinition): AjvKeyword {
  let settings: MessageSettings | undefined;
  return {
    schemaType: ["string", "object"],
    post: true,
    build(use) {
      settings ??= messageSettings(definition);
      const check = replacer(use, settings);
      return { check, write: (at) => js`if(w.errors.length>w.firstError)${at.run(check)}` };
    },
  };
}
