import { Compiler, compile, LimitError, SchemaError } from "jsonvet";
import { describe, expect, test } from "vitest";
import { DRAFT, expectVerdicts, thrownBy } from "../support/validators.js";

const integer = { type: "integer" };
const A = "https://example.com/a";
const B = "https://example.com/b";

describe("references", () => {
  test.each([
    ["an escaped pointer", { $ref: "#/$defs/a~1b%20%C3%A9", $defs: { "a/b é": integer } }],
    [
      "a pointer with raw brackets and percent",
      { $ref: "#/$defs/List<T[]> 5%", $defs: { "List<T[]> 5%": integer } },
    ],
    ["an anchor", { $ref: "#n", $defs: { x: { $anchor: "n", ...integer } } }],
    [
      "an anchor in an old id",
      { $schema: DRAFT[4], allOf: [{ $ref: "#n" }], definitions: { x: { id: "#n", ...integer } } },
    ],
    [
      "an embedded URN",
      { $ref: "urn:example:n", $defs: { x: { $id: "urn:example:n", ...integer } } },
    ],
    [
      "a relative id",
      { $id: `${A}/x/y`, $ref: "../z", $defs: { x: { $id: `${A}/z`, ...integer } } },
    ],
    [
      "a host in another case, with its default port",
      { $ref: "HTTPS://Example.com:443/a", $defs: { x: { $id: A, ...integer } } },
    ],
    ["an unknown keyword", { $ref: "#/x/0", x: [integer] }],
    [
      "hidden siblings",
      { $schema: DRAFT[7], $ref: "#/definitions/n", type: "string", definitions: { n: integer } },
    ],
    [
      "an embedded resource of another draft",
      {
        $ref: "old",
        $defs: {
          x: { $schema: DRAFT[4], id: "old", type: "integer", minimum: 0, exclusiveMinimum: true },
        },
      },
    ],
    [
      "$schema with the other scheme",
      { $schema: "https://json-schema.org/draft-07/schema", ...integer },
    ],
  ])("resolve through %s", (_, schema) => expectVerdicts(schema, [1], ["a"]));

  test("$dynamicRef follows the way taken", () => {
    const bound = (type) => ({
      $id: type,
      $ref: "list",
      $defs: { item: { $dynamicAnchor: "item", type } },
    });
    const list = {
      $id: "list",
      items: { $dynamicRef: "#item" },
      $defs: { item: { $dynamicAnchor: "item" } },
    };
    const schema = {
      properties: { n: { $ref: "number" }, s: { $ref: "string" } },
      $defs: { list, n: bound("number"), s: bound("string") },
    };
    expectVerdicts(schema, [{ n: [1], s: ["a"] }], [{ n: ["a"] }, { n: [1], s: [1] }]);
  });

  test("$recursiveRef leads to the outermost anchor", () => {
    const tree = {
      $id: "tree",
      $recursiveAnchor: true,
      properties: { child: { $recursiveRef: "#" } },
    };
    const schema = {
      $schema: DRAFT[2019],
      $recursiveAnchor: true,
      $ref: "tree",
      unevaluatedProperties: false,
      $defs: { tree },
    };
    expectVerdicts(schema, [{ child: {} }], [{ child: { x: 1 } }]);
  });

  test("a cycle fails with refCycle, and only where it is entered", () => {
    expect(compile({ $ref: "#" }).validate(1).issues).toMatchObject([
      { keyword: "refCycle", keywordLocation: "/$ref/$ref" },
    ]);
    expectVerdicts({ anyOf: [integer, { $ref: "#" }] }, [1], ["a"]);
  });

  test("a branch that can never apply may refer to what is not there", () => {
    const missing = { $ref: "missing.json" };
    expectVerdicts({ if: false, then: missing, else: integer }, [1], ["a"]);
    expectVerdicts({ if: true, then: integer, else: missing }, [1], ["a"]);
    expect(thrownBy(() => compile({ if: true, then: missing })).code).toBe("resource-not-found");
  });

  test("the official metaschemas need no loader", () =>
    expectVerdicts({ $ref: DRAFT[2020] }, [integer], [{ items: { type: 1 } }]));
});

describe("documents", () => {
  test("may be added in any order, are found by id too, and are checked only when reached", () => {
    const compiler = new Compiler()
      .addResource("a.json", { $ref: B })
      .addResource("bad", { type: 1, $schema: "urn:no:where" })
      .addResource("urn:my:b", { $id: B, ...integer });
    expect([1, "a"].map(compiler.compile("a.json").is)).toEqual([true, false]);
    expect(() => compiler.compile("bad")).toThrow(SchemaError);
  });

  test.each(["C:\\my schemas\\", "\\\\server\\share\\", "schemas\\", ".\\"])(
    "may be named by a Windows path in %s",
    (folder) => {
      const compiler = new Compiler()
        .addResource(`${folder}a.json`, { $ref: "parts/b.json" })
        .addResource(`${folder}parts\\b.json`, integer);
      expect([1, "a"].map(compiler.compile(`${folder}a.json`).is)).toEqual([true, false]);
    },
  );

  test("are loaded once, and only if they are reached", () => {
    const asked = [];
    const compiler = new Compiler({
      loader: (url) => asked.push(url) && { $defs: { n: integer } },
    });
    compiler.compile({
      allOf: [{ $ref: `${A}#/$defs/n` }, { $ref: A }],
      $defs: { unused: { $ref: B } },
    });
    expect(compiler.compile(`${A}#/$defs/n`).is("a")).toBe(false);
    expect(asked).toEqual([A]);
  });

  test("load in parallel, once even for two compilations at a time", async () => {
    const events = [];
    const loader = async (url) => {
      events.push(`start ${url}`);
      await new Promise(setImmediate);
      events.push("end");
      return integer;
    };
    const compiler = new Compiler({ loader });
    const [validator] = await Promise.all([
      compiler.compileAsync({ anyOf: [{ $ref: A }, { $ref: B }] }),
      compiler.compileAsync(A),
    ]);
    expect(events).toEqual([`start ${A}`, `start ${B}`, "end", "end"]);
    expect(validator.is("a")).toBe(false);
  });

  test("a resource that another document embeds need not load by itself", () => {
    const loader = (url) => (url === B ? { $defs: { a: { $id: A, ...integer } } } : undefined);
    expectVerdicts({ allOf: [{ $ref: A }, { $ref: B }] }, [1], ["a"], { loader });
  });

  test("an inline schema leaves no id behind, and later changes to it have no effect", () => {
    const compiler = new Compiler();
    const schema = { $id: A, properties: { a: { enum: [1] } } };
    const validator = compiler.compile(schema);
    schema.properties.a.enum.push(2);
    expect([validator.is({ a: 2 }), compiler.compile(schema).is({ a: 2 })]).toEqual([false, true]);
    expect(thrownBy(() => compiler.compile(A)).code).toBe("resource-not-found");
  });

  test.each([
    { $ref: "file:///x.json" },
    { $id: "file:///", $ref: "x.json" },
    { $schema: "file:///x.json" },
    { $ref: "json-schema:///x.json" },
  ])("one that came over HTTP cannot reach a file: %j", (remote) =>
    expect(thrownBy(() => compile(A, { loader: (url) => (url === A ? remote : {}) })).code).toBe(
      "unsupported-scheme",
    ),
  );

  test("an endless chain of them ends in a LimitError", async () => {
    let count = 0;
    const next = () => ({ $ref: `${A}/${count++}` });
    expect(() => compile(A, { loader: next })).toThrow(LimitError);
    await expect(
      new Compiler({ loader: async () => ({ allOf: [next(), next()] }) }).compileAsync(A),
    ).rejects.toThrow(LimitError);
  });
});

describe("a SchemaError names the place and the cure", () => {
  const documents = {
    [A]: { $schema: B },
    [B]: { $schema: A },
    "urn:my:needy": { $vocabulary: { "urn:my:vocabulary": true } },
    "urn:my:lax": { $schema: DRAFT[2020] },
    "urn:my:titled": { required: ["title"] },
  };
  const loader = (url) => {
    if (url === "urn:my:broken") throw new Error("disk on fire");
    return url === "urn:my:slow" ? Promise.resolve({}) : documents[url];
  };

  test.each([
    [
      "metaschema-violation",
      { properties: { a: { type: "strng" } } },
      "#/properties/a/type",
      'did you mean "string"?',
    ],
    ["metaschema-violation", 5, "#", "expected an object or a boolean, found 5"],
    ["metaschema-violation", null, "#", "found null"],
    ["metaschema-violation", { $schema: DRAFT[4], not: true }, "#/not", "expected an object"],
    [
      "metaschema-violation",
      { $ref: "#/x", x: { minimum: "1" } },
      "#/x/minimum",
      "expected a number",
    ],
    ["metaschema-violation", { $ref: "#/title", title: "t" }, "#/title", "expected an object"],
    [
      "metaschema-violation",
      { $schema: "urn:my:titled" },
      "#",
      'missing required property "title"',
    ],
    [
      "metaschema-violation",
      { $schema: "urn:my:lax", required: 5 },
      "#/required",
      "expected an array",
    ],
    ["not-json", undefined, "#", "this is undefined"],
    ["not-json", { not: Promise.resolve() }, "#/not", "a Promise object"],
    ["invalid-keyword", { $schema: DRAFT[4], $ref: 5 }, "#/$ref", "must be a string"],
    ["load-failed", { $ref: "urn:my:broken" }, "#/$ref", "disk on fire"],
    ["load-failed", { $ref: "urn:my:slow" }, "#/$ref", "use compileAsync"],
    [
      "resource-not-found",
      { not: { $ref: "other.json" } },
      "#/not/$ref",
      '"other.json" is not known',
    ],
    [
      "unsupported-draft",
      { $schema: "http://json-schema.org/draft-03/schema#" },
      "#/$schema",
      "use 4, 6, 7",
    ],
    [
      "unsupported-vocabulary",
      { $schema: "urn:my:needy" },
      "#/$vocabulary/urn:my:vocabulary",
      "registerVocabulary",
    ],
    ["metaschema-cycle", { $schema: A }, "#/$schema", "end the chain at a draft"],
    [
      "duplicate-id",
      { $defs: { a: { $id: "x" }, b: { $id: "x", ...integer } } },
      "#/$defs/b/$id",
      "also at #/$defs/a",
    ],
    [
      "duplicate-anchor",
      { $defs: { a: { $anchor: "x" }, b: { $anchor: "x", ...integer } } },
      "#/$defs/b/$anchor",
      "rename one",
    ],
    ["invalid-url", { $ref: "http://[" }, "#/$ref", "not a URI reference"],
    ["invalid-url", '{"type":"string"}', "", "parse JSON text"],
    ["invalid-id", { $id: "a#b" }, "#/$id", "use $anchor"],
    ["invalid-anchor", { $anchor: "1" }, "#/$anchor", "use a letter"],
    ["invalid-pointer", { $ref: "#/a~2" }, "#/$ref", '"~0"'],
    [
      "invalid-pattern",
      { patternProperties: { "(": {} } },
      "#/patternProperties/(",
      "Unterminated group",
    ],
    [
      "pointer-not-found",
      { $ref: "#/$defs/usr", $defs: { user: {} } },
      "#/$ref",
      'did you mean "user"?',
    ],
    ["pointer-not-found", { $ref: "#/constructor" }, "#/$ref", "there is nothing at"],
    ["anchor-not-found", { $ref: "#$defs/a" }, "#/$ref", 'starts with "#/"'],
  ])("%s for %j", (code, schema, place, cure) => {
    const error = thrownBy(() => compile(schema, { loader }));
    expect(error).toBeInstanceOf(SchemaError);
    expect([error.code, error.url.replace(/^[^#]*/, "")]).toEqual([code, place]);
    expect(error.message).toContain(cure);
  });

  test("with the issues of a violation, and the cause of a failed load", () => {
    expect(thrownBy(() => compile({ minimum: "1" })).issues).toMatchObject([
      { keyword: "type", path: ["minimum"] },
    ]);
    expect(thrownBy(() => compile("urn:my:broken", { loader })).cause.message).toBe("disk on fire");
  });

  test("for a resource that takes the URL of another, or with a fragment", () => {
    expect(
      thrownBy(() => new Compiler().addResource(A, {}).addResource(`${A}#`, integer)).code,
    ).toBe("duplicate-resource");
    expect(thrownBy(() => new Compiler().addResource(`${A}#x`, {})).code).toBe("invalid-url");
  });
});
