// The arguments and output that `jv` shares with santhosh-tekuri/jsonschema's command.
import { expect, test } from "vitest";
import { code, lines, run, WRONG } from "./sample.js";

test("prints a line for each file, and one bad file does not stop the rest", async () => {
  expect(await run("s.json none.json bad.json good.json")).toEqual({
    code: 1,
    stderr: "",
    stdout: `schema s.json: ok\ninstance none.json: failed\n- there is no such file\ninstance bad.json: failed\n${WRONG}\ninstance good.json: ok\n`,
  });
});

test("suggests a command for a word that is no file", async () => {
  expect((await run("type s.json")).stderr).toContain('did you mean "jv types"?');
  expect((await run("type good.json", { type: "{}" })).stderr).toBe("");
});

test.each([
  ["3.0.3", "#/components/schemas/A", /^jv: api.json is OpenAPI 3.0.3, .*nullable is ignored/],
  ["3.1.0", "", /^jv: api.json is OpenAPI 3.1.0, .*accepts anything/],
  ["3.1.0", "#/components/schemas/A", /^$/],
])("says what is lost where OpenAPI %s is read at %j", async (openapi, fragment, warning) => {
  const files = { "api.json": { openapi, components: { schemas: { A: {} } } } };
  expect((await run(`api.json${fragment} good.json`, files)).stderr).toMatch(warning);
});

test("checks a schema alone", async () => {
  expect(await run("s.json")).toMatchObject({ code: 0, stdout: "schema s.json: ok\n" });
  expect(await run("t.yaml good.json", { "t.yaml": "minimum: a" })).toMatchObject({
    code: 1,
    stdout: "schema t.yaml: failed\n- at '/minimum': expected a number, found \"a\"\n",
  });
  expect(await lines("none.json")).toEqual(["schema none.json: failed", "- there is no such file"]);
});

test.each([
  "--",
  "--nope s.json",
  "-d 5 s.json",
  "-o terse s.json",
  "-m x s.json",
  "-m x=none s.json",
  "--cacert s.json s.json",
  "--syntax xml s.json",
  "lint - -",
  "-q=yes s.json",
  "s.json -d",
  "check --schemas",
  "--catalog none s.json",
  "test",
  "--plugin none.js s.json",
  "--out x s.json",
  "--depth 1 s.json",
  "--max-depth 0 s.json",
])("exits with 2 for jv %s", async (args) =>
  expect(await run(args)).toEqual({
    code: 2,
    stdout: "",
    stderr: expect.stringMatching(/^jv: .+\nUsage: .+\n$/),
  }),
);

test("-h, --help, -v and --version", async () => {
  for (const flag of ["-h", "--help"])
    expect(await run(flag)).toMatchObject({
      code: 0,
      stdout: expect.stringContaining("--assert-format"),
    });
  for (const flag of ["-v", "--version"])
    expect(await run(flag)).toMatchObject({
      code: 0,
      stdout: expect.stringMatching(/^jsonvet \d+\.\d+\.\d+\n$/),
    });
});

test.each([
  [["-f", "--assert-format", "--assert-format=true"], { format: "ipv4" }],
  [["-c", "--assert-content"], { contentMediaType: "application/json" }],
  [["-d 7", "-d4", "--draft=6", "-d=7"], { format: "ipv4" }],
])("%j turn checks on", async (flags, schema) => {
  const files = { "t.json": schema, "x.json": '"x"' };
  expect(await code("t.json x.json", files)).toBe(0);
  for (const flag of flags)
    expect(await lines(`${flag} -q t.json x.json`, files)).toEqual([
      "schema t.json: ok",
      "instance x.json: failed",
    ]);
});

test("short flags combine, and may come last", async () =>
  expect(await lines("s.json bad.json -fq")).toEqual([
    "schema s.json: ok",
    "instance bad.json: failed",
  ]));

test("- is standard input, in JSON or YAML, for an instance or the schema", async () => {
  expect(await lines("s.json -", {}, { input: "a: x" })).toEqual([
    "schema s.json: ok",
    "instance -: failed",
    WRONG,
  ]);
  expect(await code("- good.json", {}, { input: '{"$ref": "s.json"}' })).toBe(0);
});

test.each([
  ['{"type":"integer"} 1 "x"'],
  ['{"type":"integer"}1"x"'],
  ['\ufeff{\r\n"type":"integer"}\r\n1\r\n"x"\r\n'],
  ['---\n"type": integer\n---\n1\n---\nx\n'],
])("each - takes the next document of %j", async (input) =>
  expect(await lines("-q - - -", {}, { input })).toEqual([
    "schema -: ok",
    "instance -: ok",
    "instance -: failed",
  ]),
);

test("a - with no document left fails, and so does a document with no -", async () => {
  expect((await lines("- -", {}, { input: "{}\n" }))[2]).toContain("no further document");
  expect((await lines("- -", {}, { input: "{} {} {}" }))[2]).toContain("a second JSON value");
});

test.each([
  [["-q=1", "-q=T", "--quiet=TRUE", "-fq=t", "-q=0 -q"], 2],
  [["-q=0", "-q=F", "--quiet=False", "-fq=0", "-q -q=false"], 3],
])("%j are switches as Go reads them", async (flags, count) => {
  for (const flag of flags) expect(await lines(`${flag} s.json bad.json`)).toHaveLength(count);
});

test("a schema may have a pointer, and any path any character", async () => {
  expect(await code(["s.json#/$defs/text", "good.json"])).toBe(1);
  expect(
    await code(["é #1%.json#/$defs/a", "a [1].JSON"], {
      "é #1%.json": { $defs: { a: { $ref: "s.json" } }, not: {} },
      "a [1].JSON": {},
    }),
  ).toBe(0);
});

test("-o alt, flag, basic, detailed and verbose", async () => {
  expect((await lines("-o alt s.json bad.json"))[2]).toMatch(
    /^- at '\/a' \[file:.*s\.json#\/properties\/a\/type\]: expected an integer/,
  );
  const output = async (style) =>
    JSON.parse((await lines(`--output ${style} s.json bad.json`)).slice(2).join(""));
  expect(await output("flag")).toEqual({ valid: false });
  for (const style of ["basic", "detailed"])
    expect((await output(style)).errors).toMatchObject([{ keywordLocation: "/properties/a/type" }]);
  expect((await output("verbose")).errors.map(({ valid }) => valid)).toEqual([false, true]);
});
