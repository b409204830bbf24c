// Messages for the person who fills in a field. Each stands under its field, so it need not name it,
// and none quotes a value, a pattern or a check's own reason.

import type { Forms, StandardParams } from "../../errors/issue.js";
import type { Messages } from "../catalogue.js";
import { type Phrase, prepared } from "../phrase.js";

type PhraseName =
  | "required"
  | "invalid"
  | "choose"
  | "tick"
  | "text"
  | "number"
  | "integer"
  | "boolean"
  | "tooLong"
  | "atLeast"
  | "atMost"
  | "moreThan"
  | "lessThan"
  | "multiple"
  | "minLength"
  | "maxLength"
  | "pattern"
  | "email"
  | "url"
  | "date"
  | "time"
  | "dateTime"
  | "minItems"
  | "maxItems"
  | "duplicate"
  | "minFields"
  | "maxFields"
  | "oneField"
  | "notTogether"
  | "unexpected"
  | "forbidden"
  | "form";

export type FormPhrases = Record<PhraseName, string>;

const FOR_TYPE = /* @__PURE__ */ new Map<unknown, PhraseName>([
  ["integer", "integer"],
  ["number", "number"],
  ["string", "text"],
  ["boolean", "boolean"],
]);

const FOR_FORMAT: readonly [RegExp, PhraseName][] = [
  [/^(?:idn-)?email$/, "email"],
  [/^(?:uri|iri|url)$/, "url"],
  [/^date$/, "date"],
  [/^(?:iso-)?time$/, "time"],
  [/^(?:iso-)?date-time$/, "dateTime"],
  [/^int(?:32|64)$/, "invalid"],
];

export function formCatalogue(phrases: FormPhrases): Messages {
  const say = prepared(phrases);
  const plain = (phrase: Phrase) => (): string => phrase();
  const limited =
    (phrase: Phrase) =>
    ({ limit }: { limit: number }): string =>
      phrase(limit);
  const bound =
    (exclusive: Phrase, inclusive: Phrase): Messages["maximum"] =>
    (params) =>
      (params.exclusive ? exclusive : inclusive)(String(params.limit));
  const among = (values: readonly unknown[]): string =>
    values.length > 1 ? say.choose() : values[0] === true ? say.tick() : say.invalid();
  const format = (name: string): string =>
    say[FOR_FORMAT.find(([names]) => names.test(name))?.[1] ?? "pattern"]();
  /** A field that takes several kinds of value has no one thing to ask for. */
  const accepting = ({
    values = [],
    ranges,
    types = [],
    patterns,
    formats = [],
  }: Forms): string => {
    const [listed, named] = [
      values.filter((each) => each !== null),
      types.filter((each) => each !== "null"),
    ];
    const asked = [
      ...(listed.length > 0 ? [among(listed)] : []),
      ...(ranges || patterns ? [say.invalid()] : []),
      ...named.map((type) => say[FOR_TYPE.get(type) ?? "invalid"]()),
      ...formats.map(format),
    ];
    return asked.length === 1 ? (asked[0] as string) : say.invalid();
  };
  const union = ({ missingOneOf, present, accepted }: StandardParams["oneOf"]): string =>
    missingOneOf ? say.oneField() : present ? say.notTogether() : accepting(accepted ?? {});

  return {
    type: ({ expected, accepted, isTooLong }) =>
      isTooLong ? say.tooLong() : accepting(accepted ?? { types: expected }),
    enum: ({ allowed, accepted }) => accepting(accepted ?? { values: allowed }),
    const: ({ expected }) => among([expected]),
    maximum: bound(say.lessThan, say.atMost),
    exclusiveMaximum: bound(say.lessThan, say.atMost),
    minimum: bound(say.moreThan, say.atLeast),
    exclusiveMinimum: bound(say.moreThan, say.atLeast),
    multipleOf: ({ divisor }) => say.multiple(String(divisor)),
    maxLength: limited(say.maxLength),
    minLength: ({ limit }) => (limit === 1 ? say.required() : say.minLength(limit)),
    pattern: plain(say.pattern),
    format: (params) => format(params.format),
    contentEncoding: plain(say.pattern),
    contentMediaType: plain(say.pattern),
    contentSchema: plain(say.invalid),
    maxItems: limited(say.maxItems),
    minItems: limited(say.minItems),
    uniqueItems: plain(say.duplicate),
    contains: plain(say.invalid),
    minContains: plain(say.invalid),
    maxContains: plain(say.invalid),
    items: plain(say.unexpected),
    additionalItems: plain(say.unexpected),
    unevaluatedItems: plain(say.unexpected),
    maxProperties: limited(say.maxFields),
    minProperties: limited(say.minFields),
    required: plain(say.required),
    dependentRequired: plain(say.required),
    dependencies: plain(say.required),
    additionalProperties: plain(say.unexpected),
    unevaluatedProperties: plain(say.unexpected),
    propertyNames: plain(say.unexpected),
    not: ({ present = [] }) =>
      present.length > 1
        ? say.notTogether()
        : present.length > 0
          ? say.unexpected()
          : say.forbidden(),
    anyOf: union,
    oneOf: union,
    false: ({ name }) => (name === undefined ? say.forbidden() : say.unexpected()),
    refCycle: plain(say.invalid),
    syntax: plain(say.invalid),
    group: plain(say.form),
  };
}
