import { compile, ExactNumber, LimitError } from "jsonvet";
import { describe, expect, test } from "vitest";
import { deepFreeze, ENGINES } from "../support/validators.js";

const [string, integer, boolean] = ["string", "integer", "boolean"].map((type) => ({ type }));
const list = (items) => ({ type: "array", items });
const fields = (properties, rest) => ({ type: "object", properties, ...rest });

/** The value, or else each issue as "path keyword". In place and on either engine, it is the same. */
function outcome(schema, make, options) {
  const [first, ...others] = [undefined, ...ENGINES].map((engine) => {
    const normalize = compile(schema, { engine, assertFormat: true }).normalizer({
      ...options,
      inPlace: engine !== undefined,
    });
    const result = normalize(engine ? make() : deepFreeze(make()));
    return result.valid
      ? result.value
      : result.issues.map(({ path, keyword }) => `${path.join(".")} ${keyword}`);
  });
  expect(others).toEqual([first, first]);
  return first;
}

describe('coerce: "form"', () => {
  const sent = (schema, data) =>
    outcome(schema, () => structuredClone(data), { coerce: "form", defaults: true });

  test.each([
    [fields({ a: integer, b: { ...string, format: "email" } }), { a: "2", b: "" }, { a: 2 }],
    [fields({ a: { ...string, default: "x" } }), { a: "" }, { a: "x" }],
    [fields({ a: string }, { required: ["a"] }), { a: "" }, [" required"]],
    [fields({}, { additionalProperties: false }), { unknown: "" }, {}],
    [fields({ a: string }), { a: " " }, { a: " " }],
    [
      fields({ a: list(fields({ b: integer })) }),
      { a: [{ b: "" }, { b: "1" }] },
      { a: [{}, { b: 1 }] },
    ],
    [fields({ a: list(integer) }), { a: ["", "1", "", "2"] }, { a: [1, 2] }],
    [fields({ a: list(integer) }), { a: "1" }, { a: [1] }],
    [{ dependentRequired: { a: ["b"] } }, { a: "", b: "" }, {}],
    [{ oneOf: [{ required: ["a"] }, { required: ["b"] }] }, { a: "", b: "x" }, { b: "x" }],
  ])("%j makes of %j %j", (schema, data, wanted) => expect(sent(schema, data)).toEqual(wanted));

  test.each([
    { format: "email" },
    { minLength: 8 },
    { anyOf: [{ pattern: "a" }, { maxLength: 1 }] },
  ])("text that fails %j does not pass as another type, since that names none", (schema) => {
    for (const coerce of [true, "form"])
      for (const text of ["123", "text"])
        expect(outcome(schema, () => text, { coerce })).toEqual([expect.stringMatching(/^ \w/)]);
  });

  test.each([
    [{ enum: ["a", "b"] }, null, undefined],
    [list(string), false, undefined],
    [list(string), ["", ""], undefined],
    [list(string), [], []],
    [{ anyOf: [string, { const: null }] }, null, null],
    [{ const: true }, false, ["a const"]],
    [{}, null, null],
    [boolean, ["0", "1"], true],
    [boolean, ["true", "false"], true],
    [boolean, ["", "0"], false],
    [list(boolean), ["0", "1"], [false, true]],
    [integer, ["0", "1"], ["a type"]],
  ])("a field of %j that gives %j is %j", (a, given, wanted) => {
    const result = sent(fields({ a }), { a: given });
    expect(Array.isArray(result) ? result : result.a).toEqual(wanted);
  });

  test("a message function gets the same path as its issue", () => {
    const messages = { minimum: (_params, _show, { path }) => path.join() };
    const validator = compile(list({ ...integer, minimum: 3 }));
    const { issues, tree } = validator.normalize(["", "1"], { coerce: "form", messages });
    for (const each of [issues, tree.causes])
      expect(each).toMatchObject([{ path: [1], instanceLocation: "/1", message: "1" }]);
  });

  test("an issue leads to its own field, past the empty ones", () => {
    const schema = list(list(fields({ a: integer })));
    expect(sent(schema, ["", ["", "", { a: "x" }]])).toEqual(["1.2.a type"]);
  });

  test("an empty item of a tuple moves no other", () => {
    const pair = { anyOf: [{ type: "array", prefixItems: [integer, { ...integer, default: 9 }] }] };
    expect(sent(pair, ["1", ""])).toEqual([1, 9]);
    expect(sent(pair, ["", "5"])).toEqual(["0 type"]);
  });

  test.each([
    [["on", "1", "true", "TRUE", "On"], true],
    [["0", "false", "False"], false],
    [["yes", "2", "off", " on"], [" type"]],
  ])("%j are %j", (texts, wanted) => {
    for (const text of texts) expect(sent(boolean, text)).toEqual(wanted);
  });

  test("a number is a number where either would do, and plain coercion is as it was", () => {
    expect(sent({ type: ["boolean", "integer"] }, "1")).toBe(1);
    expect(outcome(boolean, () => "on", { coerce: true })).toEqual([" type"]);
  });

  test.each([URLSearchParams, FormData])(
    "%o is an object, with a repeated name as a list",
    (Class) => {
      const make = () => {
        const data = new Class();
        for (const [name, value] of new URLSearchParams("n=2&t=a&t=&t=b&no=&one=x&__proto__=p"))
          data.append(name, value);
        return data;
      };
      const schema = fields({ n: integer, t: list(string), no: integer, one: list(string) });
      expect(JSON.stringify(outcome(schema, make, { coerce: "form" }))).toBe(
        '{"n":2,"t":["a","b"],"one":["x"],"__proto__":"p"}',
      );
      expect(outcome(fields({ t: string }), make, { coerce: "form" })).toEqual(["t type"]);
    },
  );

  test("a file is passed on, and a file input with no choice is absent", () => {
    const data = new FormData();
    data.append("chosen", new File([], "empty.txt"));
    data.append("none", new File([], ""));
    const { value } = compile({}).normalize(data, { coerce: "form" });
    expect(Object.entries(value)).toEqual([["chosen", data.get("chosen")]]);
  });

  test("files are one file or a list, as the schema wants, and none is absent", () => {
    const file = new File([], "a.txt");
    // Node.js has no FileList.
    const fileList = (...files) =>
      Object.defineProperty(new Set(files), Symbol.toStringTag, { value: "FileList" });
    const { normalize } = compile(fields({ one: { type: "object" }, many: { type: "array" } }));
    const read = (value) => normalize({ one: value, many: value }, { coerce: "form" });
    expect(read(fileList()).value).toEqual({});
    for (const value of [file, fileList(file)])
      expect(read(value).value).toEqual({ one: file, many: [file] });
    expect(read(fileList(file, new File([], "b.txt"))).issues).toMatchObject([
      { path: ["one"], keyword: "type" },
    ]);
  });

  test("in place, the object that was given loses its empty fields", () => {
    const data = { a: "", b: { c: "" } };
    expect(compile({}).normalize(data, { coerce: "form", inPlace: true }).value).toBe(data);
    expect(data).toEqual({ b: {} });
  });

  test("values that contain themselves meet the limit", () => {
    const loop = {};
    Object.assign(loop, { a: loop, b: loop });
    expect(() => compile({}).normalize(loop, { coerce: "form" })).toThrow(LimitError);
  });
});

describe("a number that no double holds", () => {
  const ID = "9007199254740993";
  const TOO_LONG = "the number is too long to be read exactly";

  test.each([integer, { type: "number" }, { anyOf: [integer, { type: "null" }] }, list(integer)])(
    "is too long for %j, and says so",
    (schema) => {
      for (const coerce of [true, "form"])
        for (const omitValues of [false, true])
          expect(compile(schema, { omitValues }).normalize(ID, { coerce }).issues).toMatchObject([
            { message: TOO_LONG, params: { isTooLong: true } },
          ]);
    },
  );

  test("is only a wrong type where no such number would do, or nothing is coerced", () => {
    for (const result of [
      compile(boolean).normalize(ID, { coerce: true }),
      compile(integer).normalize(`${ID}.5`, { coerce: true }),
      compile(integer).validate(ID),
    ])
      expect(result.issues[0].message).toMatch(/^expected/);
  });

  test.each([true, "form", "loose", "scalars"])(
    'is exact under coerce: %j and "exact"',
    (coerce) => {
      const schema = fields({ id: integer, price: { type: "number" }, page: integer });
      const read = (data) => outcome(schema, () => ({ ...data }), { coerce, numbers: "exact" });
      expect(read({ id: ID, price: "0.10000000000000000001", page: "2" })).toEqual({
        id: BigInt(ID),
        price: new ExactNumber("0.10000000000000000001"),
        page: 2,
      });
      expect(read({ id: `${ID}.5` })).toEqual(["id type"]);
    },
  );

  test("is checked to its last digit, and is exact inside JSON text too", () => {
    const options = { coerce: true, numbers: "exact" };
    expect(outcome({ ...integer, maximum: 2 ** 53 }, () => ID, options)).toEqual([" maximum"]);
    expect(outcome(list(integer), () => `[${ID}]`, options)).toEqual([BigInt(ID)]);
  });
});
