import { OpenApiCompiler } from "jsonvet/openapi";
import { describe, expect, test } from "vitest";
import {
  api,
  at,
  expectVerdicts,
  id,
  messages,
  object,
  ref,
  request,
  string,
  VERSIONS,
} from "./descriptions.js";

describe.each(VERSIONS)("in %s", (version) => {
  test("direction says which members a message needs, and which it may not have", () => {
    const schemas = {
      Id: { ...id, default: 0 },
      User: object({ id: ref("Id"), name: string, secret: { ...string, writeOnly: true } }, [
        "id",
        "name",
        "secret",
      ]),
    };
    const [sent, received, both] = [
      { name: "a", secret: "s" },
      { id: 1, name: "a" },
      { id: 1, name: "a", secret: "s" },
    ];
    const asRequest = at(version, schemas, "User", request);
    expectVerdicts(at(version, schemas, "User"), [both], [sent, received]);
    expectVerdicts(asRequest, [sent], [received, both, { secret: "s" }]);
    expectVerdicts(
      at(version, schemas, "User", { direction: "response" }),
      [received],
      [sent, both],
    );
    expect(messages(asRequest, both)).toEqual([
      "/id: a request cannot have this read-only property",
    ]);
    expect(asRequest.normalize(sent, { defaults: true })).toEqual({ valid: true, value: sent });
  });

  test("direction sees across allOf, either way, and leaves other uses of a schema alone", () => {
    const schemas = {
      Marked: object({ id }),
      Demanding: { allOf: [ref("Marked"), { oneOf: [{ required: ["id"] }] }] },
      Base: object({ id: { type: "integer" } }, ["id", "name"]),
      Middle: { allOf: [ref("Base")] },
      Marking: { allOf: [ref("Middle"), { properties: { id } }] },
      Lookup: object({ key: ref("Marked/properties/id/allOf/0") }),
    };
    schemas.Marked.properties.id = { readOnly: true, allOf: [{ type: "integer" }] };
    const compiler = new OpenApiCompiler(api(version, schemas), request);
    const named = (name) => compiler.compileAt(`#/components/schemas/${name}`);
    expectVerdicts(named("Demanding"), [{}], [{ id: 1 }]);
    expectVerdicts(named("Marking"), [{ name: 1 }], [{}, { id: 1, name: 1 }]);
    expectVerdicts(named("Middle"), [{ id: 1, name: 1 }], [{ name: 1 }]);
    expectVerdicts(named("Lookup"), [{ key: 1 }], [{ key: "1" }]);
    expectVerdicts(named("Marked/properties/id"), [1], ["1"]);
    const $ref = compiler.urlOf("#/components/schemas/Marked");
    for (const name of ["a", "b"])
      expectVerdicts(
        compiler.compile({ allOf: [{ $ref }], required: ["id", name] }),
        [{ [name]: 1 }],
        [{}],
      );
  });

  test.each([
    ["request", "readOnly", "oneOf", { type: "null" }],
    ["response", "writeOnly", "anyOf", { enum: [null] }],
  ])("a %s lacks a member that is %s or null", (direction, flag, union, none) => {
    const schemas = {
      Id: { ...string, [flag]: true },
      Nullable: object({ j: { [union]: [ref("Id"), none] } }, ["j"]),
      Mixed: object({ j: { [union]: [ref("Id"), { type: "integer" }] } }, ["j"]),
    };
    expectVerdicts(
      at(version, schemas, "Nullable", { direction }),
      [{}],
      [{ j: "x" }, { j: null }],
    );
    expectVerdicts(at(version, schemas, "Mixed", { direction }), [{ j: 1 }], [{}]);
  });

  test("a read-only member is not required beside another", () => {
    const keyword = version === "3.0.3" ? "dependencies" : "dependentRequired";
    const A = { ...object({ id }), [keyword]: { a: ["id"], b: ["id", "a"] } };
    expectVerdicts(at(version, { A }, "A", request), [{ a: 1 }, { a: 1, b: 1 }], [{ b: 1 }]);
  });

  test("a branch of a oneOf that loses its required member gives way to the others", () => {
    const oneOf = (...lists) => ({ oneOf: lists.map((required) => ({ required })) });
    const marked = object({ id, key: id, uid: id });
    const schemas = {
      Inline: { ...marked, ...oneOf(["id"], ["a"], ["b"]) },
      Choice: oneOf(["id"], ["a"], ["b"]),
      Referred: { allOf: [marked, ref("Choice")] },
      ById: object({ id }, ["id"]),
      Own: { oneOf: [ref("ById"), { required: ["a"] }, { required: ["b"] }] },
      Wider: { ...marked, ...oneOf(["id", "a"], ["b"]) },
      Listed: { oneOf: [object({ id, a: { enum: [1] } }, ["id", "a"]), { required: ["b"] }] },
      Both: { ...marked, ...oneOf(["id", "uid", "a"], ["key", "a"], ["id", "a"]) },
    };
    for (const name of ["Inline", "Referred", "Own"])
      expectVerdicts(
        at(version, schemas, name, request),
        [{}, { a: 1 }, { b: 1 }],
        [{ a: 1, b: 1 }, { id: 1 }],
      );
    for (const name of ["Wider", "Listed"])
      expectVerdicts(at(version, schemas, name, request), [{ a: 1 }, { a: 1, b: 1 }], [{}]);
    expectVerdicts(at(version, schemas, "Both", request), [{ a: 1 }], [{}]);
    expectVerdicts(at(version, schemas, "Choice", request), [{ id: 1 }], [{}]);
  });

  test("direction joins what the parts of an allOf say of one member, at any depth", () => {
    const holding = (o, name) => object({ o, list: { items: o }, next: ref(name) });
    const schemas = {
      Base: object({ id }),
      Marking: holding(ref("Base"), "Marking"),
      Demanding: holding({ required: ["id", "n"] }, "Demanding"),
      Inline: { allOf: [object({ o: ref("Base") }), object({ o: { required: ["id"] } })] },
      Both: { allOf: [ref("Marking"), ref("Demanding")] },
    };
    const named = (name) => at(version, schemas, name, request);
    const o = { n: 1 };
    expectVerdicts(named("Inline"), [{ o: {} }], [{ o: { id: 1 } }]);
    expectVerdicts(
      named("Both"),
      [{ o, list: [o], next: { next: { next: { o } } } }],
      [{ o: {} }, { next: { o: { ...o, id: 1 } } }],
    );
    expectVerdicts(named("Demanding"), [{ o: { ...o, id: 1 } }], [{ o }, { next: { o } }]);
  });
});
