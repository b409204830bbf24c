// An issue says what is wanted and why, and gives no advice that is wrong when followed.
import { compile } from "jsonvet";
import { de, es, fr, zh } from "jsonvet/locales";
import { describe, expect, test } from "vitest";
import { boolean, closed, listOf, mapOf, oneName, open, string, when } from "../support/shapes.js";
import { deepFreeze, issueLines } from "../support/validators.js";

const ZONES = [
  ..."Abidjan Accra Addis_Ababa Algiers Asmara Asmera Bamako Bangui Banjul Bissau Cairo"
    .split(" ")
    .map((city) => `Africa/${city}`),
  ...["Asia/Tokyo", "Europe/Berlin", "Europe/Paris"],
];
const step = { ...closed({ uses: string, run: string, shell: string }), ...oneName("uses", "run") };
const deploy = closed({ replicas: {}, resources: closed({ limits: closed({ memory: string }) }) });
const jobs = mapOf(closed({ "runs-on": string, steps: {} }, "runs-on"));
const parameter = {
  ...open({ name: string, in: string }, "name", "in"),
  oneOf: [
    open({ in: { enum: ["path"] }, required: { enum: [true] } }, "required"),
    open({ in: { enum: ["query"] } }),
  ],
};
const severity = { oneOf: [{ enum: ["off", "warn"] }, { type: "array" }] };
const byKind = (then) => ({ ...open({ kind: string }), ...when("file", then) });

const CASES = {
  "what is wanted": [
    [
      { oneOf: [listOf(string), { ...string, pattern: "^@" }] },
      "a",
      ': expected an array, found "a"; write ["a"]',
    ],
    [
      closed({ email: string, name: string }, "name"),
      "A. Writer",
      ': expected an object, found "A. Writer"; the object takes properties such as "name", "email"',
    ],
    [
      mapOf(listOf(string)),
      1,
      ": expected an object, found 1; the object maps each name to an array",
    ],
    [
      { enum: ZONES },
      "Berlin",
      ': expected one of "Europe/Berlin", … (+13), found "Berlin"; did you mean "Europe/Berlin"?',
    ],
    [
      { enum: ZONES },
      "Europe/Munich",
      ': expected one of "Europe/Berlin", "Europe/Paris", … (+12), found "Europe/Munich"',
    ],
    [
      { enum: ["is_up", "is_healthy"] },
      "healthy",
      ': expected one of "is_up", "is_healthy", found "healthy"; did you mean "is_healthy"?',
    ],
    [
      { enum: ["no-cache", "private"] },
      "cache",
      ': expected one of "no-cache", "private", found "cache"',
    ],
    [{ enum: ZONES }, "Asgard", ': expected one of "Asia/Tokyo", … (+13), found "Asgard"'],
    [severity, "warning", ': expected one of "off", "warn", found "warning"; did you mean "warn"?'],
    [severity, "loud", ': expected "off", "warn" or an array, found "loud"'],
    [
      closed({ old: { deprecated: true }, a: {} }),
      1,
      ': expected an object, found 1; the object takes properties such as "a"',
    ],
    [{ enum: ["pocket"] }, "docker", ': expected "pocket", found "docker"'],
    [
      closed({ "max-retries": {} }),
      { retries_max: 1 },
      '/retries_max: unknown property "retries_max"; did you mean "max-retries"?',
    ],
    [
      closed({ requestBody: {} }),
      { body: {} },
      '/body: unknown property "body"; did you mean "requestBody"?',
    ],
    [
      closed({ repo: string }),
      { repository: "a" },
      '/repository: unknown property "repository"; did you mean "repo"?',
    ],
    [closed({ requestBody: open({}) }), { body: 1 }, '/body: unknown property "body"'],
    [
      closed({ read: {}, real: {} }),
      { reap: 1 },
      '/reap: unknown property "reap"; did you mean "read" or "real"?',
    ],
    [string, new Date(0), ": expected a string, found a Date"],
    [string, new File([], "a"), ": expected a string, found a File"],
    [{ enum: ["a"] }, new ArrayBuffer(1), ': expected "a", found an ArrayBuffer'],
  ],
  "the member that decides": [
    [
      { dependentSchemas: { identifier: { not: { required: ["url"] } } } },
      { identifier: "MIT", url: "u" },
      '/url: property "url" is not allowed with "identifier"',
    ],
    [
      { if: { required: ["a"] }, then: { properties: { b: false } } },
      { a: 1, b: 1 },
      '/b: property "b" is not allowed with "a"',
    ],
    [
      { if: { not: { required: ["a"] } }, then: { properties: { b: false } } },
      { b: 1 },
      '/b: property "b" is not allowed here, since "a" is missing',
    ],
    [
      byKind({ not: { required: ["url"] } }),
      { kind: "file", url: "u" },
      '/url: property "url" is not allowed here, since "kind" is "file"',
    ],
    [
      byKind({ required: ["path"] }),
      { kind: "file" },
      ': missing required property "path", since "kind" is "file"',
    ],
    [
      { ...byKind({ required: ["path"] }), required: ["path"] },
      { kind: "file" },
      ': missing required property "path"',
    ],
    [
      byKind(open({ tls: { const: false } })),
      { kind: "file", tls: true },
      '/tls: expected false, found true, since "kind" is "file"',
    ],
    [
      { if: { required: ["a", "b"] }, then: { required: ["c"] } },
      { a: 1, b: 1 },
      ': missing required property "c", because of "a", "b"',
    ],
    [
      { ...byKind(open({ path: {} })), unevaluatedProperties: false },
      { kind: "http", path: "" },
      '/path: property "path" is not allowed here, since "kind" is "http"',
    ],
    [
      {
        ...open({ content: {}, schema: {} }),
        dependentSchemas: { schema: open({ style: string }) },
        unevaluatedProperties: false,
      },
      { content: {}, style: "deepObject" },
      '/style: property "style" is not allowed here, since "schema" is missing',
    ],
    [
      { oneOf: [parameter, open({}, "$ref")] },
      { name: "id", in: "path" },
      ': missing required property "required", since "in" is "path"; it must be true',
    ],
  ],
  "a member far from its place": [
    [
      closed({ jobs }),
      { a: { "runs-on": "x" } },
      '/a: unknown property "a"; it belongs inside "jobs"',
    ],
    [
      closed({ deploy }),
      { deploy: { memory: "512M" } },
      '/deploy/memory: unknown property "memory"; it belongs inside "resources/limits"',
    ],
    [
      deploy,
      { resources: { limits: { replicas: 1 } } },
      '/resources/limits/replicas: unknown property "replicas"; it belongs outside "resources"',
    ],
    [
      closed({ name: string, jobs }),
      { deploy: { "runs-on": "x" }, jobs: { a: { "runs-on": "x" } } },
      '/deploy: unknown property "deploy"; it belongs inside "jobs"',
    ],
    [
      closed({ jobs }),
      { jobs: { "runs-on": "x", steps: [] } },
      '/jobs/runs-on: unknown property "runs-on"; it belongs inside an entry, whose name is missing above it',
    ],
    [
      mapOf(closed({ schema: closed({ type: string }) })),
      { schema: { type: "string" } },
      '/schema: unknown property "schema"; it belongs inside an entry, whose name is missing above it',
    ],
    [
      {
        ...open({
          name: string,
          schema: { type: ["object", "boolean"] },
          content: { type: "object" },
        }),
        ...oneName("schema", "content"),
        unevaluatedProperties: false,
      },
      { name: "limit", type: "integer" },
      '/type: unknown property "type"; it belongs inside "schema" or "content"',
    ],
  ],
  "no advice that is wrong when followed": [
    [listOf(string), "cli, versioning", ': expected an array, found "cli, versioning"'],
    [listOf(open({ label: string })), { build: {} }, ": expected an array, found an object"],
    [listOf(string), "npm run build", ': expected an array, found "npm run build"'],
    [listOf(string), "A. Writer", ': expected an array, found "A. Writer"; write ["A. Writer"]'],
    [
      closed({
        types: string,
        exports: {
          oneOf: [
            { ...closed({}), patternProperties: { "^\\.": string } },
            closed({ types: string, import: string }),
          ],
        },
      }),
      { exports: { ".": "./a.js", "./b": "./b.js", types: "./a.d.ts" } },
      '/exports/types: property "types" is not allowed with ".", "./b"',
    ],
    [
      { ...step, dependentRequired: { shell: ["run"] } },
      { uses: "a", shell: "sh" },
      '/shell: property "shell" is not allowed with "uses"',
    ],
    [step, { uses: "a", runs: "b" }, '/runs: unknown property "runs"'],
    [
      { oneOf: [open({}, "run", "shell"), open({}, "uses")] },
      { run: "a" },
      ': missing required property "shell"',
    ],
    [
      closed({ type: { enum: ["bind", "tmpfs"] }, tmpfs: closed({ mode: {} }) }),
      { type: "bind", mode: "ro" },
      '/mode: unknown property "mode"',
    ],
    [
      closed({ command: {}, check: closed({ test: {}, every: {} }) }),
      { check: { command: "a", every: 1 } },
      '/check/command: unknown property "command"; it is known only outside "check", where it may mean something else',
    ],
  ],
};

/** The same schema, closed by the other keyword. */
const unevaluated = (schema) =>
  JSON.parse(
    JSON.stringify(schema).replaceAll(
      '"additionalProperties":false',
      '"unevaluatedProperties":false',
    ),
  );

describe.each(Object.entries(CASES))("%s", (_, cases) => {
  test.each(cases.map(([schema, data, line]) => [line, schema, data]))(
    "%s",
    (line, schema, data) => {
      expect(issueLines(schema, deepFreeze(data))).toEqual([line]);
      expect(issueLines(unevaluated(schema), data)).toEqual([line]);
    },
  );

  test.each(Object.entries({ de, es, fr, zh }))("is all told in %s", (_, messages) => {
    for (const [schema, data, english] of cases) {
      const [line] = issueLines(schema, data, { messages });
      expect(line).not.toMatch(/undefined|\{\d\}|expected|belong|since|because|the object/);
      for (const quoted of english.match(/"\w+"/g) ?? []) expect(line).toContain(quoted);
    }
  });
});

test.each([
  [{}, { omitValues: true }],
  [{ writeOnly: true }, {}],
])("the value that decides is not quoted if it is secret: %j %j", (mark, options) => {
  const schema = { ...open({ kind: mark, on: boolean }), ...when("file", { required: ["path"] }) };
  const { issues } = compile(schema, options).validate({ kind: "file" });
  expect(issues[0].message).toBe('missing required property "path", because of "kind"');
  expect(JSON.stringify(issues)).not.toContain("file");
});

test("omitValues leaves out the values that are near the one found", () =>
  expect(
    compile({ enum: ZONES }, { omitValues: true }).validate("Europe/Munich").issues[0].params,
  ).toEqual({
    allowed: ZONES,
    foundType: "string",
  }));
