import fc from "fast-check";
import { compile, LimitError, SchemaError } from "jsonvet";
import { describe, expect, test } from "vitest";
import { node } from "../support/files.js";
import { byLength } from "../support/length.js";
import {
  DRAFT,
  deepFreeze,
  ENGINES,
  expectVerdicts,
  nest,
  thrownBy,
} from "../support/validators.js";

const arrays = (depth, innermost = 1) => nest(depth, (item) => [item], innermost);
const cyclic = () => {
  const array = [];
  array.push(array);
  return array;
};
const self = { $ref: "#" };

describe.each(ENGINES)("depth on %s", (engine) => {
  const methods = ({ is, validate, assert, output, normalize }) => [
    is,
    validate,
    assert,
    (data) => output(data, "verbose"),
    (data) => normalize(data, { defaults: true }),
  ];

  test.each([
    ["items", { items: self }],
    ["contains", { contains: self }],
    ["unevaluatedItems", { anyOf: [{ maxItems: 5 }, { contains: false }], unevaluatedItems: self }],
    [
      "a long way round",
      {
        type: ["array", "integer"],
        allOf: [{ $ref: "#/$defs/a" }],
        $defs: {
          a: {
            anyOf: [
              { type: "integer" },
              { if: true, then: { oneOf: [{ type: "array", items: self }] } },
            ],
          },
        },
      },
    ],
  ])("through %s, 500 levels validate, and 501 or a cycle throw in every method", (_, schema) => {
    const validator = compile(schema, { engine });
    for (const method of methods(validator)) {
      expect(method(arrays(500))).toBeTruthy();
      for (const data of [arrays(501), arrays(100_000), cyclic()])
        expect(thrownBy(() => method(data))).toMatchObject({
          name: "LimitError",
          limit: "maxDepth",
        });
    }
    expect(() => validator.validateJson(`${"[".repeat(9999)}1${"]".repeat(9999)}`)).toThrow(
      LimitError,
    );
  });

  test("a fault 500 levels down is one issue, and the tree and outputs hold it", () => {
    const validator = compile(
      {
        allOf: [{ $ref: "#/$defs/a" }],
        $defs: { a: { anyOf: [{ type: "integer" }, { type: "array", items: self }] } },
      },
      { engine },
    );
    const { issues, tree, truncated } = validator.validate(arrays(500, "x"));
    expect([issues.length, issues[0].path.length, truncated]).toEqual([1, 500, false]);
    expect(tree.toString()).toContain(`'${"/0".repeat(500)}'`);
    expect(validator.output(arrays(500, "x"), "basic").valid).toBe(false);
  });

  test("a failure within the limit is the verdict, whatever is tested first", () => {
    const deep = { $ref: "#/$defs/deep" };
    const $defs = { deep: { items: deep } };
    const outcome = (schema, data) => compile({ ...schema, $defs }, { engine }).is(data);
    const three = (last) => ({ oneOf: [{ minItems: 1 }, { maxItems: 5 }, last] });
    const record = { required: ["a", "b"], properties: { a: deep, b: { type: "string" } } };
    for (const a of [arrays(600), cyclic()]) {
      expect([
        outcome(three(deep), a),
        outcome(three({ items: self }), a),
        outcome(record, { a, b: 1 }),
        outcome(record, { b: 1, a }),
        outcome(record, { a }),
        outcome({ ...deep, contains: false }, a),
        outcome({ not: record }, { a }),
      ]).toEqual([false, false, false, false, false, false, true]);
      expect(() => outcome(record, { a, b: "" })).toThrow(LimitError);
    }
    const { issues } = compile(three({ items: self }), { engine }).validate(arrays(600));
    expect(issues).toMatchObject([{ keyword: "oneOf", params: { matches: [0, 1] } }]);
  });

  test("data that holds itself many times over ends at the limit", () => {
    const array = [];
    array.push(array, array, array);
    expect(thrownBy(() => compile({ items: self }, { engine }).is(array)).limit).toBe("maxDepth");
  });

  test("comparisons are bounded too", () => {
    const limits = { maxDepth: 20 };
    for (const schema of [{ const: arrays(30) }, { enum: [1, arrays(30)] }])
      expect(() => compile(schema, { engine, limits }).is(arrays(30))).toThrow(LimitError);
    const { is } = compile({ uniqueItems: true }, { engine });
    for (const padding of [[], [...Array(30).keys()]]) {
      expect(() => is([...padding, cyclic(), cyclic()])).toThrow(LimitError);
      expect(is([...padding, arrays(499), arrays(499)])).toBe(false);
    }
  });

  test("what validation does not follow may be of any depth", () =>
    expect(compile({ type: "array", const: [1] }, { engine }).validate(cyclic()).valid).toBe(
      false,
    ));

  test("a limit that the stack cannot hold still gives a LimitError", () => {
    expect(
      thrownBy(() =>
        compile({ items: self }, { engine, limits: { maxDepth: Infinity } }).is(cyclic()),
      ).limit,
    ).toBe("stack");
  });
});

test("collection stops at maxErrors, and says so only if something was left out", () => {
  const { validate } = compile({ items: { type: "string" } }, { limits: { maxErrors: 3 } });
  expect(
    [[1, 2, 3], [1, 2, 3, 4], Array(99).fill(1)]
      .map(validate)
      .map(({ issues, truncated }) => [issues.length, truncated]),
  ).toEqual([
    [3, false],
    [3, true],
    [3, true],
  ]);
});

test("a schema that is too deep or too large is refused, and a deep one within the limits works", () => {
  const chain = (length) => ({
    $ref: "#/$defs/0",
    $defs: {
      ...Array.from({ length }, (_, index) => ({ $ref: `#/$defs/${index + 1}`, minimum: 0 })),
      [length]: { type: "integer" },
    },
  });
  for (const schema of [
    { enum: cyclic() },
    nest(100_000, (not) => ({ not }), {}),
    { const: nest(40, (a) => [a, a], 1) },
    chain(20_000),
  ])
    expect(() => compile(schema)).toThrow(LimitError);
  expectVerdicts(
    nest(499, (a) => ({ properties: { a } }), { type: "integer" }),
    [nest(499, (a) => ({ a }), 1)],
    [nest(499, (a) => ({ a }), "")],
  );
  expectVerdicts(chain(990), [1], [""]);
});

describe("under a 512 MB heap", () => {
  const run = async (script) => {
    const { stdout, stderr } = await node([
      "--max-old-space-size=512",
      "--expose-gc",
      "--input-type=module",
      "-e",
      `import { Compiler, compile } from "jsonvet";${script}`,
    ]);
    expect(stderr).toBe("");
    return JSON.parse(stdout);
  };

  test.each(ENGINES)("large inputs give their outcomes on %s", async (engine) => {
    const factors = byLength([1], [1, 10]);
    const outcomes = await run(`
      import { GROWTH } from "./bench/growth.js";
      console.log(JSON.stringify(Object.values(GROWTH).flatMap(([size, make]) => [${factors}].map((factor) => {
        const [schema, good, bad] = make(size * factor);
        const validator = compile(schema, { engine: "${engine}" });
        const { issues, truncated, tree } = validator.validate(bad);
        return [validator.is(good), issues.length, truncated, tree.toString().length > 0].join();
      }))));`);
    expect(outcomes).toEqual([
      ...Array(6 * factors.length).fill("true,1,false,true"),
      ...Array(factors.length).fill("true,1000,true,true"),
    ]);
  });

  test("compiling and dropping thousands of inline schemas leaves the heap flat", async () => {
    const [first, more] = byLength([2000, 5000], [5000, 50_000]);
    const growth = await run(`
      const compiler = new Compiler().addResource("urn:my:n", { type: "number" });
      const heapAfter = (from, to) => {
        for (let i = from; i < to; i++) compiler.compile({ $id: "urn:my:" + i, properties: { ["p" + i]: { $ref: "urn:my:n" }, s: { pattern: "^" + i } } }).validate({ s: "x" });
        for (let i = 0; i < 3; i++) gc();
        return process.memoryUsage().heapUsed;
      };
      const before = heapAfter(0, ${first});
      console.log(heapAfter(${first}, ${first + more}) - before);`);
    expect(growth).toBeLessThan(1_000_000);
  });
});

describe("work that could double at every level", () => {
  const doubling = (keyword, wrap, last) => ({
    $ref: "#/$defs/0",
    $defs: {
      ...Array.from({ length: 40 }, (_, level) => ({
        [keyword]: [1, 2].map((index) => wrap({ $ref: `#/$defs/${level + 1}` }, index)),
      })),
      40: last,
    },
  });
  const keyed = (name) => ({ properties: { next: self }, required: [name] });
  const tree = (leaf) => nest(200, (next) => ({ next, b: 1 }), leaf);

  test.each([
    [
      "anyOf",
      doubling("anyOf", (ref, index) => ({ ...ref, maximum: 10 * index }), { minimum: 1 }),
      1,
      0,
    ],
    [
      "allOf around members",
      doubling("allOf", (ref, index) => ({ properties: { a: ref }, maxProperties: index }), {
        minimum: 1,
      }),
      nest(40, (a) => ({ a }), 1),
      nest(40, (a) => ({ a }), 0),
    ],
    [
      "unevaluatedProperties",
      {
        ...doubling("anyOf", (ref, index) => ({ ...ref, maxProperties: 5 + index }), {
          properties: { a: true },
        }),
        unevaluatedProperties: false,
      },
      { a: 1 },
      { b: 1 },
    ],
    [
      "a union with no tag",
      { type: "object", oneOf: [keyed("a"), keyed("b"), keyed("c")] },
      tree({ b: 1 }),
      tree({}),
    ],
  ])("ends for %s", (_, schema, good, bad) => {
    for (const engine of ENGINES) {
      const validator = compile(schema, { engine });
      const result = validator.validate(bad);
      expect([
        validator.is(good),
        validator.normalize(good, { defaults: true }).valid,
        result.issues.length,
        result.tree.causes.length,
      ]).toEqual([true, true, 1, 1]);
    }
  });

  test.each(ENGINES)("ends for data that is too deep, on %s", (engine) => {
    const schema = doubling("anyOf", (ref, index) => ({ ...ref, maxItems: index }), {
      items: self,
    });
    const { is } = compile(schema, { engine, limits: { maxDepth: 5 } });
    expect(thrownBy(() => is(arrays(6))).limit).toBe("maxDepth");
  });

  test.each(ENGINES)(
    "ends for data that is too deep and invalid at every level, on %s",
    (engine) => {
      const closed = (name) => ({
        properties: { next: self, [name]: true },
        additionalProperties: false,
      });
      const { is } = compile({ anyOf: [closed("a"), closed("b")] }, { engine });
      expect(is(nest(600, (next) => ({ next, extra: 1 }), {}))).toBe(false);
    },
  );

  test("ends in a LimitError where the output itself doubles", () => {
    expect(
      thrownBy(() =>
        compile(
          doubling("allOf", (ref) => ref, { title: "t" }),
          { limits: { maxOutputSize: 9999 } },
        ).output(1, "basic"),
      ).limit,
    ).toBe("maxOutputSize");
  });
});

describe("text stays text", () => {
  const hostile = fc.string({
    unit: fc.constantFrom(
      ..."\"'`\\\n\r\u2028\u2029\0a",
      "${",
      "}",
      "*/",
      "/*",
      "//",
      "__proto__",
      "</script>",
      '");throw 1;("',
      "\ud800",
    ),
  });

  test("in names, tags, constants, patterns, ids and messages", () =>
    fc.assert(
      fc.property(hostile, (text) => {
        const pattern = `^${text.replace(/[\\^$.*+?()[\]{}|/]/g, "\\$&")}$`;
        const schema = {
          $id: `urn:test:x${Buffer.from(text).toString("hex")}`,
          title: text,
          errorMessage: text,
          oneOf: [text, `${text}2`].map((tag) => ({
            properties: { [text]: { const: tag } },
            required: [text],
          })),
          properties: {
            _c: { const: { [text]: [text] } },
            _p: { pattern },
            _r: { $ref: "#/$defs/r" },
          },
          anyOf: [{ patternProperties: { [pattern]: true } }, { properties: { [text]: true } }],
          unevaluatedProperties: false,
          $defs: { r: { dependentRequired: { [text]: [`${text}2`] } } },
        };
        const good = { [text]: text, _c: { [text]: [text] }, _p: text };
        expectVerdicts(
          schema,
          [good],
          [
            {},
            { ...good, [text]: 1 },
            { ...good, _c: {} },
            { ...good, _p: `${text}x` },
            { ...good, _r: { [text]: 1 } },
          ],
        );
      }),
      { seed: 7, numRuns: byLength(40, 300) },
    ));

  test("an enumerable property on Object.prototype changes no verdict", async () => {
    const script = `
      import { compile } from "jsonvet";
      import { randomCase } from "./test/support/random-schemas.js";
      const cases = Array.from({ length: ${byLength(4, 150)} }, (_, seed) => randomCase(seed)).map(({ schema, instances }) => [schema, [...instances(10, () => true)]]);
      const verdicts = () => cases.flatMap(([schema, all]) => ["closures", "generated"].flatMap((engine) => all.map(compile(schema, { engine }).validate).map(({ valid }) => valid))).join();
      const before = verdicts();
      const names = ["a", "kind", "polluted", "type", "required", "$ref", "$id", "minContains", "items", "properties", "additionalProperties", "rest", "schemas", "name", "default", "engine"];
      console.log(names.filter((name) => ["a", {}].some((value) => {
        Object.prototype[name] = value;
        try { return verdicts() !== before; } finally { delete Object.prototype[name]; }
      })));`;
    expect(await node(["--input-type=module", "-e", script])).toMatchObject({
      stderr: "",
      stdout: "[]\n",
    });
  });

  test("frozen data and schemas work", () =>
    expectVerdicts(
      deepFreeze({ items: { enum: [{ a: [1] }] } }),
      deepFreeze([[{ a: [1] }]]),
      deepFreeze([[{}]]),
    ));
});

test("arbitrary JSON as a schema compiles and runs, or throws SchemaError or LimitError", () => {
  const keywords =
    "$schema $id id $ref $anchor $dynamicRef $dynamicAnchor $recursiveRef $recursiveAnchor $vocabulary $defs definitions type enum const allOf anyOf oneOf not if then else items prefixItems additionalItems contains minContains properties patternProperties additionalProperties propertyNames required dependencies dependentRequired dependentSchemas unevaluatedItems unevaluatedProperties pattern format minimum exclusiveMinimum multipleOf maxLength contentSchema contentEncoding contentMediaType errorMessage a __proto__".split(
      " ",
    );
  const texts = [
    ...Object.values(DRAFT),
    "#",
    "#/a",
    "#/not",
    "#/enum/0",
    "#/properties",
    "#a",
    "a",
    "(",
    "%",
    "urn:",
    "http://",
    "string",
    "",
    "application/json",
  ];
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4, withCrossShrink: true },
      fc.constantFrom(...texts, 0, 1, -1.5, true, false, null),
      fc.array(tie("value"), { maxLength: 2 }),
      tie("object"),
      tie("object"),
    ),
    object: fc.dictionary(fc.constantFrom(...keywords), tie("value"), { maxKeys: 3 }),
  }));
  const runs = byLength(2000, 20_000);
  let compiled = 0;
  fc.assert(
    fc.property(
      fc.oneof({ arbitrary: value, weight: 9 }, fc.jsonValue()),
      value,
      fc.constantFrom("draft-04", "draft-06", "draft-07", "2019-09", "2020-12"),
      fc.constantFrom(...ENGINES),
      (schema, data, defaultDraft, engine) => {
        let validator;
        try {
          validator = compile(schema, { defaultDraft, engine, assertContent: true });
        } catch (error) {
          if (error instanceof SchemaError || error instanceof LimitError) return;
          throw error;
        }
        compiled++;
        expect(validator.output(data, "verbose").valid).toBe(validator.validate(data).valid);
      },
    ),
    { seed: 7, numRuns: runs },
  );
  expect(compiled).toBeGreaterThan(runs / 10);
});
