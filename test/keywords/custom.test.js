import { Compiler, SchemaError } from "jsonvet";
import { describe, expect, test } from "vitest";
import { DRAFT, ENGINES, expectVerdicts, thrownBy } from "../support/validators.js";

const uri = "https://example.com/vocab";
const even = {
  compile: () => (value, evaluation) =>
    value % 2 === 0 || evaluation.fail({ message: "odd", params: { found: value } }),
};
const first = {
  subschemas: "schema",
  compile: (_, context) => {
    const schema = context.subschema();
    return (_value, evaluation) => {
      evaluation.markEvaluated(0);
      return evaluation.apply(schema, 0);
    };
  },
};
const withKeywords = (keywords, options, metaschema) =>
  new Compiler({ assertVocabularies: true, ...options }).registerVocabulary({
    uri,
    keywords,
    metaschema,
  });

describe.each(ENGINES)("a custom keyword on %s", (engine) => {
  test("reports a typed error at its location", () => {
    const { issues } = withKeywords({ even }, { engine })
      .compile({ items: { even: true } })
      .validate([2, 3]);
    expect(issues).toMatchObject([
      {
        keyword: "even",
        message: "odd",
        params: { found: 3 },
        path: [1],
        keywordLocation: "/items/even",
      },
    ]);
  });

  test("reads the path and the context", () => {
    const seen = [];
    const spy = {
      compile:
        () =>
        (_, { path, context }) =>
          seen.push([path, context]) > 0,
    };
    const schema = {
      properties: { a: { items: { first: { spy: 1 } } } },
      unevaluatedProperties: { spy: 1 },
    };
    withKeywords({ spy, first }, { engine })
      .compile(schema)
      .validate({ a: [[0], [0]], b: 1 }, { context: "me" });
    expect(seen).toEqual([
      [["a", 0, 0], "me"],
      [["a", 1, 0], "me"],
      [["b"], "me"],
    ]);
  });

  test("keeps the failures of subschemas as causes", () => {
    const wrap = {
      subschemas: "list",
      compile: (_, context) => {
        const schema = context.subschema(0);
        return (_, evaluation) =>
          evaluation.apply(schema) || evaluation.fail({ message: "wrapped" });
      },
    };
    const { tree, issues } = withKeywords({ wrap }, { engine })
      .compile({ wrap: [{ type: "string" }] })
      .validate(1);
    expect(tree.toString()).toBe("- at '': wrapped\n  - at '': expected a string, found 1");
    expect(issues.map((issue) => issue.keywordLocation)).toEqual(["/wrap", "/wrap/0/type"]);
  });

  test("annotates, and uses the library's equality", () => {
    const pair = {
      compile: () => (value, evaluation) => {
        evaluation.annotate(evaluation.findDuplicate(value));
        return evaluation.equal(value[0], 1n);
      },
    };
    const output = withKeywords({ pair }, { engine })
      .compile({ pair: true })
      .output([1, {}, {}], "basic");
    expect(output.annotations).toMatchObject([{ keywordLocation: "/pair", annotation: [1, 2] }]);
  });

  test("compiles once, and may call a validator while it runs", () => {
    let compiled = 0;
    const parsed = {
      compile: () =>
        ++compiled && ((value) => typeof value !== "string" || validator.is(JSON.parse(value))),
    };
    const validator = withKeywords({ parsed }, { engine }).compile({
      properties: { a: { parsed: true } },
      unevaluatedProperties: false,
    });
    expect(
      [{ a: '{"a":1}' }, { a: '{"b":1}' }, { a: "{}", b: 1 }].map(
        (data) => validator.validate(data).valid,
      ),
    ).toEqual([true, false, false]);
    expect(compiled).toBe(1);
  });

  test("lets an exception from a user's function through unchanged", () => {
    const error = new RangeError("mine");
    const fail = () => {
      throw error;
    };
    expect(
      thrownBy(() =>
        withKeywords({ k: { compile: () => fail } }, { engine })
          .compile({ k: 1 })
          .is(1),
      ),
    ).toBe(error);
    expect(
      thrownBy(() => withKeywords({ k: { compile: fail } }, { engine }).compile({ k: 1 })),
    ).toBe(error);
    const compiler = new Compiler({ engine, assertFormat: true }).registerFormat({
      name: "f",
      validate: fail,
    });
    expect(thrownBy(() => compiler.compile({ format: "f" }).validate(""))).toBe(error);
  });

  test("never takes a promise for a yes", () => {
    expect(() =>
      withKeywords({ k: { compile: () => async () => false } }, { engine })
        .compile({ k: 1 })
        .is(1),
    ).toThrow("must return true or false");
    const compiler = new Compiler({ engine, assertFormat: true }).registerFormat({
      name: "f",
      validate: async () => false,
    });
    expect(() => compiler.compile({ format: "f" }).is("")).toThrow("must return true, false");
  });
});

describe("a vocabulary", () => {
  const register = (compiler) => compiler.registerVocabulary({ uri, keywords: { even, first } });
  const on = { assertVocabularies: true };

  test("marks what it evaluated", () =>
    expectVerdicts(
      { first: { type: "string" }, unevaluatedItems: false },
      [["a"]],
      [[1], ["a", 1]],
      on,
      register,
    ));

  test("has its anchors and ids resolved", () =>
    expectVerdicts(
      { first: { $anchor: "a", minimum: 1 }, items: { $ref: "#a" } },
      [[1, 1]],
      [[1, 0]],
      on,
      register,
    ));

  test("is off until something turns it on", () => {
    expectVerdicts({ even: true }, [1], [], {}, register);
    expectVerdicts({ $schema: DRAFT[4], even: true }, [2], [1], on, register);
    const metaschema = { $schema: DRAFT[2020], $vocabulary: { [uri]: true } };
    expectVerdicts({ $schema: "urn:my:meta", even: true, minimum: 9 }, [2], [1], {}, (compiler) =>
      register(compiler).addResource("urn:my:meta", metaschema),
    );
  });

  test("has its keywords' values checked at any depth, and its subschemas too", () => {
    const compiler = withKeywords(
      { even, first },
      {},
      { properties: { even: { type: "boolean" } } },
    );
    expect(thrownBy(() => compiler.compile({ first: { items: { even: 1 } } }))).toMatchObject({
      code: "metaschema-violation",
      url: "json-schema:///#/first/items/even",
    });
    expect(thrownBy(() => compiler.compile({ first: { type: 5 } }))).toBeInstanceOf(SchemaError);
    expect(thrownBy(() => compiler.compile({ first: 5 })).code).toBe("invalid-keyword");
  });

  test("that applies itself in place is caught as a cycle", () => {
    const again = {
      compile: (_, context) => {
        const self = context.reference("#");
        return (_, evaluation) => evaluation.apply(self);
      },
    };
    expect(withKeywords({ again }).compile({ again: true }).validate(1).issues).toMatchObject([
      { keyword: "refCycle" },
    ]);
  });
});

describe("a registration", () => {
  test.each([
    ["registerFormat", { name: "x" }, '"validate" must be of type function'],
    [
      "registerFormat",
      { name: "x", type: "text", validate() {} },
      '"type" must be one of string, number',
    ],
    ["registerFormat", "x", "must be an object"],
    ["registerContentEncoding", { name: "", decode() {} }, "not empty"],
    [
      "registerContentMediaType",
      { name: "x", validate() {}, parse: 1 },
      '"parse" must be of type function',
    ],
    ["registerVocabulary", { uri: "mine", keywords: {} }, "absolute URI"],
    [
      "registerVocabulary",
      { uri, keywords: { k: {} } },
      'the keyword "k": "compile" must be of type function',
    ],
    ["registerVocabulary", { uri, keywords: { $id: even } }, "cannot be replaced"],
  ])("that is malformed is refused: %s %j", (method, given, message) =>
    expect(() => new Compiler()[method](given)).toThrow(message),
  );

  test("is refused when it repeats or comes too late, but not after a failed compile", () => {
    const format = { name: "x", validate: () => true };
    const compiler = new Compiler();
    expect(() => compiler.compile({ type: 1 })).toThrow(SchemaError);
    expect(() => compiler.registerFormat(format).registerFormat(format)).toThrow(
      "already registered",
    );
    compiler.compile({});
    expect(() => compiler.registerFormat({ ...format, name: "y" })).toThrow("too late");
  });
});

describe("content", () => {
  const schema = {
    contentEncoding: "base64",
    contentMediaType: "application/json",
    contentSchema: { required: ["a"] },
  };

  test("is checked only under assertContent, and only from draft 7", () => {
    expectVerdicts(schema, ["!"], []);
    expectVerdicts({ $schema: DRAFT[6], ...schema }, ["!"], [], { assertContent: true });
    expectVerdicts(schema, [btoa('{"a":1}'), 5], ["!", btoa("{"), btoa("{}"), btoa('"\xff"')], {
      assertContent: true,
    });
  });

  test("in base64 may have line breaks in draft 7, and in no later draft", () => {
    const whole = btoa(JSON.stringify({ a: "x".repeat(99) }));
    const inLines = (text, end) => text.replace(/.{1,76}/g, `$&${end}`);
    const broken = [inLines(whole, "\r\n"), inLines(whole, "\n")];
    const wrong = [inLines(whole, "%"), inLines(whole.slice(1), "\n"), `${btoa("{")}\n`];
    const options = { assertContent: true };
    expectVerdicts({ $schema: DRAFT[7], ...schema }, [whole, ...broken], wrong, options);
    for (const $schema of [DRAFT[2019], DRAFT[2020]])
      expectVerdicts({ $schema, ...schema }, [whole], [...broken, ...wrong], options);
  });

  test("blames only the layer that is at fault", () => {
    const { validate } = new Compiler({ assertContent: true }).compile(schema);
    const keywords = (text) => validate(text).issues.map(({ keyword }) => keyword);
    expect(["!", btoa("{"), btoa("{}")].map(keywords)).toEqual([
      ["contentEncoding"],
      ["contentMediaType"],
      ["contentSchema", "required"],
    ]);
  });

  test("in an unknown encoding is left alone", () =>
    expectVerdicts({ ...schema, contentEncoding: "rot13" }, ["!"], [], { assertContent: true }));
});

test("a regExp engine serves pattern, patternProperties and the regex format", () => {
  const regExp = (source) => {
    if (source === "bad") throw new Error("refused");
    return { test: (text) => text === source };
  };
  const schema = { pattern: ".*", patternProperties: { "^a": false }, items: { format: "regex" } };
  expectVerdicts(schema, [".*", { a: 1 }, ["("]], ["x", { "^a": 1 }, ["bad"]], {
    regExp,
    assertFormat: true,
  });
  expect(thrownBy(() => new Compiler({ regExp }).compile({ pattern: "bad" })).code).toBe(
    "invalid-pattern",
  );
});

test.each(["type", "enum"])(
  "a replaced %s that fails with no message gets the general one",
  (name) => {
    for (const check of [() => false, (_, evaluation) => evaluation.fail({ params: { own: 1 } })]) {
      const compiler = withKeywords({ [name]: { compile: () => check } });
      const { issues } = compiler.compile({ [name]: ["string"] }).validate(1);
      expect(issues.map(({ message }) => message)).toEqual([`does not match its schema (${name})`]);
    }
  },
);

test("a $dynamicRef that a user adds to draft 7 is a reference in the resolved graph", () => {
  const $dynamicRef = { compile: (uri, context) => void context.reference(uri) };
  const compiler = withKeywords({ $dynamicRef }, { defaultDraft: "draft-07" });
  const { schema } = compiler
    .addResource("urn:test:a", true)
    .compile({ $dynamicRef: "urn:test:a" });
  expect(schema.references.$dynamicRef.location).toBe("urn:test:a#");
});
