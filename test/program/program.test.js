// A program is plain data: a structured clone of one, which can hold no function, node or class, does all that it does.

import { ExactNumber } from "jsonvet";
import { describe, expect, inject, test } from "vitest";
import { compile } from "../../dist/index.js";
import { Validator } from "../../dist/validator.js";
import { groupsOf } from "../../JSON-Schema-Test-Suite/cases.js";

function fromClone(validator) {
  const program = structuredClone(Validator.engineOf(validator).program);
  return new Validator(program, Validator.settingsOf(validator), () => validator.schema);
}

/** Results as text, so that the trees in them are read. */
const told = (validator, data) =>
  JSON.stringify(
    [
      validator.validate(data),
      validator.output(data, "verbose"),
      validator.normalize(data, { defaults: true, coerce: true, strip: true }),
    ],
    (_, value) => (typeof value === "bigint" ? String(value) : value),
  );

const holdsExactNumber = (value) =>
  value instanceof ExactNumber ||
  (typeof value === "object" && value !== null && Object.values(value).some(holdsExactNumber));

const suite = inject("suite");

describe.skipIf(!suite)("on the official suite", () => {
  test("a clone of each program gives the same issues, trees, outputs and normal forms", () => {
    // A clone would lose the class of an `ExactNumber`, which is a JSON value all the same.
    const groups = [...groupsOf(suite)].filter(({ schema }) => !holdsExactNumber(schema));
    const differing = groups.filter(({ schema, options, tests }) => {
      const validator = compile(schema, options);
      const clone = fromClone(validator);
      return tests.some(({ data }) => told(clone, data) !== told(validator, data));
    });
    expect(groups.length).toBeGreaterThan(1500);
    expect(differing.map(({ name }) => name)).toEqual([]);
  });
});

test("formats, content, custom messages and secrets need nothing but the program", () => {
  const schema = {
    properties: {
      email: { format: "email" },
      pointer: { format: "relative-json-pointer" },
      token: { writeOnly: true, maxLength: 2 },
      age: { minimum: 0, errorMessage: "too young" },
      file: {
        contentEncoding: "base64",
        contentMediaType: "application/json",
        contentSchema: { required: ["id"] },
      },
    },
  };
  const validator = compile(schema, { assertFormat: true, assertContent: true });
  const data = { email: "a", pointer: "0+1", token: "abc", age: -1, file: btoa("{}") };
  const clone = fromClone(validator);
  const places = clone.validate(data).issues.map(({ path }) => path[0]);
  expect([...new Set(places)]).toEqual(["email", "token", "age", "file"]);
  expect(told(clone, data)).toBe(told(validator, data));
});

test("a program holds nothing of the documents' index or of a dialect", () => {
  const { program } = Validator.engineOf(compile({ items: { $ref: "#" }, pattern: "a" }));
  const objects = new Set([program]);
  for (const object of objects) {
    const parts = object instanceof Map ? object.values() : Object.values(object);
    for (const part of parts) if (Object(part) === part) objects.add(part);
  }
  const classes = new Set([...objects].map(({ constructor: { name } }) => name));
  expect([...classes].sort()).toEqual(["Array", "Object", "RegExp"]);
});
