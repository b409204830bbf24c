import { createRequire } from "node:module";
import Theirs7 from "ajv";
import Theirs2019 from "ajv/dist/2019.js";
import Theirs2020 from "ajv/dist/2020.js";
import Theirs4 from "ajv-draft-04";
import addFormats from "ajv-formats";
import Ours7 from "jsonvet/ajv";
import Ours2019 from "jsonvet/ajv/2019";
import Ours2020 from "jsonvet/ajv/2020";
import Ours4 from "jsonvet/ajv/draft-04";
import { expect } from "vitest";

const draft6 = createRequire(import.meta.url)("ajv/dist/refs/json-schema-draft-06.json");
const CLASSES = [
  { draft: "draft-04", ours: Ours4, theirs: Theirs4 },
  { draft: "2019-09", ours: Ours2019, theirs: Theirs2019 },
  { draft: "2020-12", ours: Ours2020, theirs: Theirs2020 },
  { draft: "", ours: Ours7, theirs: Theirs7 },
];

function instance(side, $schema = "", options = {}) {
  const Class = CLASSES.find(({ draft }) => $schema.includes(draft))[side];
  const ajv = addFormats(new Class({ strict: false, logger: false, ...options }));
  return $schema.includes("draft-06") ? ajv.addMetaSchema(draft6) : ajv;
}

/** Our instance, of the class for a draft, with the stock formats. */
export const ourAjv = ($schema, options) => instance("ours", $schema, options);

/** That, and real Ajv's. */
export const pair = ($schema, options) =>
  ["ours", "theirs"].map((side) => instance(side, $schema, options));

/** All that a call leaves behind. */
export function outcome(validate, original) {
  const holder = { data: structuredClone(original) };
  const valid = validate(holder.data, { parentData: holder, parentDataProperty: "data" });
  return { valid, errors: validate.errors, data: holder.data };
}

class Blank {}

/** Calls one of our validators until its walk is generated code, and for a small schema its verdict too. */
export function heated(validate) {
  for (let call = 0; call < 600; call++) {
    validate(null);
    // An instance of a class is always walked.
    validate(new Blank());
  }
  return validate;
}

/** Holds us to real Ajv, cold and hot, on some data, of which some must pass and some fail. */
export function expectSame(schema, instances, options = {}, setUp = () => {}) {
  const validators = pair(schema.$schema, options).map((ajv) => {
    setUp(ajv);
    return ajv.compile(structuredClone(schema));
  });
  const outcomes = (validate) => instances.map((data) => outcome(validate, data));
  const [ours, theirs] = validators.map(outcomes);
  expect(ours).toEqual(theirs);
  expect(outcomes(heated(validators[0])), "when hot").toEqual(theirs);
  expect(new Set(ours.map(({ valid }) => valid))).toEqual(new Set([true, false]));
}

/** The message of what each of the two throws. */
export function refusals(use, options = {}, $schema = "") {
  return pair($schema, options).map((ajv) => {
    try {
      use(ajv);
      return "nothing was thrown";
    } catch (error) {
      return error.message;
    }
  });
}
