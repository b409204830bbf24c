// A normaliser's edits, for the schemas in which no union has a say in them. A module has a function for
// each `EditPlan`, which calls these as the `Editor` would act.

import { isTooLong } from "../errors/params.js";
import { deepCopy } from "../json/copy.js";
import { withPart, writeBack } from "../json/editing.js";
import { type JsonType, typeOf } from "../json/kinds.js";
import { rethrow } from "../json/limits.js";
import { mayLoseDigits } from "../json/long-numbers.js";
import { getMember, isObject, memberNames } from "../json/members.js";
import { formatPointer, valueAt } from "../json/pointer.js";
import { readJson } from "../json/reader.js";
import {
  type Readers,
  readersFor,
  readingOf,
  readLoosely,
  readText,
  wantedContainer,
} from "../normalize/coerce.js";
import { type FormFields, FormReader } from "../normalize/form-reader.js";
import { remembered } from "../program/graph.js";
import { Role } from "../program/role.js";
import { withParams } from "../report/unit.js";
import type { Finish, Telling } from "./issues.js";
import { mentionsOf } from "./mentions.js";
import type { Outline } from "./outline.js";

/**
 * Gives the edited value, or a copy of it. `undefined` stands for a part that is missing, or to be dropped.
 *
 * @param isWrapped Whether the value is in an array that coercion made, and so must not be wrapped again.
 */
type PlaceEdit = (value: unknown, isWrapped?: boolean) => unknown;

/** The data after the edits, and what its issues need to know of those. */
export type Normalizing = (
  data: unknown,
  root: Outline,
) => Pick<Telling, "isFilled" | "givenPath"> & { value: unknown };

export function normalizing(edit: PlaceEdit, inPlace = false): Normalizing {
  return (data) => {
    try {
      const edited = edit(data);
      const value = inPlace ? writeBack(data, edited) : deepCopy(edited);
      return { value, isFilled: (path) => valueAt(data, path) === undefined };
    } catch (error) {
      return rethrow(error);
    }
  };
}

const fieldsOf = /* @__PURE__ */ remembered(undefined, (root: Outline): FormFields => {
  const { at } = mentionsOf([root], Role.Demand);
  return {
    typesAt(path) {
      const { types, values } = at(...path);
      return [...types, ...[...values].map(typeOf)];
    },
    isTuple: (path) => at(...path).clauses.some(({ keyword }) => keyword === "prefixItems"),
  };
});

export function readingForms(normalize: Normalizing, maxDepth: number): Normalizing {
  return (data, root) => {
    const reader = new FormReader(fieldsOf(root), maxDepth);
    return { ...normalize(reader.read(data, []), root), givenPath: reader.givenPath };
  };
}

export function editMembers(
  value: unknown,
  isWrapped: boolean,
  named: Record<string, PlaceEdit | null>,
  other?: PlaceEdit,
): unknown {
  if (!isObject(value) || ArrayBuffer.isView(value)) return value;
  let result = value;
  for (const name of new Set([...(other ? memberNames(value) : []), ...Object.keys(named)])) {
    const [member, edit] = [
      getMember(value, name),
      Object.hasOwn(named, name) ? named[name] : other,
    ];
    const edited = edit ? edit(member, isWrapped) : member;
    if (!Object.is(edited, member)) result = withPart(result, value, name, edited);
  }
  return result;
}

/** @param edits One for each index that has schemas of its own, and a last one for all others. */
export function editItems(
  value: unknown,
  isWrapped: boolean,
  edits: readonly (PlaceEdit | null)[],
): unknown {
  if (!Array.isArray(value)) return value;
  const last = edits.length - 1;
  let result = value;
  // A default cannot follow an item that is missing.
  for (let index = 0; index < value.length || (index < last && index === result.length); index++) {
    const edit = edits[Math.min(index, last)];
    const edited = edit ? edit(value[index], isWrapped) : value[index];
    if (!Object.is(edited, value[index])) result = withPart(result, value, index, edited);
  }
  return result;
}

/** One edit can change which condition holds, so all are made again until nothing changes. */
export function editInRounds(value: unknown, rounds: number, edit: PlaceEdit): unknown {
  const edited = edit(value);
  return rounds === 1 || Object.is(edited, value) ? edited : editInRounds(edited, rounds - 1, edit);
}

export function coercionReaders(
  coerce: true | "form" | "loose" | "scalars",
  keepsDigits = false,
): Readers {
  return readersFor(readingOf(coerce, keepsDigits));
}

/** What JSON text holds, unless a double would change one of its numbers. */
function inDoubles(text: string, parsed: object): unknown {
  return mayLoseDigits(text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"/g, "")) ? undefined : parsed;
}

export function inExactNumbers(text: string): unknown {
  return readJson(text).value;
}

/** @param edit That of the same place, for an array or object that the text stands for. */
export function coerceText(
  text: string,
  isWrapped: boolean,
  types: readonly JsonType[],
  readers: Readers,
  edit: PlaceEdit,
  passes: (value: unknown) => boolean,
  numbersIn = inDoubles,
): unknown {
  return readText(text, types, readers, passes, () => {
    const parsed = wantedContainer(text, types);
    if (parsed === undefined)
      return types.includes("array") && !isWrapped ? edit([text], true) : undefined;
    const container = numbersIn(text, parsed);
    return container && edit(container);
  });
}

/** @param keywords The value of each `type` keyword that applies. */
export function coerceLoosely(
  value: unknown,
  keywords: readonly (readonly JsonType[])[],
  arrays: boolean,
  readers: Readers,
): unknown {
  return readLoosely(value, keywords, arrays, readers);
}

/** After coercion, a number that is still text did not fit a double. */
export const tellTooLong: Finish = (fault) =>
  fault.violation.keyword === "type" && isTooLong(fault.violation.params)
    ? { ...fault, violation: withParams(fault.violation, { isTooLong: true }) }
    : fault;

export const tellGivenPath: Finish = (fault, { givenPath }) => {
  const path = givenPath?.(fault.located.path) ?? fault.located.path;
  return { ...fault, located: { ...fault.located, path, instanceLocation: formatPointer(path) } };
};
