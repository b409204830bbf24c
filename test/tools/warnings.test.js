import { Compiler, compile, LimitError } from "jsonvet";
import { compileFile, formatIssues, readDocument } from "jsonvet/node";
import { warnings } from "jsonvet/tools";
import { describe, expect, inject, test } from "vitest";
import { schemaStore } from "../support/files.js";

const OLD = { deprecated: true };
const DRAFT_7 = "http://json-schema.org/draft-07/schema#";
const told = (...given) =>
  warnings(...given).map(({ instanceLocation, message }) => `${instanceLocation} ${message}`);
const places = (...given) => warnings(...given).map(({ instanceLocation }) => instanceLocation);

describe("what is deprecated", () => {
  const schema = {
    $id: "https://example.com/s",
    properties: { instances: { $ref: "#/$defs/old" } },
    $defs: { old: { deprecated: true, deprecationMessage: "Use replicas." } },
  };

  test("gets a warning with the members of an issue, which formatIssues takes", () => {
    const found = warnings(schema, { instances: 2, replicas: 2 });
    expect(found).toEqual([
      {
        keyword: "deprecated",
        message: '"instances" is deprecated: Use replicas.',
        path: ["instances"],
        instanceLocation: "/instances",
        keywordLocation: "/properties/instances/$ref/deprecated",
        absoluteKeywordLocation: "https://example.com/s#/$defs/old/deprecated",
        params: { name: "instances", deprecationMessage: "Use replicas." },
      },
    ]);
    expect(formatIssues(found)).toBe('"instances" is deprecated: Use replicas. (at /instances)');
  });

  test("has none of the schema's text under errorMessages: false", () => {
    const [{ message, params }] = warnings(compile(schema, { errorMessages: false }), {
      instances: 2,
    });
    expect([message, params]).toEqual(['"instances" is deprecated', { name: "instances" }]);
  });

  test.each([
    [{ deprecated: true }, '/a "a" is deprecated'],
    [{ deprecated: "Use b." }, '/a "a" is deprecated: Use b.'],
    [{ deprecationMessage: "Use\n  b.\x1b[0m" }, '/a "a" is deprecated: Use b.\\u001b[0m'],
    [{ deprecationMessage: "x".repeat(999) }, `/a "a" is deprecated: ${"x".repeat(200)}…`],
    [{ $ref: "#/definitions/any", deprecationMessage: "No." }, '/a "a" is deprecated: No.'],
    [{ ...OLD, allOf: [OLD, { deprecationMessage: "Once." }] }, '/a "a" is deprecated: Once.'],
    [{ deprecated: false, deprecationMessage: "Not yet." }, undefined],
  ])("is read in draft 7 from %j", (a, expected) =>
    expect(
      told({ $schema: DRAFT_7, properties: { a }, definitions: { any: {} } }, { a: 1 }),
    ).toEqual(expected ? [expected] : []),
  );

  test("may be an item, a listed value, a form or the document", () => {
    const properties = {
      pair: { prefixItems: [{}, OLD] },
      modes: { items: { oneOf: [{ const: "new" }, { const: "old", ...OLD }] } },
      port: { anyOf: [{ type: "string", ...OLD }, { type: "integer" }] },
    };
    expect(
      told({ ...OLD, properties }, { pair: [1, 2], modes: ["new", "old"], port: "1" }),
    ).toEqual([
      " this document is deprecated",
      "/pair/1 this item is deprecated",
      '/modes/1 the value "old" is deprecated',
      '/port this form of "port" is deprecated',
    ]);
    expect(told({ properties }, { port: 1 })).toEqual([]);
  });

  test("is not quoted if it is a secret, or under omitValues", () => {
    const key = { anyOf: [{ const: "hunter2", ...OLD }, true] };
    for (const validator of [
      compile({ properties: { key: { ...key, writeOnly: true } } }),
      compile({ properties: { key } }, { omitValues: true }),
    ])
      expect(told(validator, { key: "hunter2" })).toEqual([
        '/key this form of "key" is deprecated',
      ]);
  });

  const old = { properties: { a: OLD } };
  const tagged = (kind, more) => ({
    properties: { kind: { const: kind }, n: { type: "integer" }, ...more },
    required: ["kind"],
  });
  const union = { oneOf: [tagged("x", { a: OLD }), tagged("y")] };
  test.each([
    ["the branch that passes", union, { kind: "x", a: 1 }, ["/a"]],
    ["another branch", union, { kind: "y", a: 1 }, []],
    ["the branch that invalid data is meant for", union, { kind: "x", a: 1, n: "" }, ["/a"]],
    ["no branch, if none is meant", union, { kind: "z", a: 1 }, []],
    ["then", { if: { required: ["b"] }, then: old }, { a: 1, b: 1 }, ["/a"]],
    ["then, where the condition fails", { if: { required: ["b"] }, then: old }, { a: 1 }, []],
    ["else", { if: { required: ["b"] }, else: old }, { a: 1 }, ["/a"]],
    ["if and not", { if: old, not: { ...old, required: ["b"] } }, { a: 1 }, []],
    ["a dependent schema", { dependentSchemas: { b: old } }, { a: 1, b: 1 }, ["/a"]],
    ["a dependent schema, without its member", { dependentSchemas: { b: old } }, { a: 1 }, []],
    ["a pattern", { patternProperties: { "^a": OLD } }, { ab: 1, b: 1 }, ["/ab"]],
    [
      "unevaluatedProperties",
      { allOf: [{ properties: { a: {} } }], unevaluatedProperties: OLD },
      { a: 1, b: 1 },
      ["/b"],
    ],
    ["contains", { contains: { const: 2, ...OLD } }, [1, 2], ["/1"]],
    [
      "the target that a dynamic reference has in its scope",
      {
        $id: "https://example.com/outer",
        properties: { old: { $ref: "old" }, new: { $ref: "list" } },
        $defs: {
          list: {
            $id: "list",
            items: { $dynamicRef: "#item" },
            $defs: { item: { $dynamicAnchor: "item" } },
          },
          old: { $id: "old", $ref: "list", $defs: { item: { $dynamicAnchor: "item", ...OLD } } },
        },
      },
      { old: [1], new: [1] },
      ["/old/0"],
    ],
  ])("goes by what applies: %s", (_, schema, data, expected) =>
    expect(places(schema, data)).toEqual(expected),
  );
});

describe("a near miss", () => {
  const NEAR = { nearMisses: true };
  const properties = { devDependencies: {}, name: {}, host: {}, timeoutSeconds: {} };

  test("is told only if that is asked for", () => {
    const data = { devDependancies: {} };
    expect(warnings({ properties }, data)).toEqual([]);
    expect(warnings({ allOf: [{ properties }] }, data, NEAR)).toMatchObject([
      {
        keyword: "nearMiss",
        message: '"devDependancies" is not declared; did you mean "devDependencies"?',
        path: ["devDependancies"],
        keywordLocation: "/allOf/0/properties",
        params: { name: "devDependancies", suggestion: "devDependencies" },
      },
    ]);
  });

  test.each(["dev_dependencies", "nmae", "Name", "timeoutSecond"])("is found in %s", (name) =>
    expect(
      places({ items: { properties, additionalProperties: true } }, [{ [name]: 1 }], NEAR),
    ).toEqual([`/0/${name}`]),
  );

  test.each([
    ["a prefix", {}, { timeout: 1 }],
    ["another short word", {}, { post: 1 }],
    ["a name that is marked as an extra", {}, { _name: 1, $name: 1, "x-name": 1, "//name": 1 }],
    ["a name beside the declared one", {}, { name: 1, nmae: 1 }],
    ["a name that a pattern describes", { patternProperties: { "^n": {} } }, { nmae: 1 }],
    ["an entry of a map", { additionalProperties: { type: "integer" } }, { nmae: 1 }],
    ["a name of another schema", { allOf: [{ properties: { nmae: {} } }] }, { nmae: 1 }],
    ["a name that a closed object refuses", { additionalProperties: false }, { nmae: 1 }],
    ["a name that is not evaluated", { unevaluatedProperties: false }, { nmae: 1 }],
    ["a name that the issue of a missing member tells", { required: ["name"] }, { nmae: 1 }],
  ])("is not %s", (_, more, data) =>
    expect(warnings({ properties, ...more }, data, NEAR)).toEqual([]),
  );

  test.runIf(inject("samples"))("is found in under 2% of SchemaStore's valid files", () => {
    const found = schemaStore(inject("samples")).flatMap(({ schema, valid }) => {
      const validator = compileFile(schema, { compat: "ajv" });
      return valid.map((file) =>
        warnings(validator, readDocument(file), NEAR).some(({ keyword }) => keyword === "nearMiss"),
      );
    });
    expect(found.filter(Boolean).length / found.length).toBeLessThan(0.02);
  });
});

describe("the work", () => {
  const tree = {
    anyOf: [{ type: "integer" }, { properties: { a: { $ref: "#" }, old: OLD } }],
  };
  /** How often the members of data that is this deep are read. */
  function reads(schema, depth) {
    let count = 0;
    let data = {};
    const counting = {
      get(target, name) {
        count++;
        return target[name];
      },
    };
    for (let level = 0; level < depth; level++) data = new Proxy({ a: data }, counting);
    warnings(schema, data);
    return count;
  }

  test("grows with the depth, and not with its square", () =>
    expect(reads(tree, 400)).toBeLessThan(2.2 * reads(tree, 200)));

  test("reads no data if nothing is deprecated", () =>
    expect(reads({ properties: { a: { $ref: "#" } } }, 5)).toBe(0));

  test("ends at maxErrors, at a cycle of references, and at data that holds itself", () => {
    const limited = new Compiler({ limits: { maxErrors: 2 } }).compile({ items: OLD });
    expect(places(limited, [1, 2, 3])).toEqual(["/0", "/1"]);
    expect(places({ ...OLD, anyOf: [true, { $ref: "#" }] }, 1)).toEqual([""]);
    const cyclic = {};
    cyclic.a = cyclic;
    expect(() => warnings(tree.anyOf[1], cyclic)).toThrow(LimitError);
  });
});

test("a misspelt option is refused", () =>
  expect(() => warnings({}, 1, { nearMiss: true })).toThrow('did you mean "nearMisses"?'));
