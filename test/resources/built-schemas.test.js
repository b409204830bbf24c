// Schemas that a program built, and that JSON text could not hold.
import { Type } from "@sinclair/typebox";
import { Compiler, compile } from "jsonvet";
import { bundle, types } from "jsonvet/tools";
import * as valibot from "valibot";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { byLength } from "../support/length.js";
import { DRAFT, expectVerdicts, nest, thrownBy, times } from "../support/validators.js";

const integer = { type: "integer" };

describe("an object in several places", () => {
  test("may have an id, or an anchor", () => {
    const address = Type.Object({ zip: Type.String() }, { $id: "Address" });
    const named = { $anchor: "n", ...integer };
    const schema = Type.Object({ home: address, work: address, other: Type.Ref("Address") });
    const good = { home: { zip: "" }, work: { zip: "" }, other: { zip: "" } };
    expectVerdicts(
      schema,
      [good],
      Object.keys(good).map((name) => ({ ...good, [name]: {} })),
    );
    expectVerdicts(
      { prefixItems: [named, named], items: { $ref: "#n" } },
      [[1, 2, 3]],
      [
        [1, ""],
        [1, 2, ""],
      ],
    );
  });

  test("may be in several documents, and a document may be added twice", () => {
    const id = { $id: "urn:my:id", ...integer };
    const setup = (compiler) =>
      compiler
        .addResource("a", { properties: { id } })
        .addResource("a", { properties: { id } })
        .addResource("b", { items: id });
    expectVerdicts({ $ref: "urn:my:id" }, [1], [""], {}, setup);
  });

  test("may double at every level", () =>
    expectVerdicts(
      nest(40, (a) => ({ properties: { a, b: a } }), integer),
      [nest(40, (b) => ({ b }), 1)],
      [nest(40, (b) => ({ b }), "")],
    ));
});

describe("a schema that contains itself", () => {
  const chain = (leaf) => nest(100, (next) => ({ next }), leaf);

  test.each([
    ["at the root", (node) => node],
    ["deeper in", (node) => ({ allOf: [node] })],
    ["with an id", (node) => ({ allOf: [Object.assign(node, { $id: "node" })] })],
    [
      "under another id",
      (node) => ({ $id: "urn:my:root", allOf: [{ $id: "urn:my:inner", allOf: [node] }] }),
    ],
    ["in draft 4", (node) => ({ $schema: DRAFT[4], allOf: [Object.assign(node, { id: "node" })] })],
    [
      "in an unknown keyword",
      (node) => ({ $ref: "#/components/a~1b", components: { "a/b": node } }),
    ],
  ])("means a reference %s", (_, wrap) => {
    const node = { type: "object", properties: { n: integer } };
    node.properties.next = node;
    const schema = wrap(node);
    expectVerdicts(schema, [chain({ n: 1 })], [chain({ n: "" })]);
    expect(compile(bundle(schema)).is(chain({ n: "" }))).toBe(false);
    expect(node.properties.next).toBe(node);
  });

  test("may loop through a map of properties, or out of an embedded resource", () => {
    const properties = { n: integer };
    properties.next = { properties };
    const root = { properties: { n: integer } };
    root.properties.next = { $id: "inner", allOf: [root] };
    for (const schema of [{ properties }, root])
      expectVerdicts(schema, [chain({ n: 1 })], [chain({ n: "" })]);
  });

  test("may be many schemas that all contain each other", () => {
    const all = times(byLength(60, 200), (n) => ({ properties: { n: { const: n } } }));
    for (const each of all)
      for (const [n, other] of all.entries()) each.properties[`p${n}`] = other;
    expectVerdicts(all[0], [{ p7: { p9: { n: 9 } } }], [{ p7: { p9: { n: 7 } } }], {
      engine: "closures",
    });
  });

  test("keeps data that it has twice, and refuses data that contains itself", () => {
    const point = { x: 1 };
    const node = { properties: { a: { const: point }, b: { enum: [point] } } };
    node.properties.next = node;
    expectVerdicts(node, [{ a: point, b: point }], [{ b: {} }]);
    point.x = point;
    expect(thrownBy(() => compile(node))).toMatchObject({
      code: "not-json",
      url: expect.stringContaining("/const/x"),
    });
  });
});

describe("what is not JSON", () => {
  test.each([
    ["Zod", z.object({ e: z.string() })],
    ["Valibot", valibot.object({ e: valibot.string() })],
    ["any Standard Schema", { "~standard": { version: 1, vendor: "x", validate() {} } }],
    ["a compiled validator", compile({})],
    [
      "an instance with functions",
      new (class {
        check = () => true;
      })(),
    ],
  ])("is refused wherever a schema goes: %s", (_, foreign) => {
    for (const [schema, place] of [
      [foreign, "#"],
      [{ properties: { a: foreign } }, "#/properties/a"],
      [{ $ref: "#/x/y", x: { y: foreign } }, "#/x/y"],
    ]) {
      const { code, message } = thrownBy(() => compile(schema));
      expect([code, message]).toEqual([
        "not-json",
        expect.stringMatching(`^${place}: .*convert it`),
      ]);
    }
  });

  test("a converted schema, and an instance of a class that holds only keywords, compile", () => {
    expectVerdicts(z.toJSONSchema(z.object({ e: z.string() })), [{ e: "" }], [{ e: 1 }]);
    expectVerdicts(
      new (class {
        type = "string";
      })(),
      [""],
      [1],
    );
    expectVerdicts(
      { properties: { "~standard": integer }, "x-hook"() {} },
      [{}],
      [{ "~standard": "" }],
    );
  });

  test("may stand in examples and in unknown keywords, and is left as it is", () => {
    const date = new Date(0);
    const schema = {
      not: { type: "string", examples: [date, Buffer.from("a")] },
      "x-zod": z.string(),
      validate() {},
    };
    expectVerdicts(schema, [1], [""]);
    expect(compile(schema).schema.at("not").annotations.examples[0]).toBe(date);
    expect(types(schema)).toContain("export type");
    expect(Object.isFrozen(date) || Object.isFrozen(schema["x-zod"])).toBe(false);
  });

  test.each([
    [{ const: new Date(0) }, "#/const"],
    [{ enum: [1, undefined] }, "#/enum/1"],
    [{ default: { a() {} } }, "#/default/a"],
    [{ pattern: /a/ }, "#/pattern"],
    [{ properties: { examples: () => {} } }, "#/properties/examples"],
    [{ $ref: "#/x", x: { const: new Map() } }, "#/x/const"],
  ])("is refused in a keyword that takes effect: %o", (schema, place) =>
    expect(thrownBy(() => compile(schema)).message).toMatch(
      `${place}: a schema holds only JSON values`,
    ),
  );
});

test("a relative id that repeats the name of its document means that name", () => {
  const compiler = new Compiler()
    .addResource("api/user", { $id: "api/user", properties: { a: { $ref: "parts/age" } } })
    .addResource("api/parts/age", { $id: "api/parts/age#", ...integer });
  expect([{ a: 1 }, { a: "" }].map(compiler.compile("api/user").is)).toEqual([true, false]);
});
