import { compileOpenApi, OpenApiCompiler } from "jsonvet/openapi";
import { describe, expect, test } from "vitest";
import { thrownBy } from "../support/validators.js";

const ref = (name) => ({ $ref: `#/components/schemas/${name}` });
const api = (openapi, schemas, rest) => ({
  openapi,
  info: { title: "t", version: "1" },
  components: { schemas },
  ...rest,
});
const pet = (member) => ({
  type: "object",
  properties: { kind: { type: "string" }, [member]: { type: "integer" } },
  required: ["kind", member],
});

test("3.0 has nullable and boolean exclusive bounds", () => {
  const { is } = compileOpenApi(
    api("3.0.3", {
      N: { type: "number", nullable: true, minimum: 0, exclusiveMinimum: true },
      L: { items: ref("N") },
    }),
    "#/components/schemas/L",
  );
  expect([[1, null], [0], ["1"]].map(is)).toEqual([true, false, false]);
});

test("3.1 is 2020-12, with anchors across the document and its own $schema", () => {
  const schemas = {
    N: { $anchor: "n", type: "number", nullable: true },
    L: { $id: "urn:my:l", $schema: "https://spec.openapis.org/oas/3.1/dialect/base", maxItems: 1 },
    T: { $ref: "urn:my:l", prefixItems: [{ $ref: "#n" }] },
  };
  expect(
    [[1], [null], [1, 2]].map(compileOpenApi(api("3.1.0", schemas), "/components/schemas/T").is),
  ).toEqual([true, false, false]);
});

test("jsonSchemaDialect chooses the draft", () => {
  const document = api(
    "3.1.0",
    { T: { items: [{ type: "string" }] } },
    { jsonSchemaDialect: "http://json-schema.org/draft-07/schema#" },
  );
  expect(compileOpenApi(document, "#/components/schemas/T").is([1])).toBe(false);
});

test.each(["3.0.3", "3.1.0"])(
  "in %s, discriminator guides the errors and changes no verdict",
  (version) => {
    const Pet = {
      oneOf: [ref("Cat"), ref("Dog")],
      discriminator: { propertyName: "kind", mapping: { dog: "#/components/schemas/Dog" } },
    };
    const { validate } = compileOpenApi(
      api(version, { Pet, Cat: pet("lives"), Dog: pet("tricks") }),
      "#/components/schemas/Pet",
    );
    const messages = (data) => validate(data).issues?.map(({ message }) => message);
    expect(
      [{ kind: "dog" }, { kind: "Cat" }, { kind: "fish" }, {}, { kind: "fish", lives: 9 }].map(
        messages,
      ),
    ).toEqual([
      ['missing required property "tricks"'],
      ['missing required property "lives"'],
      ['expected one of "dog", "Cat", found "fish"'],
      ['missing required property "kind"; it may be "dog" or "Cat"'],
      undefined,
    ]);
  },
);

test("a pointer must lead to a schema, and only the schemas reached are checked", () => {
  const paths = {
    "/pets/{id}": {
      put: { requestBody: { content: { "application/json": { schema: ref("A") } } } },
    },
  };
  const compiler = new OpenApiCompiler(
    api("3.0.0", { A: { type: "string" }, Broken: { type: "text" } }, { paths }),
  );
  const body = "#/paths/~1pets~1%7Bid%7D/put/requestBody";
  expect(compiler.compileAt(`${body}/content/application~1json/schema`).is(1)).toBe(false);
  expect(thrownBy(() => compiler.compileAt(body)).message).toContain("did you mean");
  expect(thrownBy(() => compiler.compileAt("#/components/schemas/Broken")).code).toBe(
    "metaschema-violation",
  );
  expect(thrownBy(() => new OpenApiCompiler({ swagger: "2.0" })).code).toBe("unsupported-draft");
});

const string = { type: "string" };
const object = (properties, required) => ({
  type: "object",
  properties,
  ...(required && { required }),
});
const at = (version, schemas, name, options) =>
  compileOpenApi(api(version, schemas), `#/components/schemas/${name}`, options);
const content = (schema) => ({ content: { "application/json": { schema } } });
const BODY = "content/application~1json/schema";
const messages = ({ validate }, data) =>
  validate(data).issues?.map(({ instanceLocation, message }) => `${instanceLocation}: ${message}`);

function expectVerdicts({ is }, valid, invalid) {
  expect([valid.filter((data) => !is(data)), invalid.filter((data) => is(data))]).toEqual([[], []]);
}

describe.each(["3.0.3", "3.1.0", "3.2.0"])("in %s", (version) => {
  const request = { direction: "request" };
  const select = { discriminator: "select" };
  const id = { type: "integer", readOnly: true };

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

  test.each([
    { allOf: [ref("Name")] },
    { oneOf: [ref("Name"), { type: "boolean" }] },
    { anyOf: [ref("Name")] },
    ref("Name"),
    { enum: ["a"] },
    { ...string, enum: ["a"] },
  ])('nullable: "loose" lets null through beside %j', (schema) => {
    const schemas = { Name: string, N: { ...schema, nullable: true }, L: { items: ref("N") } };
    const loose = at(version, schemas, "L", { nullable: "loose" });
    expectVerdicts(at(version, schemas, "L"), [["a"]], [[null]]);
    expectVerdicts(loose, [["a", null]], [[1]]);
    expect(messages(loose, [1])).toHaveLength(1);
  });

  test('discriminator: "select" picks one branch of a union, although several fit', () => {
    const mapping = { dog: "Dog", 7: "#/components/schemas/Dog" };
    const schemas = {
      Pet: {
        oneOf: [ref("Cat"), ref("Dog"), ref("Fish")],
        discriminator: { propertyName: "kind", mapping },
      },
      Cat: object({ lives: { type: "integer", default: 9 } }),
      Dog: object({ tricks: { type: "integer" } }),
      Fish: object({ kind: { enum: ["fish"] } }),
    };
    const pets = at(version, schemas, "Pet", select);
    const valid = [{ kind: "Cat" }, { kind: "dog", lives: "" }, { kind: 7 }, { kind: "fish" }];
    expectVerdicts(pets, valid, [1, { kind: "Fish" }]);
    expect(
      [{ kind: "dog", tricks: "" }, { kind: "cow" }, {}].map((data) => messages(pets, data)),
    ).toEqual([
      ['/tricks: expected an integer, found ""'],
      [expect.stringMatching(/^\/kind: expected one of "Cat", /)],
      [expect.stringMatching(/^: missing required property "kind"; it may be .*"Cat"/)],
    ]);
    expect(pets.normalize({ kind: "Cat" }, { defaults: true }).value).toEqual({
      kind: "Cat",
      lives: 9,
    });
  });

  test.each([{}, { oneOf: [ref("Cat"), ref("Dog"), ref("Kitten")] }])(
    'discriminator: "select" picks a child of an allOf parent that also has %j',
    (union) => {
      const child = (parent, member) => ({ allOf: [ref(parent), { required: [member] }] });
      const schemas = {
        Pet: {
          ...object({ kind: string, name: string }),
          ...union,
          discriminator: { propertyName: "kind", mapping: { dog: "Dog" } },
        },
        Cat: child("Pet", "lives"),
        Dog: child("Pet", "tricks"),
        Kitten: child("Cat", "weeks"),
        Home: object({ pet: { allOf: [ref("Pet")] }, name: ref("Pet/properties/name") }),
      };
      const pets = at(version, schemas, "Pet", select);
      expectVerdicts(
        pets,
        [
          { kind: "Cat", lives: 1 },
          { kind: "dog", tricks: 1 },
          { kind: "Kitten", lives: 1, weeks: 1 },
        ],
        [{ kind: "Cat" }, { kind: "Kitten", weeks: 1 }, { kind: "cow" }, {}, 1],
      );
      expect(pets.is({ kind: "Pet" })).toBe(!union.oneOf);
      expect(messages(pets, { kind: "dog", tricks: 1, name: 1 })).toEqual([
        expect.stringMatching(/^\/name: /),
      ]);
      expectVerdicts(at(version, schemas, "Cat", select), [{ lives: 1 }], [{ lives: 1, name: 1 }]);
      expectVerdicts(
        at(version, schemas, "Home", select),
        [{ name: "a" }],
        [{ pet: { kind: "Cat" } }, { name: 1 }],
      );
    },
  );

  test.each([
    ["at once", (value) => value],
    ["later", async (value) => value],
  ])("the options reach the documents that a loader gives %s", async (when, answer) => {
    const files = {
      "paths/pets.json": {
        post: { requestBody: content({ allOf: [{ $ref: "../pet.json" }], required: ["id"] }) },
      },
      "pet.json": {
        ...object({ id: { $ref: "common.json#/Id" } }, ["id"]),
        discriminator: { propertyName: "kind", mapping: { cat: "./cat.json" } },
      },
      "cat.json": {
        allOf: [{ $ref: "pet.json" }, object({ toy: { enum: [1], nullable: true } }, ["toy"])],
      },
      "common.json": { Id: id },
    };
    const asked = [];
    const loader = (url) => asked.push(url) && answer(files[url]);
    const document = api(version, {}, { paths: { "/pets": { $ref: "paths/pets.json" } } });
    const compiler = new OpenApiCompiler(document, {
      ...request,
      ...select,
      nullable: "loose",
      loader,
    });
    const pointer = `#/paths/~1pets/post/requestBody/${BODY}`;
    if (when === "later") {
      expect(() => compiler.compile("openapi.json")).toThrow("use compileAsync");
      await compiler.compileAsync("openapi.json");
    }
    const cat = { kind: "cat", toy: null };
    expectVerdicts(
      await compiler.compileAsync(compiler.urlOf(pointer)),
      [cat],
      [{ kind: "cat" }, { ...cat, id: 1 }],
    );
    expect(asked.sort()).toEqual(Object.keys(files).sort());
  });
});

test("defaultMapping takes a tag that is absent or not known", () => {
  const discriminator = { propertyName: "kind", defaultMapping: "Other" };
  const schemas = {
    Pet: { oneOf: [ref("Cat"), ref("Other")], discriminator },
    Cat: pet("lives"),
    Other: { required: ["name"] },
  };
  expectVerdicts(
    at("3.2.0", schemas, "Pet", { discriminator: "select" }),
    [{ name: 1 }, { kind: "cow", name: 1 }, { kind: "Cat", lives: 1, name: 1 }],
    [{}, { kind: "Cat", name: 1 }],
  );
});

test("a wrong option, mapping or schema is refused, and the caller's document is not changed", () => {
  const schemas = {
    Pet: {
      oneOf: [ref("A")],
      discriminator: { propertyName: "kind", mapping: { a: "#/nowhere" } },
    },
    A: object({ id: { readOnly: true } }, ["id"]),
    Broken: {
      required: true,
      properties: [1],
      allOf: 1,
      discriminator: 1,
      nullable: true,
      enum: 1,
    },
  };
  const before = structuredClone(schemas);
  const options = { direction: "request", discriminator: "select", nullable: "loose" };
  expect(() => at("3.0.3", schemas, "A", { direction: "in" })).toThrow("one of request, response");
  expect(thrownBy(() => at("3.0.3", schemas, "Pet", options)).code).toBe("pointer-not-found");
  expect(thrownBy(() => at("3.0.3", schemas, "Broken", options)).code).toBe("metaschema-violation");
  expect([at("3.0.3", schemas, "A", options).is({}), schemas]).toEqual([true, before]);
});

test.each(["3.1/dialect/2024-11-10", "3.2/dialect/2025-09-17"])(
  "the dialect %s is 2020-12",
  (name) => {
    const $schema = `https://spec.openapis.org/oas/${name}`;
    const document = api(
      "3.1.1",
      { L: { items: { $id: "urn:my:l", $schema, const: 1 } } },
      { jsonSchemaDialect: $schema },
    );
    for (const options of [{}, { direction: "request" }])
      expectVerdicts(compileOpenApi(document, "#/components/schemas/L", options), [[1]], [[2]]);
  },
);

test("3.2 has $self, and more places for schemas", () => {
  const lines = { itemSchema: { $ref: "shared#/components/schemas/S" } };
  const responses = {
    200: { content: { "application/jsonl": { $ref: "#/components/mediaTypes/lines" } } },
  };
  const compiler = new OpenApiCompiler({
    openapi: "3.2.0",
    $self: "https://example.com/api/main",
    components: { mediaTypes: { lines } },
    paths: { "/": { query: { responses }, additionalOperations: { COPY: { responses } } } },
  }).addResource(
    "other.json",
    api("3.2.0", { S: string }, { $self: "https://example.com/api/shared" }),
  );
  for (const operation of ["query", "additionalOperations/COPY"]) {
    const pointer = `#/paths/~1/${operation}/responses/200/content/application~1jsonl/itemSchema`;
    expectVerdicts(compiler.compileAt(pointer), ["a"], [1]);
  }
});

describe("a pointer", () => {
  const hook = { post: { requestBody: content(string) } };
  const compiler = new OpenApiCompiler({
    openapi: "3.1.0",
    webhooks: { example: hook, "x-new": hook },
    paths: {
      "/": { get: { responses: { 404: { $ref: "#/components/responses/Gone" } } } },
      "x-note": hook,
    },
    components: {
      responses: {
        Gone: { $ref: "#/components/responses/Error" },
        Error: content(ref("A")),
        Loop: { $ref: "#/components/responses/Loop" },
      },
      schemas: {
        A: { ...object({ properties: string }), anyOf: [string, {}], default: {}, example: {} },
      },
    },
  });

  test.each([
    `webhooks/example/post/requestBody/${BODY}`,
    `webhooks/x-new/post/requestBody/${BODY}`,
    `paths/~1/get/responses/404/${BODY}/properties/properties`,
    "components/schemas/A/anyOf/0",
  ])("leads to the schema at %s", (pointer) =>
    expectVerdicts(compiler.compileAt(`#/${pointer}`), ["a"], [1]),
  );

  test.each([
    ["components/schemas/A/properties", '"#/components/schemas/A/properties/properties"?'],
    ["components/schemas/A/anyOf", '"#/components/schemas/A/anyOf/0"?'],
    ["components/schemas/A/default", "correct the pointer"],
    ["components/schemas/A/example", "correct the pointer"],
    ["components/schemas/a", 'did you mean "A"'],
    ["paths/~1/get/responses/404", `404/${BODY}"?`],
    [`paths/x-note/post/requestBody/${BODY}`, "correct the pointer"],
    [`components/responses/Loop/${BODY}`, 'nothing is named "content"'],
  ])("to %s is refused", (pointer, words) =>
    expect(thrownBy(() => compiler.compileAt(`#/${pointer}`))).toMatchObject({
      code: "pointer-not-found",
      message: expect.stringContaining(words),
    }),
  );
});
