import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:http";
import { createServer as createSecureServer } from "node:https";
import { describe, expect, test } from "vitest";
import { certificateIn } from "../support/certificate.js";
import { folderWith, JV, jv, listen } from "../support/files.js";

const FILES = {
  "s.json": {
    properties: { a: { type: "integer", maximum: 9007199254740992 } },
    additionalProperties: false,
    $defs: { text: { type: "string" } },
  },
  "good.json": { a: 1 },
  "bad.json": '{\n  "a": "x"\n}',
};
const WRONG = "- at '/a': expected an integer, found \"x\"";
const run = (args, files, options) => jv(folderWith({ ...FILES, ...files }), args, options);
const lines = async (...args) => (await run(...args)).stdout.trimEnd().split("\n");
const code = async (...args) => (await run(...args)).code;

describe("as the Go command", () => {
  test("prints a line for each file, and one bad file does not stop the rest", async () => {
    expect(await run("s.json none.json bad.json good.json")).toEqual({
      code: 1,
      stderr: "",
      stdout: `schema s.json: ok\ninstance none.json: failed\n- there is no such file\ninstance bad.json: failed\n${WRONG}\ninstance good.json: ok\n`,
    });
  });

  test("checks a schema alone", async () => {
    expect(await run("s.json")).toMatchObject({ code: 0, stdout: "schema s.json: ok\n" });
    expect(await run("t.yaml good.json", { "t.yaml": "minimum: a" })).toMatchObject({
      code: 1,
      stdout: "schema t.yaml: failed\n- at '/minimum': expected a number, found \"a\"\n",
    });
    expect(await lines("none.json")).toEqual([
      "schema none.json: failed",
      "- there is no such file",
    ]);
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
      expect((await output(style)).errors).toMatchObject([
        { keywordLocation: "/properties/a/type" },
      ]);
    expect((await output("verbose")).errors.map(({ valid }) => valid)).toEqual([false, true]);
  });
});

describe("over the network", () => {
  const answer = ({ url }, response) =>
    url === "/s.json"
      ? response.end('{"$ref": "n.json"}')
      : url === "/n.json"
        ? response.end('{"type": "object"}')
        : response.writeHead(404).end();

  test("loads a schema and its references, unless --offline or --map says otherwise", async () => {
    const origin = await listen(createServer(answer));
    expect(await code([`${origin}/s.json`, "good.json"])).toBe(0);
    expect((await lines([`${origin}/x.json`]))[1]).toContain(
      `${origin}/x.json failed: HTTP status 404`,
    );
    expect((await lines(["--offline", `${origin}/s.json`]))[1]).toContain(
      "--offline forbids the network",
    );
    expect(
      await lines(
        ["-m", `${origin}=.`, "--map", `${origin}/sub=local`, `${origin}/sub/s.json`, "good.json"],
        { "local/s.json": { type: "null" } },
      ),
    ).toContain("instance good.json: failed");
    expect(
      (await lines(["-m", `${origin}=local`, `${origin}/..%2Fs.json`], { "local/a.json": {} }))[1],
    ).toContain("leads out of the mapped folder");
  });

  test("refuses an unknown certificate, unless --cacert or -k takes it", async () => {
    const folder = folderWith(FILES);
    const url = `${await listen(createSecureServer(certificateIn(folder), answer), "https")}/s.json`;
    expect(await jv(folder, [url, "good.json"])).toMatchObject({
      code: 1,
      stdout: expect.stringContaining("self-signed certificate"),
    });
    for (const flags of [["--cacert", "cert.pem"], ["-k"], ["--insecure"]])
      expect((await jv(folder, [...flags, url, "good.json"])).code).toBe(0);
  });
});

describe("styles", () => {
  test("pretty underlines the value or the name, in JSON and YAML", async () => {
    expect(
      (await run("-o pretty s.json bad.json good.json b.yaml", { "b.yaml": "# 表\n表: 1\n" }))
        .stdout,
    ).toBe(
      'bad.json:2:8: expected an integer, found "x" (at /a)\n  2 |   "a": "x"\n    |        ^^^\n\nb.yaml:2:1: unknown property "表" (at /表)\n  2 | 表: 1\n    | ^^\n\n✗ 2 problems in 2 of 3 documents\n',
    );
  });

  test("pretty places a fault of the schema in the file that has it", async () => {
    const files = {
      "t.json": { $ref: "u.yaml" },
      "u.yaml": "items:\n  $ref: '#/nope'",
      "v.json": { $ref: "w.json" },
      "w.json": "{\n,}",
    };
    expect((await lines("-o pretty t.json", files))[0]).toMatch(
      /^u\.yaml:2:9: there is nothing at/,
    );
    expect((await lines("-o pretty v.json", files))[0]).toMatch(/^w\.json:2:1: invalid JSON/);
  });

  test("pretty has colour when asked, and none under NO_COLOR", async () => {
    const coloured = async (env) =>
      (await run("-o pretty s.json bad.json", {}, { env })).stdout.includes("\x1b[");
    expect([
      await coloured({ FORCE_COLOR: "1" }),
      await coloured({ FORCE_COLOR: "1", NO_COLOR: "1" }),
    ]).toEqual([true, false]);
  });

  test("github writes annotations", async () => {
    expect(
      (await lines(["-o", "github", "s.json", "a,b.json"], { "a,b.json": '{"a":"5%"}' }))[2],
    ).toBe("::error file=a%2Cb.json,line=1,col=6::at '/a': expected an integer, found \"5%25\"");
  });

  test("json writes one object a document, and nothing else", async () => {
    expect(
      (await lines("-o json s.json good.json bad.json none.json")).map((line) => JSON.parse(line)),
    ).toMatchObject([
      { file: "good.json", valid: true },
      {
        file: "bad.json",
        valid: false,
        issues: [{ keyword: "type", instanceLocation: "/a", line: 2, column: 8 }],
      },
      { file: "none.json", valid: false, issues: [{ message: "there is no such file" }] },
    ]);
  });

  test.each(["simple", "alt", "basic", "pretty", "github", "json"])(
    "%s lets no escape or workflow command through",
    async (style) => {
      const { stdout } = await run(["-o", style, "s.json", "evil.json", "evil.yaml"], {
        "evil.json": { "\x1b[2J\x9b\n::warning::x ##[group]": 1 },
        "evil.yaml": "a: \x1b[2J\n\x1b: [",
      });
      expect(
        ["\x1b", "\x9b", "\n::warning", "##["].filter((text) => stdout.includes(text)),
      ).toEqual([]);
      expect(stdout).toContain("evil.yaml");
    },
  );
});

describe("inputs", () => {
  test("JSON Lines reports only failures, by line, with exact numbers", async () => {
    const text = `\ufeff{"a":1}\r\n\r\n{"a":"x"}\r\n{oops\r\n${'{"a":2}\r\n'.repeat(20_000)}{"a":9007199254740993}`;
    for (const content of [text, Buffer.from(text, "utf16le")]) {
      expect((await lines("s.json d.jsonl", { "d.jsonl": content })).slice(1)).toEqual([
        "instance d.jsonl:3: failed",
        WRONG,
        "instance d.jsonl:4: failed",
        '- at line 4, column 2: invalid JSON: expected a name in double quotes, found "o"',
        "instance d.jsonl:20005: failed",
        "- at '/a': expected at most 9007199254740992, found 9007199254740993",
        "instance d.jsonl: failed",
      ]);
    }
  });

  test("a line that is not UTF-8 fails alone, and an empty file says so", async () => {
    const files = {
      "d.ndjson": Buffer.from('{"a":1}\n"\xe9"\n{"a":1}\n', "latin1"),
      "e.jsonl": "\n",
    };
    expect(
      (await lines("s.json d.ndjson e.jsonl", files)).filter((line) => line.startsWith("-")),
    ).toEqual([
      "- at line 2, column 2: the bytes here are not UTF-8; save the file as UTF-8",
      "- the file is empty",
    ]);
  });

  test("YAML may hold several documents, and --syntax overrides the guess", async () => {
    expect((await lines("s.json d.yaml", { "d.yaml": "a: 1\n---\na: x\n" })).slice(1)).toEqual([
      "instance d.yaml:3: failed",
      WRONG,
      "instance d.yaml: failed",
    ]);
    expect(await code("--syntax jsonc s.json c.json", { "c.json": "{} // fine" })).toBe(0);
    expect(await lines("--syntax jsonl s.json -", {}, { input: "{}\n{}" })).toContain(
      "instance -: ok",
    );
  });

  test("folders and globs are expanded, and one that matches nothing fails", async () => {
    const files = {
      "d/a.toml": "a = 1",
      "d/e/.B.YML": "a: 1",
      "d/notes.txt": "",
      "d/node_modules/x.json": "",
    };
    expect((await lines("s.json d {s,good}.json *.xml", files)).slice(1)).toEqual([
      "instance d/a.toml: ok",
      "instance d/e/.B.YML: ok",
      "instance good.json: ok",
      "instance *.xml: failed",
      "- no file matches this pattern",
    ]);
  });

  test("--max-depth and --max-errors set the limits", async () => {
    const files = {
      "t.json": { type: "array", items: { $ref: "#" } },
      "deep.json": "[[[]]]",
      "wide.json": [1, 2],
    };
    const output = await lines("--max-depth 2 --max-errors 1 t.json deep.json wide.json", files);
    expect([output[2], output[5]]).toEqual([
      expect.stringContaining("raise --max-depth"),
      expect.stringContaining("--max-errors raises"),
    ]);
  });

  test("a closed pipe ends the run quietly, with the true exit code", async () => {
    const child = spawn(process.execPath, [JV, "s.json", "d.jsonl"], {
      cwd: folderWith({ ...FILES, "d.jsonl": '{"a":"x"}\n'.repeat(50_000) }),
    });
    child.stdout.once("data", () => child.stdout.destroy());
    const errors = [];
    child.stderr.on("data", (text) => errors.push(String(text)));
    expect([(await once(child, "close"))[0], errors]).toEqual([1, []]);
  });

  test("a plugin registers formats and keywords, and shares the library's classes", async () => {
    const plugin = `import { ExactNumber } from "jsonvet";
      export default (compiler) => compiler.registerFormat({ name: "x", validate: () => false })
        .registerVocabulary({ uri: "urn:my:v", keywords: { double: { compile: () => (value) => !(value instanceof ExactNumber) } } });`;
    const files = {
      "p.mjs": plugin,
      "t.json": { format: "x", double: true },
      "a.json": '""',
      "b.json": "1e999",
      "c.json": "1",
    };
    expect(
      (await lines("-fq --plugin p.mjs t.json a.json b.json c.json", files)).map(
        (line) => line.split(": ")[1],
      ),
    ).toEqual(["ok", "failed", "failed", "ok"]);
  });

  test("a file named like a subcommand is reached as ./check", async () =>
    expect(await code("./check good.json", { check: {} })).toBe(0));
});

test("jv check validates each file against the schema that it names", async () => {
  const files = {
    "d/a.json": { $schema: "../s.json", a: 1 },
    "b.yaml": "# yaml-language-server: $schema=s.json\na: x",
    "c.toml": "#:schema s.json\na = 1",
    "e.json": { $schema: "none.json" },
  };
  expect(await lines("check --offline d/a.json b.yaml c.toml e.json good.json", files)).toEqual([
    "instance d/a.json: ok",
    "instance b.yaml: failed",
    WRONG,
    "instance c.toml: ok",
    "instance e.json: failed",
    "- in none.json: there is no such file",
    "instance good.json: failed",
    expect.stringContaining("it names no schema"),
  ]);
});

test("jv test runs files in the official suite's format", async () => {
  const group = (valid) => [
    {
      description: "g",
      schema: { $ref: "../s.json" },
      tests: [{ description: "t", data: { a: "x" }, valid }],
    },
  ];
  expect(await run("test t", { "t/a.json": group(false) })).toMatchObject({
    code: 0,
    stdout: "1 passed, 0 failed\n",
  });
  expect(await run("test t", { "t/a.json": group(true) })).toMatchObject({
    code: 1,
    stdout: `failed: t/a.json: g: t\n  expected valid, but it is not\n  ${WRONG}\n0 passed, 1 failed\n`,
  });
  expect((await run("test s.json")).stdout).toContain("not a list of test groups");
});
