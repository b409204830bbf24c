import Ajv, { MissingRefError } from "jsonvet/ajv";
import Ajv2020 from "jsonvet/ajv/2020";
import { describe, expect, test } from "vitest";
import { DRAFT } from "../../support/drafts.js";
import { folderWith, node } from "../../support/files.js";
import { expectSame, pair, refusals } from "./pairs.js";

const both = (use, options) => {
  const [ours, theirs] = pair("", options).map(use);
  expect(ours).toEqual(theirs);
  return ours;
};

describe("schemas", () => {
  test("are known by key, by id, by anchor and by pointer, until they are removed", () => {
    const names = ["key", "key#", "//a.example/s", "//a.example/s#int", "key#/definitions/a%20b"];
    const found = both((ajv) => {
      const definitions = { "a b": { $id: "#int", type: "integer" } };
      ajv.addSchema({ $id: "//a.example/s", type: "string", definitions }, "key");
      const before = names.map((name) => [ajv.validate(name, 1), ajv.errors]);
      ajv.removeSchema(/key|example/);
      return [before, names.map((name) => ajv.getSchema(name))];
    });
    expect(found[0].map(([valid]) => valid)).toEqual([false, false, false, true, true]);
  });

  test("a replaced schema reaches later functions, and not earlier ones", () => {
    const verdicts = both((ajv) => {
      const first = ajv.addSchema({ type: "string" }, "s").compile({ $ref: "s" });
      const second = ajv
        .removeSchema("s")
        .addSchema({ type: "number" }, "s")
        .compile({ $ref: "s" });
      return [first(1), second(1), first("a"), second("a")];
    });
    expect(verdicts).toEqual([false, true, true, false]);
  });

  test("a pointer is read in its own document, though another has the same id", () => {
    const schema = (type) => ({ $id: "s", $ref: "#/$defs/a", $defs: { a: { type } } });
    const ajv = new Ajv({ addUsedSchema: false }).addSchema(schema("string"));
    expect(ajv.validate("s#/$defs/a", 1)).toBe(false);
    expect(ajv.validate(schema("number"), 1)).toBe(true);
  });

  test("an id is found however it is spelled, but not in a list of examples", () => {
    const examples = [
      { $id: "a", n: 1 },
      { $id: "a", n: 2 },
    ];
    const schema = {
      $id: "HTTP://A.example",
      $defs: { a: { type: "null" } },
      "x-examples": examples,
    };
    const ajv = new Ajv2020({ strict: false }).addKeyword("$anchor").addSchema(schema);
    expect(ajv.validate({ $ref: "http://a.example/#/$defs/a" }, 1)).toBe(false);
  });

  test("the same object gives the same function, which holds that object", () => {
    const [ajv, schema] = [new Ajv(), { $id: "s" }];
    expect(ajv.compile(schema)).toBe(ajv.getSchema("s"));
    expect(ajv.compile(schema).schema).toBe(schema);
  });

  test("an invalid one is refused each time, and leaves its id free", () => {
    const [ajv, schema] = [new Ajv(), { $id: "s", title: 1 }];
    expect(() => ajv.compile(schema)).toThrow("schema is invalid: data/title must be string");
    expect(() => ajv.compile(schema)).toThrow("schema is invalid");
    expect(ajv.validate({ $id: "s", type: "null" }, 1)).toBe(false);
  });

  test("compileAsync loads each missing one once, and compile names it", async () => {
    const asked = [];
    const loadSchema = async (uri) => {
      asked.push(uri);
      return uri.endsWith("a") ? { $ref: "b#/$defs/n" } : { $defs: { n: { type: "number" } } };
    };
    const ajv = new Ajv({ loadSchema });
    const schema = () => ({ $ref: "https://x.example/a" });
    expect(() => ajv.compile(schema())).toThrow(MissingRefError);
    const [validate] = await Promise.all([ajv.compileAsync(schema()), ajv.compileAsync(schema())]);
    expect([validate(1), validate("1")]).toEqual([true, false]);
    expect(asked).toEqual(["https://x.example/a", "https://x.example/b"]);
    await expect(ajv.compileAsync({ $ref: "https://x.example/b#/no" })).rejects.toThrow(
      "cannot be resolved",
    );
  });

  test.each([
    [DRAFT[7], "$id"],
    [DRAFT[4], "id"],
  ])("compileAsync for %s loads once a metaschema that names itself", async (draft, idKeyword) => {
    const uri = "https://x.example/meta";
    const unread = [
      { [idKeyword]: uri, $schema: `${uri}#`, properties: { title: { enum: ["a"] } } },
    ];
    const loadSchema = async () => unread.pop() ?? Promise.reject(new Error("loaded twice"));
    const [ajv] = pair(draft, { loadSchema });
    await expect(ajv.compileAsync({ $schema: uri, title: "b" })).rejects.toThrow(
      "schema is invalid",
    );
  });

  test("those that were compiled and dropped are collected", async () => {
    const main = `import Ajv from "jsonvet/ajv";
      const ajv = new Ajv({ strict: false }).addSchema({ type: "string" }, "shared");
      const held = Array.from({ length: 20 }, () => {
        const schema = { items: [{ $ref: "shared" }, { $ref: "#/$defs/a" }], $defs: { a: { type: "null" } } };
        ajv.validate(schema, [1]);
        return new WeakRef(schema);
      });
      await new Promise((resolve) => setTimeout(resolve));
      gc();
      console.log(held.filter((each) => each.deref()).length <= 1, ajv.validate("shared", 1));`;
    const cwd = folderWith({ "main.mjs": main });
    expect((await node(["--expose-gc", "main.mjs"], { cwd })).stdout).toBe("true false\n");
  });
});

test("formats and keywords can be added after a compile, and change only later ones", () => {
  const ajv = new Ajv({ strict: false });
  const schema = () => ({ format: "f", odd: true });
  const first = ajv.addFormat("f", /a/).compile(schema());
  ajv.addFormat("f", "b").addKeyword({ keyword: "odd", validate: (_, data) => data.length % 2 });
  const passing = (validate) => ["a", "aa", "b", "bb"].filter((data) => validate(data));
  expect([first, ajv.compile(schema())].map(passing)).toEqual([["a", "aa"], ["b"]]);
});

describe("a later compile sees", () => {
  test("an option that was deleted", () => {
    const errors = both(
      (ajv) => {
        ajv.compile({});
        delete ajv.opts.allErrors;
        ajv.validate({ required: ["a", "b"] }, {});
        return ajv.errors;
      },
      { allErrors: true },
    );
    expect(errors).toHaveLength(1);
  });

  test.each([
    ["was assigned", (ajv) => Object.assign(ajv.formats, { f: /a/ })],
    ["a keyword added", (ajv) => ajv.compile({ addsFormat: true })],
  ])("a format that %s", (_, add) => {
    const valid = both((ajv) => {
      const compile = () => ajv.addFormat("f", /a/) && (() => true);
      ajv.addKeyword({ keyword: "addsFormat", compile }).compile({});
      add(ajv);
      return ajv.validate({ format: "f" }, "b");
    });
    expect(valid).toBe(false);
  });

  test("a logger that was assigned", () => {
    const warnings = both((ajv) => {
      const lines = [];
      ajv.compile({});
      ajv.logger = { ...ajv.logger, warn: (line) => lines.push(line) };
      ajv.compile({ format: "nope" });
      return [...new Set(lines)];
    });
    expect(warnings).toHaveLength(1);
  });
});

test.each([
  [{ type: "nope" }],
  [{ typo: 1 }],
  [{ anyOf: [{ typo: 1 }] }],
  [{ format: "nope" }],
  [{ id: "a" }],
  [{ nullable: true }],
  [{ type: "null", nullable: false }],
  [{ pattern: "\\-" }],
  [{ $ref: "other#/a" }],
  [{ $ref: "#/a", a: { maximum: "1" } }, { strictSchema: false }],
  [{ $schema: DRAFT[2020] }],
  [{ if: {} }],
  [{ else: {} }],
  [{ additionalItems: false }],
  [{ properties: { a: {} }, patternProperties: { a: false } }],
  [{ not: { properties: { a: { default: 1 } } } }, { useDefaults: true }],
  [{ minimum: 1 }, { strictTypes: true }],
  [{ type: ["string", "number"] }, { strictTypes: true }],
  [{ type: "integer", allOf: [{ type: "number" }] }, { strictTypes: true }],
  [{ items: [{}] }, { strictTuples: true }],
  [{ required: ["a"] }, { strictRequired: true }],
  [{ const: { $data: "1/a" } }, { $data: true }],
  [{ discriminator: { propertyName: "a" }, oneOf: [{}] }, { discriminator: true }],
  [{ items: { $id: "#a" }, not: { $id: "#a", type: "null" } }],
])("%j is refused in Ajv's words", (schema, options = {}) => {
  const [ours, theirs] = refusals((ajv) => ajv.compile(schema), { strictSchema: true, ...options });
  expect(ours).toBe(theirs);
  expect(ours).not.toBe("nothing was thrown");
});

test("strictRequired counts the names that an earlier reference declares", () => {
  const $defs = { a: { properties: { a: {} } }, b: { required: ["a"] } };
  const schema = {
    allOf: [{ $ref: "#/$defs/a" }, { required: ["a"] }, { $ref: "#/$defs/b" }],
    $defs,
  };
  expectSame(schema, [{}, { a: 1 }], { strictRequired: true });
});

test("the logger gets the same warnings", () => {
  const [ours, theirs] = [[], []];
  const schema = { type: ["array", "string"], items: [{ minimum: 1 }], typo: 1 };
  for (const [index, lines] of [ours, theirs].entries()) {
    const logger = { log() {}, error() {}, warn: (line) => lines.push(line) };
    pair("", { strict: "log", logger })[index].compile(schema);
  }
  expect(ours).toHaveLength(4);
  expect(ours).toEqual(theirs);
});

describe("options and keywords work as in Ajv:", () => {
  const pointers = (keywords) => ({
    properties: { a: Object.fromEntries(keywords.map((name) => [name, { $data: "1/b" }])) },
  });
  const pairs = (values, others) => values.flatMap((a) => others.map((b) => ({ a, b })));
  const branch = (kind, name) => ({ properties: { kind, [name]: { type: "number" } } });

  test.each([
    ["nullable", { type: "string", nullable: true, minLength: 2 }, [null, "a", 1]],
    [
      "siblings of $ref",
      { $ref: "#/$defs/a", minimum: 2, $defs: { a: { maximum: 3 } } },
      [1, 2, 4],
    ],
    ["draft 4's flags", { $schema: DRAFT[4], maximum: 1, exclusiveMaximum: true }, [0, 1]],
    ["formats", { anyOf: [{ format: "date" }, { format: "int32", type: "number" }] }, ["x", 1]],
    ["names that need escapes", { properties: { "a/~ %é": false } }, [{}, { "a/~ %é": 1 }]],
    ["multipleOfPrecision", { multipleOf: 0.1 }, [0.1 + 0.2, 0.35], { multipleOfPrecision: 8 }],
    ["unicodeRegExp", { pattern: "^.$" }, ["a", "😀"], { unicodeRegExp: false }],
    ["strictNumbers", { type: "number" }, [Number.NaN, Infinity, "1"]],
    [
      "validateSchema: false",
      { required: ["a", "a"], not: { anyOf: [] } },
      [{}, { a: 1 }],
      { validateSchema: false },
    ],
    [
      "code.regExp",
      { pattern: "^a$" },
      ["A", "b"],
      { code: { regExp: (source) => new RegExp(source, "i") } },
    ],
    [
      "$data for numbers",
      pointers(["minimum", "multipleOf", "const"]),
      pairs([2, 3], [2, "x", undefined]),
      { $data: true },
    ],
    [
      "$data for text",
      pointers(["pattern", "maxLength"]),
      pairs(["a", "bb"], ["a", 1, undefined]),
      { $data: true },
    ],
    [
      "$data for lists",
      pointers(["required", "enum"]),
      pairs([{}, "x"], [["x"], []]),
      { $data: true },
    ],
    [
      "discriminator",
      {
        discriminator: { propertyName: "kind" },
        required: ["kind"],
        oneOf: [branch({ const: "a" }, "x"), { $ref: "#/$defs/b" }],
        $defs: { b: branch({ enum: ["b", "c"] }, "y") },
      },
      [1, {}, { kind: 1 }, { kind: "z" }, { kind: "a", x: "", y: "" }, { kind: "c", x: "" }],
      { discriminator: true },
    ],
    [
      "edits to a plain object",
      {
        properties: { n: { type: "integer" }, l: { type: "array" }, d: { default: { a: [] } } },
        additionalProperties: false,
      },
      [
        { n: "1", l: "a", x: 1 },
        { n: "x", d: 1 },
      ],
      { coerceTypes: "array", useDefaults: true, removeAdditional: true },
    ],
    ["a coerced root", { type: "number" }, ["1", "x"], { coerceTypes: true }],
  ])("%s", (_, schema, instances, options = {}) => {
    for (const allErrors of [false, true])
      expectSame(schema, instances, { ...options, allErrors, verbose: true });
  });

  test("frozen data is left as it is", () => {
    const schema = {
      properties: { a: { type: "number" }, b: { default: 1 } },
      additionalProperties: false,
    };
    const edits = { coerceTypes: true, useDefaults: true, removeAdditional: true };
    expect(both((ajv) => ajv.validate(schema, Object.freeze({ a: "1", c: 1 })), edits)).toBe(true);
  });

  test("the second argument places the errors", () => {
    const [{ instancePath }] = both((ajv) => {
      const validate = ajv.compile({ items: { type: "string" } });
      validate([1], { instancePath: "/body" });
      return validate.errors;
    });
    expect(instancePath).toBe("/body/0");
  });

  test.each([undefined, true])(
    "the getters of a class, with ownProperties: %s",
    (ownProperties) => {
      class User {
        get age() {
          return "old";
        }
      }
      const schemas = [{ required: ["age"] }, { properties: { age: { type: "number" } } }];
      const verdicts = both(
        (ajv) => [
          ...schemas.map((schema) => ajv.validate(schema, new User())),
          ajv.validate({ items: schemas[0] }, [new User()]),
        ],
        { ownProperties },
      );
      expect(verdicts[0]).toBe(!ownProperties);
    },
  );
});

test("verbose errors hold the caller's own schema and data", () => {
  const [schema, data] = [{ items: { enum: [1] } }, [{}]];
  const ajv = new Ajv({ verbose: true, strict: false });
  ajv.validate(schema, data);
  expect(ajv.errors[0].parentSchema).toBe(schema.items);
  expect(ajv.errors[0].data).toBe(data[0]);
});

test.each([
  [{ multipleOf: 0.01 }, 19.99, true],
  [{ required: ["constructor"] }, {}, false],
  [JSON.parse('{"properties":{"__proto__":false}}'), JSON.parse('{"__proto__":1}'), false],
  [{ prefixItems: [false], contains: true }, [], false],
  [{ contains: { const: 1 }, unevaluatedItems: false }, [1, 2], false],
])("where Ajv is wrong, %j on %j is %s", (schema, data, valid) => {
  const [ours, theirs] = pair(DRAFT[2020]).map((ajv) => ajv.validate(schema, data));
  expect([ours, theirs]).toEqual([valid, !valid]);
});

test("a list of one item is judged as a list by the branches after one that could not unwrap it", () => {
  const schema = { anyOf: [{ type: "string" }, { type: "object" }] };
  const verdicts = pair("", { coerceTypes: "array" }).map((ajv) => ajv.validate(schema, [{}]));
  expect(verdicts).toEqual([false, true]);
});

test.each([
  [{ byCode: 1 }, '"validate", "compile" or "macro"'],
  [{ $async: true, later: 1 }, 'the keyword "later", which is both "async" and "modifying"'],
])("%j is refused when it is used", (schema, message) => {
  const validate = async () => true;
  const ajv = new Ajv2020({
    strict: false,
    keywords: [
      { keyword: "byCode", code: (cxt) => cxt.subschema() },
      { keyword: "later", async: true, modifying: true, validate },
    ],
  });
  expect(ajv.validate({ type: "null" }, null)).toBe(true);
  expect(() => ajv.compile(schema)).toThrow(message);
});

test("it works where code cannot be generated", async () => {
  const main = `import Ajv from "jsonvet/ajv";
    const validate = new Ajv().compile({ type: "array", items: { type: "number" } });
    for (let call = 0; call < 2000; call++) validate([call]);
    console.log(validate([1]), validate(["1"]), validate.errors[0].instancePath);`;
  const cwd = folderWith({ "main.mjs": main });
  const { stdout } = await node(["--disallow-code-generation-from-strings", "main.mjs"], { cwd });
  expect(stdout).toBe("true false /0\n");
});
