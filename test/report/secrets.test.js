// A value under `writeOnly` or `format: "password"` is treated as under `omitValues`.
import { compile } from "jsonvet";
import { describe, expect, test } from "vitest";
import { DRAFT, issueLines } from "../support/validators.js";

const SECRET = "hunter2";
const digits = { pattern: "^\\d+$" };
const at = (pin) => ({ properties: { pin } });

/** All that a validator says about the data. */
function everythingSaid(schema, data) {
  const validator = compile(schema, { assertFormat: true });
  const { issues, tree } = validator.validate(data);
  return JSON.stringify([
    issues,
    tree,
    validator.output(data, "verbose"),
    validator["~standard"].validate(data),
    validator.validateJson(JSON.stringify(data)).issues,
    validator.normalize(data, { defaults: true }).issues,
  ]);
}

describe.each([{ writeOnly: true }, { format: "password" }])("under %j", (secret) => {
  const shapes = (mark) => [
    [at({ ...mark, ...digits })],
    [at({ ...mark, enum: ["hunter3"] })],
    [at({ ...mark, type: "array" })],
    [at({ ...mark, not: { const: SECRET } })],
    [at({ allOf: [{ format: "date" }, mark] })],
    [at({ anyOf: [{ ...mark, maxLength: 1 }, digits] })],
    [{ ...at({ ...mark, $ref: "#/$defs/pin" }), $defs: { pin: digits } }],
    [
      {
        $schema: DRAFT[7],
        ...at({ ...mark, $ref: "#/definitions/a" }),
        definitions: { a: digits },
      },
    ],
    [{ ...at(mark), if: true, then: at(digits) }],
    [{ ...at(mark), not: { ...at({ const: SECRET }), minProperties: 1 } }],
    [{ ...at(digits), patternProperties: { "^p": mark } }],
    [{ unevaluatedProperties: { ...mark, ...digits } }],
    [{ ...mark, ...at(digits) }],
    [at({ type: "array", items: mark })],
    [{ type: "object", ...at(mark) }, JSON.stringify({ pin: SECRET })],
    [{ prefixItems: [mark], allOf: [{ items: digits }] }, [SECRET]],
    [at({ ...mark, ...digits, errorMessage: "${0} is wrong" })],
    [{ ...at(mark), required: ["a"], errorMessage: "${/pin} needs more" }],
    [{ ...at(mark), required: ["a"], errorMessage: "${0} needs more" }],
    [{ items: mark, minItems: 2, errorMessage: "${/0} is alone" }, [SECRET]],
  ];

  test.each(shapes(secret).map((shape, index) => [shape[0], index]))(
    "%j quotes nothing",
    (schema, index) => {
      const [plain, data = { pin: SECRET }] = shapes({})[index];
      expect(everythingSaid(plain, data)).toContain(SECRET);
      expect(everythingSaid(schema, data)).not.toContain(SECRET);
    },
  );

  test("the values beside it are still quoted", () => {
    const role = { enum: ["admin"], writeOnly: false };
    const schema = { properties: { pin: { ...secret, ...digits }, role } };
    expect(issueLines({ items: schema }, [{ pin: SECRET, role: "admn" }])).toEqual([
      "/0/pin: expected text matching /^\\d+$/",
      '/0/role: expected "admin", found "admn"; did you mean "admin"?',
    ]);
  });
});
