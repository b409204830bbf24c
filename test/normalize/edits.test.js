import Ajv from "ajv";
import { compile } from "jsonvet";
import { describe, expect, test } from "vitest";
import { fuzzRuns } from "../support/length.js";
import { randomCase } from "../support/random-schemas.js";
import { DRAFT, deepFreeze, ENGINES, nest } from "../support/validators.js";

const [integer, string] = [{ type: "integer" }, { type: "string" }];
const ALL = { defaults: true, coerce: true, strip: true };
const closed = (properties) => ({ properties, additionalProperties: false });
const port = (value) => ({ properties: { port: { default: value } } });
const byTls = { if: { properties: { tls: { const: true } } }, then: port(443), else: port(80) };

/** The same value with every object's keys in the opposite order. */
function reversed(value) {
  if (Array.isArray(value)) return value.map(reversed);
  if (value?.constructor !== Object) return value;
  return Object.fromEntries(
    Object.entries(value)
      .map(([name, part]) => [name, reversed(part)])
      .reverse(),
  );
}

/** The outcomes on both engines, in both orders of keys, copying and in place. */
function outcomes(schema, data, options) {
  return ENGINES.flatMap((engine) =>
    [schema, reversed(schema)].flatMap((each) => {
      const { normalize, normalizer } = compile(each, { engine });
      return [
        normalize(deepFreeze(structuredClone(data)), options),
        normalizer({ ...options, inPlace: true })(structuredClone(data)),
      ];
    }),
  );
}

function gives(options, cases) {
  test.each(cases)("%s", (_, schema, data, value) => {
    for (const result of outcomes(schema, data, options))
      expect(result).toStrictEqual({ valid: true, value });
  });
}

describe("the order of edits", () =>
  gives(ALL, [
    [
      "a condition in allOf sees a default beside it",
      { allOf: [byTls], properties: { tls: { default: false } } },
      {},
      { tls: false, port: 80 },
    ],
    [
      "and a coerced value",
      { allOf: [byTls], properties: { tls: { type: "boolean" } } },
      { tls: "true" },
      { tls: true, port: 443 },
    ],
    [
      "a schema's own default is nearest",
      { $ref: "#/$defs/base", ...port(5), $defs: { base: port(1) } },
      {},
      { port: 5 },
    ],
    ["a certain default beats a conditional one", { allOf: [byTls, port(1)] }, {}, { port: 1 }],
    [
      "members that two schemas describe get both",
      {
        allOf: [{ properties: { a: byTls } }],
        properties: { a: { properties: { tls: { default: false } } } },
      },
      { a: {} },
      { a: { tls: false, port: 80 } },
    ],
    [
      "a conditional default gets its own defaults",
      { properties: { a: port(1) }, if: true, then: { properties: { a: { default: {} } } } },
      {},
      { a: { port: 1 } },
    ],
    [
      "tuples are filled up to a gap",
      { prefixItems: [true, { default: 1 }, true, { default: 3 }] },
      [0],
      [0, 1],
    ],
    ["a default that would be stripped is not filled", { allOf: [port(1), closed({})] }, {}, {}],
    [
      "a default is filled at every level of a recursion that it does not cause",
      { properties: { a: { default: {}, properties: { next: { $ref: "#" } } } } },
      { a: { next: {} } },
      { a: { next: { a: {} } } },
    ],
    [
      "a dynamic reference gives the default of its scope",
      {
        $id: "urn:outer",
        $ref: "urn:list",
        $defs: {
          item: { $dynamicAnchor: "item", ...port(2) },
          list: {
            $id: "urn:list",
            items: { $dynamicRef: "#item" },
            $defs: { item: { $dynamicAnchor: "item", ...port(1) } },
          },
        },
      },
      [{}],
      [{ port: 2 }],
    ],
  ]));

describe("unions", () => {
  const either = { anyOf: [closed({ a: string }), closed({ b: integer })] };
  const unevaluated = {
    anyOf: [{ properties: { a: integer } }, { properties: { b: integer } }],
    unevaluatedProperties: false,
  };
  gives(ALL, [
    [
      "keep most at any depth",
      {
        anyOf: [
          { properties: { p: closed({ a: true }) } },
          { properties: { p: closed({ a: true, b: true }) } },
        ],
      },
      { p: { a: 1, b: 2, z: 3 } },
      { p: { a: 1, b: 2 } },
    ],
    [
      "keep most in arrays",
      { anyOf: [{ items: closed({ a: true }) }, { items: closed({ b: true }) }] },
      [{ b: 2, z: 3 }],
      [{ b: 2 }],
    ],
    ["coerce what would otherwise be unevaluated", unevaluated, { a: "1", z: 1 }, { a: 1 }],
  ]);

  test.each([
    [either, { b: "oops" }, "/b"],
    [either, { b: "oops", z: 1 }, "/b"],
    [{ anyOf: either.anyOf.map((items) => ({ items })) }, [{ b: "oops" }], "/0/b"],
    [unevaluated, { a: "oops" }, "/a"],
  ])("never drop a bad value that a branch declares (%#)", (schema, data, where) => {
    for (const { issues } of outcomes(schema, data, ALL))
      expect(issues).toMatchObject([{ instanceLocation: where }]);
  });

  test("judge a member that they would drop alike at every level", () => {
    const linked = { ...closed({ n: integer, l: { $ref: "#" }, k: {} }), required: ["k"] };
    const { normalize } = compile({ type: "object", anyOf: [closed({ n: integer }), linked] });
    for (const depth of [0, 1, 2]) {
      const inside = (leaf) => nest(depth, (l) => ({ k: 1, l }), leaf);
      expect(normalize(inside({ n: 1, l: { n: "1" } }), ALL).value).toEqual(inside({ n: 1 }));
    }
  });

  test("take linear time on recursive data", () => {
    const node = (op) =>
      closed({ operand: { $ref: "#" }, op: { const: op }, n: { ...integer, default: 0 } });
    const { value } = compile({ oneOf: ["a", "b", "c"].map(node) }).normalize(
      nest(100, (operand) => ({ operand, op: "c", z: 1 }), { op: "a", n: "1" }),
      ALL,
    );
    expect(value).toEqual(nest(100, (operand) => ({ operand, op: "c", n: 0 }), { op: "a", n: 1 }));
  });
});

describe("JSON inside a string", () => {
  const listOf = (items) => ({ type: "array", items });
  const point = {
    type: "object",
    ...closed({ x: integer, y: { default: 0 }, to: listOf(string) }),
  };
  gives(ALL, [
    ["is parsed as a list", listOf(string), '["a", "b"]', ["a", "b"]],
    ["is parsed as a member", closed({ a: listOf(string) }), { a: " [] " }, { a: [] }],
    ["gets its own edits", point, '{"x":"1","z":1}', { x: 1, y: 0 }],
    ["may be the one item", listOf(point), '{"to":"a"}', [{ to: ["a"], y: 0 }]],
    ["is parsed beside null", { anyOf: [{ type: "null" }, listOf(integer)] }, "[1]", [1]],
    ["stays where text is valid", { type: ["string", "array"] }, "[1]", "[1]"],
    ["of another type is an item", listOf(string), '{"a":1}', ['{"a":1}']],
    ["that is no JSON is an item", listOf(string), "[draft]", ["[draft]"]],
    [
      "keeps long digits in a string",
      listOf(string),
      '["a 9007199254740993"]',
      ["a 9007199254740993"],
    ],
    [
      "takes the branch that loses least",
      {
        anyOf: [{}, { x: integer }].map((members) =>
          closed({ a: { type: "object", ...closed(members) } }),
        ),
      },
      { a: '{"x":1}' },
      { a: { x: 1 } },
    ],
  ]);
  gives({ coerce: "loose" }, [["is an item, as in Ajv", listOf(string), '["a"]', ['["a"]']]]);

  test.each([
    [listOf(string), '["a",1]', [1]],
    [listOf({}), "[9007199254740993]", []],
    [listOf({}), "[1e999]", []],
  ])("is neither wrapped nor rounded: %j, %s", (schema, text, path) =>
    expect(compile(schema).normalize(text, ALL).issues).toMatchObject([{ keyword: "type", path }]),
  );
});

describe('strip: "undeclared"', () =>
  gives({ strip: "undeclared" }, [
    [
      "drops from open objects, at any depth",
      { properties: { a: { items: { properties: { b: true } } } } },
      { a: [{ b: 1, z: 1 }], admin: true },
      { a: [{ b: 1 }] },
    ],
    ...[{ properties: {} }, { patternProperties: {} }, { allOf: [{ properties: {} }] }].map(
      (meta) => [
        `keeps an object whole under ${JSON.stringify(meta)}`,
        { properties: { meta } },
        { meta: { a: { b: 1 } }, z: 1 },
        { meta: { a: { b: 1 } } },
      ],
    ),
    [
      "keeps what any schema that applies declares",
      {
        properties: { p: { properties: { a: true } } },
        if: { required: ["on"] },
        then: { properties: { p: { properties: { b: true } } } },
        else: { properties: { c: true } },
      },
      { on: 1, c: 1, p: { a: 1, b: 1, z: 1 } },
      { on: 1, p: { a: 1, b: 1 } },
    ],
    [
      "drops what only another branch declares",
      {
        oneOf: [
          { properties: { role: { const: "user" } } },
          { properties: { role: { const: "admin" }, rights: true } },
        ],
      },
      { role: "user", rights: 7 },
      { role: "user" },
    ],
    [
      "keeps maps, and objects that no schema describes",
      { properties: { map: { additionalProperties: integer }, free: { type: "object" } } },
      { map: { a: 1 }, free: { a: 1 } },
      { map: { a: 1 }, free: { a: 1 } },
    ],
  ]));

describe("values that JSON lacks", () => {
  class Id {
    n = "1";
  }

  test("a cycle that no schema follows is copied as a cycle", () => {
    const data = { n: "1", other: {} };
    data.other.back = data.other;
    const { value } = compile({ properties: { n: integer } }).normalize(data, ALL);
    expect([value.n, value.other.back === value.other, value.other === data.other]).toEqual([
      1,
      true,
      false,
    ]);
  });

  test("an instance is passed on, unless it has to change", () => {
    const id = new Id();
    expect(compile({ properties: { id: {} } }).normalize({ id }, ALL).value.id).toBe(id);
    expect(compile({ properties: { n: integer } }).normalize(id, ALL).value).toStrictEqual({
      n: 1,
    });
    expect(id.n).toBe("1");
  });

  test.each(ENGINES)(
    "a null prototype is kept, and what is inherited is no member, on %s",
    (engine) => {
      const { normalize } = compile({ properties: { toString: { default: 1 } } }, { engine });
      expect(Object.getPrototypeOf(normalize(Object.create(null), ALL).value)).toBe(null);
      expect(Object.entries(normalize({}, { ...ALL, inPlace: true }).value)).toEqual([
        ["toString", 1],
      ]);
    },
  );

  test("inPlace changes the very objects, in a union too", () => {
    const inner = { n: "1", z: 1 };
    const data = { inner };
    const { value } = compile({
      anyOf: [string, { type: "object", properties: { inner: closed({ n: integer }) } }],
    }).normalize(data, { ...ALL, inPlace: true });
    expect([value === data, data.inner === inner, inner]).toEqual([true, true, { n: 1 }]);
  });
});

test.each([
  ["loose", "array"],
  ["scalars", true],
])("coerce: %j reads values as Ajv's coerceTypes: %j does", (coerce, coerceTypes) => {
  const names = ["string", "number", "integer", "boolean", "null", "array", "object"];
  const scalars = [
    "",
    " ",
    "007",
    "1.5",
    "0x10",
    "1e3",
    "51.507351234567891",
    "true",
    "false",
    "null",
    "a",
    0,
    1,
    42,
    1.5,
    true,
    false,
    null,
  ];
  const values = [...scalars, ...scalars.map((each) => [each]), [], [1, 2], {}, [{}], [[1]]];
  for (const type of names.flatMap((a) => names.map((b) => (a === b ? a : [a, b])))) {
    const schema = { $schema: DRAFT[7], properties: { a: { type, minimum: 1 } } };
    const theirs = new Ajv({ coerceTypes, strict: false }).compile(schema);
    const ours = ENGINES.map((engine) =>
      compile(schema, { engine }).normalizer({ coerce, inPlace: true }),
    );
    for (const a of values) {
      const data = structuredClone({ a });
      const wanted = theirs(data) ? data : undefined;
      for (const normalize of ours)
        expect(normalize(structuredClone({ a })).value, JSON.stringify([type, a])).toEqual(wanted);
    }
  }
});

test.each([ALL, { defaults: true, coerce: "loose", strip: "undeclared" }])(
  "on random schemas, %j gives one result, which is then final",
  (options) => {
    const runs = fuzzRuns(40, 500);
    let changed = 0;
    const DEFAULTS = { a: 1, b: {}, kind: "a" };
    const withDefaults = (key, value) =>
      value?.constructor === Object &&
      Object.hasOwn(DEFAULTS, key) &&
      JSON.stringify(value).length % 3 === 0
        ? { ...value, default: DEFAULTS[key] }
        : value;
    const asText = (_, value) => (value === 1 || value === true ? String(value) : value);
    for (let seed = 1; seed <= runs; seed++) {
      const { schema: plain, instances } = randomCase(seed);
      const schema = JSON.parse(JSON.stringify(plain), withDefaults);
      const validators = ENGINES.flatMap((engine) =>
        [schema, reversed(schema)].map((each) => compile(each, { engine })),
      );
      const { is, normalize } = validators[0];
      for (const instance of instances(12, is)) {
        const data = deepFreeze(
          JSON.parse(JSON.stringify(instance), seed % 2 ? asText : undefined),
        );
        const { value } = normalize(data, options);
        const about = `seed ${seed}, ${JSON.stringify(data)}`;
        for (const each of validators) {
          expect(each.normalize(data, options).value, about).toEqual(value);
          expect(
            each.normalize(structuredClone(data), { ...options, inPlace: true }).value,
            about,
          ).toEqual(value);
          if (is(data))
            expect(
              each.normalize(data, { coerce: options.coerce, strip: true }).value,
              about,
            ).toEqual(data);
        }
        if (value === undefined) continue;
        expect(normalize(value, options).value, about).toEqual(value);
        if (JSON.stringify(value) !== JSON.stringify(data)) changed++;
      }
    }
    expect(changed).toBeGreaterThan(runs / 5);
  },
);

describe("nothing is lost", () => {
  const tagged = (k, more) => ({ ...closed({ k: { const: k }, ...more }), required: ["k"] });
  gives(ALL, [
    [
      "that coercion makes a second branch evaluate",
      {
        anyOf: [{ properties: { a: integer } }, { properties: { b: integer } }],
        unevaluatedProperties: false,
      },
      { a: "1", b: "2" },
      { a: 1, b: 2 },
    ],
    [
      "to a default that its own definition refuses",
      { properties: { a: { $ref: "#/$defs/a" } }, $defs: { a: { type: "object", default: null } } },
      {},
      {},
    ],
    [
      "to a member of a branch that the tag rules out",
      { anyOf: [tagged("a"), tagged("b", { y: integer })] },
      { k: "a", y: "q" },
      { k: "a" },
    ],
  ]);
  gives({ strip: "undeclared" }, [
    [
      "that contains needs",
      {
        items: { properties: { a: integer } },
        contains: { properties: { r: { const: 1 } }, required: ["r"] },
      },
      [{ a: 1, r: 1, z: 1 }, { r: 2 }],
      [{ a: 1, r: 1 }, {}],
    ],
    [
      "but a name that only sets off a dependency is undeclared",
      { properties: { k: string }, dependentRequired: { admin: ["k"] } },
      { k: "a", admin: true },
      { k: "a" },
    ],
  ]);

  test("from a Map or a Date that gets a default", () => {
    const { normalize } = compile({ properties: { x: { default: 1 } } });
    const [map, date] = [new Map([[1, 2]]), new Date(5)].map(
      (data) => normalize(data, { defaults: true }).value,
    );
    expect([map.get(1), map.x, date.getTime(), date.x]).toEqual([2, 1, 5, 1]);
  });
});
