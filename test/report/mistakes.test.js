// One mistake gives one issue, at the mistake, with its cure.
import { Compiler, compile } from "jsonvet";
import { de, es, fr, zh } from "jsonvet/locales";
import { describe, expect, test } from "vitest";
import { boolean, closed, integer, mapOf, oneName, open, string, when } from "../support/shapes.js";
import { deepFreeze, issueLines, times } from "../support/validators.js";

const template = { type: "string", pattern: "^\\$\\{.*\\}$" };
const byKind = (...required) => ({
  ...open({ kind: { enum: ["file", "http"] }, id: integer }, ...required),
  allOf: [when("file", open({ path: string }, "path")), when("http", open({ url: string }, "url"))],
  unevaluatedProperties: false,
});
const inMeta = (kind, ...required) => open({ meta: open({ kind: { const: kind } }) }, ...required);
const schedule = closed({ schedule: closed({ interval: string }, "interval") });

test.each(["integer", "array"])(
  "nothing is said to belong inside a null that should be an %s",
  (type) => {
    const { issues } = compile(closed({ alpha: { type } })).validate({ alpha: null, x: 1 });
    expect(issues.map(({ message }) => message)).toEqual([
      `expected an ${type}, found null`,
      'unknown property "x"',
    ]);
  },
);

const CASES = {
  "one cause": [
    [
      closed({ id: integer, a: closed({ b: open({ id: integer }) }) }),
      { a: { b: {}, id: 1 } },
      '/a/id: unknown property "id"; it belongs outside "a"',
    ],
    [closed({ opts: open({ a: {} }) }), { opts: { a: 1 }, b: 1 }, '/b: unknown property "b"'],
    [
      closed({ name: string }, "name"),
      { nmae: "a" },
      '/nmae: unknown property "nmae"; did you mean "name"?',
    ],
    [
      closed({ name: string }, "name"),
      { nmae: 1 },
      '/nmae: unknown property "nmae"; did you mean "name"?',
    ],
    [
      {
        ...closed({ run: string, uses: string, shell: string }),
        dependentRequired: { shell: ["run"] },
        ...oneName("uses", "run", "wait"),
      },
      { runs: "a", shell: "sh" },
      '/runs: unknown property "runs"; did you mean "run"?',
    ],
    [
      oneName("uses", "run"),
      { usse: "a" },
      ': missing required property "uses"; is "usse" a misspelling?',
    ],
    [
      { allOf: [open({ a: closed({ name: string }) }), open({ a: { required: ["name"] } })] },
      { a: { nmae: "" } },
      '/a/nmae: unknown property "nmae"; did you mean "name"?',
    ],
    [
      closed({ url: string }, "url"),
      { link: "x" },
      '/link: unknown property "link"; "url" is missing',
    ],
    [
      schedule,
      { schedule: null, interval: "daily" },
      '/interval: unknown property "interval"; it belongs inside "schedule"',
    ],
    [
      schedule,
      { interval: "daily" },
      '/interval: unknown property "interval"; it belongs inside "schedule"',
    ],
    [
      { ...schedule, required: ["schedule"] },
      { interval: "daily" },
      '/interval: unknown property "interval"; it belongs inside "schedule"',
    ],
    [
      closed({ plan: closed({ fast: {}, matrix: {} }, "matrix") }),
      { plan: { fast: true }, matrix: {} },
      '/matrix: unknown property "matrix"; it belongs inside "plan"',
    ],
    [
      open({ plan: open({}, "matrix") }),
      { plan: {}, matrix: 1 },
      '/plan: missing required property "matrix"; it was found one level out, and belongs inside "plan"',
    ],
    [
      closed({ steps: { items: closed({ with: {} }) } }),
      { steps: [{}, {}], with: 1 },
      '/with: unknown property "with"; it belongs inside "steps/1"',
    ],
    [
      mapOf(closed({ port: integer })),
      { a: {}, b: {}, port: 1 },
      '/port: unknown property "port"; it belongs inside "b" or "a"',
    ],
    [
      closed({ env: mapOf(string) }),
      { env: null, CI: "1" },
      '/CI: unknown property "CI"; it belongs inside "env"',
    ],
    [
      closed({ env: mapOf(string) }),
      { env: { A: "" }, CI: "1" },
      '/CI: unknown property "CI"; does it belong inside "env"?',
    ],
    [
      closed({ spec: closed({}), name: string }, "name"),
      { spec: { name: "a" } },
      '/spec/name: unknown property "name"; it belongs outside "spec"',
    ],
    [
      open({ spec: {} }, "name"),
      { spec: { name: "a" } },
      ': missing required property "name"; it was found one level in, and belongs outside "spec"',
    ],
    [
      mapOf(closed({ run: string })),
      { a: { b: { run: "" } } },
      '/a/b: unknown property "b"; it belongs outside "a"',
    ],
  ],
  "a tag": [
    [
      byKind("kind"),
      { kind: "flie", path: "a" },
      '/kind: expected one of "file", "http", found "flie"; did you mean "file"?',
    ],
    [
      byKind("kind"),
      { path: "a" },
      ': missing required property "kind"; it may be "file" or "http"',
    ],
    [byKind(), {}, ': missing required property "kind"; it may be "file" or "http"'],
    [
      byKind("kind"),
      { knid: "file", path: "a" },
      '/knid: unknown property "knid"; did you mean "kind"?',
    ],
    [
      { oneOf: ["http", "file"].map((type) => ({ properties: { type: { const: type } } })) },
      {},
      ': missing required property "type"; it may be "http" or "file"',
    ],
    [
      { oneOf: [1, 2].map((v) => open({ v: { const: v } }, "v")) },
      { v: "2" },
      '/v: expected one of 1, 2, found "2"; remove the quotes',
    ],
  ],
  "the branch that was meant": [
    ...[
      [{ type: "object" }, { type: "null" }, {}],
      [{ type: "null" }, { type: "object" }, null],
      [string, integer, "a"],
      [integer, { enum: ["a", "b"] }, 1],
      [open({ at: { type: "array" } }), open({ at: string }), { at: [] }],
    ].flatMap(([taking, refusing, geometry]) => {
      const branches = [open({ geometry: taking }, "bbox"), open({ geometry: refusing })];
      return [branches, branches.toReversed()].map((oneOf) => [
        { oneOf },
        { geometry },
        ': missing required property "bbox"',
      ]);
    }),
    [
      { oneOf: [open({ v: { type: "array" } }), open({ v: { ...string, minLength: 3 } })] },
      { v: "a" },
      "/v: expected at least 3 characters, found 1",
    ],
    [
      { oneOf: [open({ id: string }, "a", "b"), open({ id: integer })] },
      { id: "x" },
      '/id: expected an integer, found "x"',
    ],
    [
      {
        oneOf: [
          ["a", "x"],
          ["b", "y"],
        ].map(([k, name]) => closed({ m: closed({ k: { const: k } }), [name]: {} })),
      },
      { m: { k: "?" }, x: 1 },
      '/m/k: expected one of "a", "b", found "?"',
    ],
    [
      {
        anyOf: [
          { enum: ["off"] },
          { ...integer, minimum: 0, maximum: 2 },
          { type: "array", items: string },
        ],
      },
      7,
      ': expected "off", 0 to 2 or an array, found 7',
    ],
    [
      { anyOf: [inMeta("a"), inMeta("b", "y")] },
      { meta: { kind: "b" } },
      ': missing required property "y"',
    ],
    [
      { anyOf: [inMeta("a"), inMeta("b", "y")] },
      { meta: { kind: "c" } },
      '/meta/kind: expected one of "a", "b", found "c"',
    ],
    [
      {
        anyOf: [
          closed({ file: {}, mode: { enum: ["r", "w"] } }, "file"),
          closed({ url: {}, mode: { enum: ["get", "put"] } }, "url"),
        ],
      },
      { url: "u", mode: "r" },
      '/mode: expected one of "get", "put", found "r"',
    ],
    [
      { oneOf: [closed({ description: {}, headers: {} }, "description"), { required: ["$ref"] }] },
      { description: "x", headrs: {} },
      '/headrs: unknown property "headrs"; did you mean "headers"?',
    ],
  ],
  "a value's cure": [
    [integer, "9007199254740993", ': expected an integer, found "9007199254740993"'],
    [{ type: "number" }, "1.50", ': expected a number, found "1.50"; remove the quotes'],
    [
      { oneOf: [{ type: "number" }, template] },
      "10",
      ': expected a number, found "10"; remove the quotes',
    ],
    [
      { oneOf: [{ type: "number" }, { ...string, pattern: "^x" }] },
      "ten",
      ': expected a number or text matching /^x/, found "ten"',
    ],
    [
      {
        oneOf: [
          { ...integer, enum: [0, 1, 2, 3] },
          { ...string, enum: ["s", "z"] },
        ],
      },
      "3",
      ': expected one of 0, 1, 2, 3, "s", "z", found "3"; remove the quotes',
    ],
    [
      { enum: [2021, 2022, 2023, "latest"] },
      "2022",
      ': expected one of 2021, 2022, 2023, "latest", found "2022"; remove the quotes',
    ],
    [{ anyOf: [{ pattern: "^a" }] }, "10", ': expected text matching /^a/, found "10"'],
    [{ ...integer, maximum: 5 }, "10", ': expected an integer, found "10"'],
    [{ oneOf: [boolean, { enum: ["false", "true"] }] }, "yes", ': expected a boolean, found "yes"'],
    [{ oneOf: [{ type: "array" }, template] }, 20, ": expected an array, found 20; write [20]"],
    [{ type: "array", items: string }, 20, ": expected an array, found 20"],
    ...[
      ['["a","b"]', "; remove the quotes"],
      [" [] ", "; remove the quotes"],
      ["[1]", ""],
      ["['a', 'b']", ""],
      ["[a, b]", ""],
      ['["a","b', ""],
      ["[draft] a", '; write ["[draft] a"]'],
    ].map(([text, cure]) => [
      { type: "array", items: string },
      text,
      `: expected an array, found ${JSON.stringify(text)}${cure}`,
    ]),
    [
      open({ a: integer }),
      '{"a":1}',
      ': expected an object, found "{\\"a\\":1}"; remove the quotes',
    ],
    [
      open({ a: integer }),
      "[1]",
      ': expected an object, found "[1]"; the object takes properties such as "a"',
    ],
    [
      { anyOf: [{ type: "array", items: string }, { type: "null" }] },
      '["a"]',
      ': expected an array or null, found "[\\"a\\"]"; remove the quotes',
    ],
    [
      { type: "array", items: closed({ a: {} }) },
      { a: 1 },
      ": expected an array, found an object; write [{…}]",
    ],
    [
      {
        oneOf: [
          { ...integer, minimum: 0, maximum: 2 },
          { ...string, enum: ["off", "warn", "error"] },
          { type: "array" },
        ],
      },
      false,
      ': expected "off", "warn", "error", 0 to 2 or an array, found false',
    ],
    [
      { ...string, oneOf: [{ const: "a" }, { const: "b" }] },
      1,
      ': expected one of "a", "b", found 1',
    ],
    [
      { enum: ["3.9", "3.10"] },
      3.1,
      ': expected one of "3.9", "3.10", found 3.1; did you mean "3.10"?',
    ],
  ],
  "names in the place of branches": [
    [
      { oneOf: [{ type: "number" }, integer] },
      5,
      ": expected exactly one alternative to match, but these do: a number; an integer",
    ],
    [
      { contains: { ...integer, minimum: 3 } },
      [1, 2],
      ": expected at least 1 item (an integer, at least 3), found 0",
    ],
    [
      oneName("run", "uses"),
      { run: "a", uses: "b" },
      ': properties "run", "uses" are not allowed together',
    ],
    [
      { oneOf: [closed({ file: string }, "file"), closed({ text: string }, "text")] },
      { text: "a", file: "b" },
      ': properties "file", "text" are not allowed together',
    ],
    [
      {
        oneOf: [
          closed({ host: string, steps: {} }, "host"),
          closed({ uses: string, secrets: {} }, "uses"),
        ],
      },
      { uses: "a", secrets: "b", host: "c" },
      '/host: property "host" is not allowed with "uses", "secrets"',
    ],
    [
      oneName("uses", "run", "wait", "cancel"),
      {},
      ': missing one of the properties "uses", "run", "wait", "cancel"',
    ],
    [
      { oneOf: [closed({ a: {} }), closed({ b: {} })] },
      {},
      ': missing one of the properties "a", "b"',
    ],
    [
      { not: { required: ["auto"], properties: { auto: { contains: { const: "version" } } } } },
      { auto: ["version"] },
      '/auto/0: "auto" must not contain "version"',
    ],
    [
      { not: open({ a: { const: 1 } }, "a", "b") },
      { a: 1, b: 2 },
      ': properties "a", "b" must not have these values together',
    ],
    [
      { not: { enum: ["root", "admin"] } },
      "root",
      ': "root" or "admin" is not allowed here, found "root"',
    ],
    [
      { anyOf: [{ pattern: "^a" }, { pattern: "^b" }] },
      "c",
      ': expected text matching /^a/ or /^b/, found "c"',
    ],
    [
      { anyOf: [{ required: ["a"] }, { minProperties: 3 }, { required: ["b"] }] },
      {},
      ': expected at least 3 properties, found 0, or missing one of the properties "a", "b"',
    ],
    [{ anyOf: [string, template, { const: "a" }] }, null, ": expected a string, found null"],
    [{ anyOf: [{ maximum: 0 }, { minimum: 5 }] }, 1, ": expected at most 0 or at least 5, found 1"],
  ],
  hints: [
    [closed({ id: true }), { ID: 1 }, '/ID: unknown property "ID"; did you mean "id"?'],
    ...[false, { not: {} }, { $ref: "#/$defs/no" }].flatMap((id) =>
      ["additionalProperties", "unevaluatedProperties"].map((keyword) => [
        { properties: { id }, [keyword]: false, $defs: { no: false } },
        { ID: 1 },
        '/ID: unknown property "ID"',
      ]),
    ),
    [
      { anyOf: [{ enum: ["classic", "bundler"] }, { pattern: "^([Cc]lassic|[Bb]undler)$" }] },
      "bundle",
      ': expected one of "classic", "bundler", found "bundle"; did you mean "bundler"?',
    ],
    [
      { anyOf: [{ enum: ["auto"] }, { minLength: 9 }] },
      "atuo",
      ': expected "auto", found "atuo"; did you mean "auto"?',
    ],
    [
      { enum: ["node12", "node16", "node20", "node24"] },
      "node18",
      ': expected one of "node12", "node16", "node20", "node24", found "node18"',
    ],
    [
      { enum: ["node16", "node20"] },
      "node18",
      ': expected one of "node16", "node20", found "node18"',
    ],
    [{ enum: ["read", "real"] }, "reap", ': expected one of "read", "real", found "reap"'],
    [
      { enum: ["ES2020", "es2020"] },
      "se2020",
      ': expected one of "ES2020", "es2020", found "se2020"; did you mean "es2020"?',
    ],
    [{ enum: ["a b"] }, "a\xa0b", ': expected "a b", found "a\\u00a0b"; did you mean "a b"?'],
    ...[
      ["working-dir", "working-directory"],
      ["python-requires", "requires-python"],
      ["pythonRequires", "requires-python"],
      ["WORKING_DIRECTORY", "working-directory"],
      ["rl", "url"],
    ].map(([name, meant]) => [
      closed({ "working-directory": string, "requires-python": string, url: string }),
      { [name]: "x" },
      `/${name}: unknown property "${name}"; did you mean "${meant}"?`,
    ]),
  ],
};

describe.each(Object.entries(CASES))("%s", (_, cases) => {
  test.each(cases.map(([schema, data, line]) => [line, schema, data]))("%s", (line, schema, data) =>
    expect(issueLines(schema, deepFreeze(data))).toEqual([line]),
  );

  test.each(Object.entries({ de, es, fr, zh }))("is all told in %s", (_, messages) => {
    for (const [schema, data, english] of cases) {
      const [line, more] = issueLines(schema, data, { messages });
      expect([line, more]).toEqual([
        expect.not.stringMatching(/undefined|\{\d\}|expected|belong|missing/),
        undefined,
      ]);
      for (const quoted of english.match(/"\w+"|\d+/g) ?? []) expect(line).toContain(quoted);
    }
  });
});

describe("other mistakes", () => {
  test("are still told beside one that is merged", () => {
    const item = closed({ name: string, size: integer }, "name");
    expect(issueLines({ items: item }, [{ nmae: "", size: "" }, { Name: "" }, {}])).toEqual([
      '/0/size: expected an integer, found ""',
      '/0/nmae: unknown property "nmae"; did you mean "name"?',
      '/1/Name: unknown property "Name"; did you mean "name"?',
      '/2: missing required property "name"',
    ]);
  });

  test("are still told beside a wrong tag, if they do not depend on it", () => {
    const { issues } = compile(byKind("kind")).validate({ kind: "x", id: "", path: "" });
    expect(issues.map(({ instanceLocation }) => instanceLocation)).toEqual(["/kind", "/id"]);
  });

  test("are not taken for one where the move would fail", () => {
    expect(issueLines(closed({ url: string }, "url"), { link: 1 })).toHaveLength(2);
    expect(issueLines(schedule, { schedule: {}, interval: 1 })).toHaveLength(2);
  });
});

test("the tree and the outputs keep every failure that was merged", () => {
  const { issues, tree } = compile(schedule).validate({ schedule: {}, interval: "daily" });
  expect(issues).toMatchObject([
    { keyword: "additionalProperties", params: { belongsInside: [["schedule"]] } },
  ]);
  expect(tree.output("basic").errors.map(({ keywordLocation }) => keywordLocation)).toEqual([
    "/properties/schedule/required",
    "/additionalProperties",
  ]);
});

test("a keyword that throws on a value that was only tried changes nothing", () => {
  const brittle = {
    compile: () => (value) => {
      if (typeof value !== "string") throw new Error("not text");
      return true;
    },
  };
  const { validate } = new Compiler({ assertVocabularies: true })
    .registerVocabulary({ uri: "urn:test:brittle", keywords: { brittle } })
    .compile({ ...integer, brittle: true });
  expect(validate("1").issues.map(({ message }) => message)).toEqual([
    'expected an integer, found "1"',
  ]);
});

describe("members that left their parent together", () => {
  const schema = closed({ db: closed({ host: string, port: integer }, "host", "port") }, "db");
  const inside = (name) => `/${name}: unknown property "${name}"; it belongs inside "db"`;

  test.each([{}, { db: null }, { db: {} }])("are each sent back into %j", (rest) =>
    expect(issueLines(schema, { ...rest, host: "a", port: 1 })).toEqual(
      ["host", "port"].map(inside),
    ),
  );

  test("leave behind one that would fail there", () =>
    expect(issueLines(schema, { db: {}, host: "a", port: "b" })).toEqual([
      '/db: missing required property "port"',
      inside("host"),
      '/port: unknown property "port"',
    ]));
});

test("a member named __proto__ is moved like any other", () => {
  const inner = JSON.parse('{"properties": {"__proto__": {}}, "required": ["__proto__"]}');
  expect(issueLines(closed({ a: inner }), JSON.parse('{"a": {}, "__proto__": {"x": 1}}'))).toEqual([
    '/__proto__: unknown property "__proto__"; it belongs inside "a"',
  ]);
});

test("many mistakes cost a bounded number of trials", () => {
  let reads = 0;
  const names = times(
    40,
    (index) => `name${"abcdefghij"[index % 10].repeat(3 + 3 * Math.floor(index / 10))}`,
  );
  const data = Object.fromEntries(names.map((name) => [name.toUpperCase(), 1]));
  data.large = Object.defineProperty([], 0, { enumerable: true, get: () => ++reads });
  const properties = Object.fromEntries(names.map((name) => [name, {}]));
  compile(closed({ ...properties, large: { items: integer } }, ...names)).validate(data);
  expect(reads).toBeGreaterThan(5);
  expect(reads).toBeLessThan(50);
});

test.each([
  [integer, "1", ": expected an integer, found a string; remove the quotes"],
  [{ type: "array" }, "a", ": expected an array, found a string; write […]"],
  [{ const: 1 }, "1", ": expected 1, found a string"],
  [{ enum: [1, "a"] }, "1", ': expected one of 1, "a", found a string'],
])("omitValues keeps only the cures that show no value: %j", (schema, data, line) => {
  expect(issueLines(schema, data, { omitValues: true })).toEqual([line]);
});

test.each([
  [{ const: "admin" }, "admin"],
  [{ enum: ["admin"] }, "admin"],
  [{ pattern: "^admin$" }, "admin"],
  [{ allOf: [{ const: "admin" }] }, "admin"],
  [{ contains: { const: "admin" } }, ["admin"]],
  [open({ role: { const: "admin" } }, "role"), { role: "admin" }],
])("omitValues hides a value that not forbids: %j", (not, data) => {
  const { issues, tree } = compile({ not }, { omitValues: true }).validate(data);
  expect(issues[0].message).toMatch(/^this value is not allowed here/);
  expect(JSON.stringify([issues, tree, tree.output("basic")])).not.toContain("admin");
});

test("a keyword among the properties of a schema is not sent into one of them", () => {
  const properties = { name: string, required: ["name"] };
  expect(() => compile({ properties })).toThrow('it belongs outside "properties"');
  expect(() => compile({ properties, required: [] })).toThrow(/required': expected [^;]*$/);
});

test("omitValues hides the branches that a value matches", () => {
  const { validate } = compile({ oneOf: [{ const: "admin" }, string] }, { omitValues: true });
  expect(JSON.stringify(validate("admin").issues)).not.toContain("admin");
});

test.each([
  ["insecure", "secure"],
  ["encrypted", "unencrypted"],
  ["exclude", "include"],
  ["minSize", "maxSize"],
  ["allow-import", "allow-export"],
  ["decode", "encode"],
])("%s is no misspelling of its opposite, %s", (written, listed) => {
  const suggested = (text) =>
    compile({ enum: [listed] }).validate(text).issues[0].params.suggestion;
  expect([suggested(written), suggested(listed.slice(1))]).toEqual([undefined, listed]);
});

describe("a member of a branch that the tag rules out", () => {
  const payment = {
    oneOf: [
      closed({ type: { const: "card" }, number: string, cvc: string }, "type", "number"),
      closed({ type: { const: "bank" }, iban: string }, "type", "iban"),
    ],
  };

  test("is not blamed on its siblings", () =>
    expect(issueLines(payment, { type: "card", number: "1", iban: "x" })).toEqual([
      '/iban: property "iban" is not allowed here, since "type" is "card"',
    ]));

  test("is not the second to be taken for a missing one", () =>
    expect(issueLines(payment, { type: "bank", number: "1", cvc: "2" })).toEqual([
      '/number: unknown property "number"; "iban" is missing',
      '/cvc: property "cvc" is not allowed here, since "type" is "bank"',
    ]));
});

test("a schema's words for an unknown name do not hide the member that is missing", () => {
  const errorMessage = { additionalProperties: "no extras" };
  expect(issueLines({ ...closed({ name: string }, "name"), errorMessage }, { nmae: "a" })).toEqual([
    ': missing required property "name"; is "nmae" a misspelling?',
    "/nmae: no extras",
  ]);
});
