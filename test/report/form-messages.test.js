import { compile } from "jsonvet";
import { en as ordinary } from "jsonvet/locales";
import { de, en, es, fr, zh } from "jsonvet/locales/form";
import { expect, test } from "vitest";

const SECRET = "s3cr3t";
const needs = (...required) => ({ required });
const said = (schema, data, messages) =>
  compile(schema, { assertFormat: true })
    .normalize(data, { coerce: "form", messages })
    .issues.map(({ message }) => message);

const CASES = [
  [needs("a", "b"), {}, ["This field is required.", "This field is required."]],
  [{ const: true }, "0", ["Please tick this box."]],
  [{ enum: ["s3cr3ts", "b"] }, SECRET, ["Please choose one of the options."]],
  [{ oneOf: [{ const: "a" }, { const: "b" }] }, SECRET, ["Please choose one of the options."]],
  [{ type: "integer" }, SECRET, ["Please enter a whole number."]],
  [{ type: ["number", "null"] }, SECRET, ["Please enter a number."]],
  [{ anyOf: [{ type: "number" }, { type: "null" }] }, SECRET, ["Please enter a number."]],
  [{ anyOf: [{ type: "number" }, { const: "all" }] }, SECRET, ["Please check this entry."]],
  [{ type: "integer" }, "9007199254740993", ["This number is too long."]],
  [
    { minimum: 18, multipleOf: 2 },
    7,
    ["Please enter 18 or more.", "Please enter a multiple of 2."],
  ],
  [{ exclusiveMaximum: 0.5 }, 7, ["Please enter less than 0.5."]],
  [{ minLength: 8 }, SECRET, ["Please enter at least 8 characters."]],
  [{ maxLength: 1 }, SECRET, ["Please enter at most 1 character."]],
  [{ pattern: `^${SECRET}x$` }, SECRET, ["Please use the requested format."]],
  [{ format: "email" }, SECRET, ["Please enter a valid email address."]],
  [{ format: "date" }, "2027-02-30", ["Please enter a valid date."]],
  [{ format: "uuid" }, SECRET, ["Please use the requested format."]],
  [{ minItems: 2 }, [SECRET], ["Please choose or add at least 2 entries."]],
  [{ uniqueItems: true }, [SECRET, SECRET], ["Please remove the repeated entry."]],
  [{ anyOf: [needs("a"), needs("b")] }, {}, ["Please fill in one of these fields."]],
  [
    { oneOf: [needs("a"), needs("b")] },
    { a: 1, b: 1 },
    ["Please fill in only one of these fields."],
  ],
  [{ properties: { [SECRET]: false } }, { [SECRET]: 1 }, ["Please leave this field empty."]],
  [{ not: { const: SECRET } }, SECRET, ["This entry is not allowed."]],
  [{ anyOf: [{ pattern: "^a" }, { minLength: 9 }] }, SECRET, ["Please check this entry."]],
];

test.each(CASES)("%j tells %j: %j", (schema, data, wanted) =>
  expect(said(schema, data, en)).toEqual(wanted),
);

test.each(Object.entries({ de, es, fr, zh }))(
  "%s has its own words for each, and quotes nothing",
  (_, locale) => {
    expect(Object.keys(locale).sort()).toEqual(Object.keys(ordinary).sort());
    for (const [schema, data, english] of CASES) {
      const messages = said(schema, data, locale);
      expect(messages).toHaveLength(english.length);
      expect(messages.join()).not.toMatch(/s3cr3t|Please|This|undefined|["{|]/);
      expect(messages.join().match(/[\d.]*\d/g)).toEqual(english.join().match(/[\d.]*\d/g));
    }
  },
);
