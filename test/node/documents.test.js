import { join } from "node:path";
import { Compiler, ExactNumber } from "jsonvet";
import { compileFile, fileLoader } from "jsonvet/node";
import { describe, expect, test } from "vitest";
import { folderWith, read } from "../support/files.js";
import { thrownBy } from "../support/validators.js";

const utf16 = (text) => Buffer.from(text, "utf16le");
const laughs = `a: &a0 [1]\n${Array.from({ length: 30 }, (_, level) => `a${level}: &a${level + 1} [*a${level}, *a${level}]`).join("\n")}`;

describe("readDocument", () => {
  test.each([
    ["a.json", '\ufeff{"é":\r\n1}'],
    ["a.json", utf16('\ufeff{"é":1}')],
    ["a.json", utf16('{"é":1}').swap16()],
    ["A B#%é.YML", "é: 1\r\n"],
    ["a.yaml", "# only one\r---\ré: 1\r---\r"],
    ["a.toml", '\ufeff"é" = 1'],
    ["a.jsonc", '{/* , */ "é": 1, // done\n}'],
    ["tsconfig.build.json", '{"é": 1,}'],
    ["appsettings.Development.json", '// note\n{"é": 1}'],
    ...[
      "renovate.json",
      ".renovaterc",
      ".hintrc",
      "Properties/launchSettings.json",
      ".zed/a.json",
    ].map((name) => [name, '// note\n{"é": 1,}']),
    ["babel.config.json", "// note\n{é: +1,}"],
    [".babelrc", "{'é': 1}"],
    [".eslintrc", '// note\n{"é": 1}'],
    [".eslintrc", "é: 1"],
    [".toolrc", "é: 1"],
  ])("reads %s as people save it", (name, content) =>
    expect(read(name, content)).toEqual({ é: 1 }),
  );

  test("follows YAML 1.2, with merge keys, exact numbers and keys as written", () => {
    const text =
      "%YAML 1.1\n---\nbase: &b {no: no, day: 2024-01-01}\nx: {no: 0o17, <<: *b}\n1.0: [9007199254740993, .5, 1e999, ~]\n__proto__: 1";
    expect(Object.entries(read("a.yaml", text))).toEqual([
      ["base", { no: "no", day: "2024-01-01" }],
      ["x", { no: 15, day: "2024-01-01" }],
      ["1.0", [9007199254740993n, 0.5, new ExactNumber("1e999"), null]],
      ["__proto__", 1],
    ]);
  });

  test("gives TOML dates as RFC 3339 text, and large integers exactly", () => {
    expect(
      read("a.toml", "a = 1979-05-27T07:32:00-08:00\nb = 1979-05-27\nc = 9007199254740993"),
    ).toEqual({ a: "1979-05-27T07:32:00-08:00", b: "1979-05-27", c: 9007199254740993n });
  });

  test("keeps TOML dates as written, wherever text that looks like one stands", () => {
    const text =
      '2020-01-01 = "12:00 on 2020-01-02"\n[t]\na = [2023-02-28, 07:32:00, 1979-05-27 07:32:00.123456z] # 2021-01-01';
    expect(read("a.toml", text)).toEqual({
      "2020-01-01": "12:00 on 2020-01-02",
      t: { a: ["2023-02-28", "07:32:00", "1979-05-27T07:32:00.123456Z"] },
    });
  });

  test.each([
    ["07:32", "07:32:00"],
    ["1979-05-27T07:32", "1979-05-27T07:32:00"],
    ["1979-05-27 07:32Z", "1979-05-27T07:32:00Z"],
    ["1979-05-27t07:32z", "1979-05-27T07:32:00Z"],
    ["1979-05-27T07:32-08:00", "1979-05-27T07:32:00-08:00"],
    ["1979-05-27T07:32:01+05:30", "1979-05-27T07:32:01+05:30"],
  ])("gives the TOML time %s as %s", (written, a) =>
    expect(read("a.toml", `a = ${written}`)).toEqual({ a }),
  );

  test.each(["", " \r\n", "\ufeff", "# nothing yet"])(
    "reads the TOML %j as an empty table",
    (text) => expect(read("a.toml", text)).toEqual({}),
  );

  test("keeps TOML's keys apart from its dates", () => {
    const text = `"2024-01-01".a=1\n"2024-01-01".b=2\nd=1979-05-27\nn=5\n__proto__.x=1
      [[log.2024-01-01]]\nx=1\n[[log.2024-01-01]]\n[log.2024-01-01.0]\ny=[{z=0x10}]`;
    expect(Object.entries(read("a.toml", text))).toEqual([
      ["2024-01-01", { a: 1, b: 2 }],
      ["d", "1979-05-27"],
      ["n", 5],
      ["__proto__", { x: 1 }],
      ["log", { "2024-01-01": [{ x: 1 }, { 0: { y: [{ z: 16 }] } }] }],
    ]);
  });

  test("obeys the tags of YAML's core schema", () => {
    const text =
      "[!!float 1, !!float -0012, !!float '1e3', !!float .inf, !!int '12', !!str 1, !!null '', !Ref a, ! 2]";
    expect(read("a.yaml", text)).toEqual([1, -12, 1000, Infinity, 12, "1", null, "a", "2"]);
  });

  test.each([
    "int foo",
    "int 1.5",
    "float 0x1",
    "float a",
    "bool yes",
    "null 0",
    "str [a]",
    "seq {}",
    "map a",
    "int",
  ])("refuses the YAML value !!%s", (value) =>
    expect(() => read("a.yaml", `a: !!${value}\n`)).toThrow(/line 1.*a value tagged !!\w+ must be/),
  );

  test("reads YAML with only comments as null", () =>
    expect(read("a.yaml", "# nothing yet")).toBe(null));

  test("takes a syntax over the name", () =>
    expect(read("a.json", "a = 1", { syntax: "toml" })).toEqual({ a: 1 }));

  test.each([
    [
      "a.json",
      '{\n  // note\n  "a": 1}',
      "line 2, column 3: a comment, which JSON does not allow; remove it, or use the syntax",
    ],
    ...["package.json", "biome.json", "my-renovate.json"].map((name) => [
      name,
      "// note\n{}",
      "a comment",
    ]),
    ["a.json", "[1,\n]", "line 1, column 3: a trailing comma"],
    ["a.json", "{}\n{}", "use validateLines"],
    [
      "a.jsonl",
      "{}\n[1,]",
      "line 2, column 3: a trailing comma, which JSON does not allow; remove it",
    ],
    ["a.jsonl", "// note\n{}", "line 1, column 1: a comment, which JSON does not allow; remove it"],
    ["a.jsonc", "[,]", "invalid JSON"],
    [
      "a.json",
      Buffer.from('{\n"caf\xe9": 1}', "latin1"),
      "line 2, column 5: the bytes here are not UTF-8",
    ],
    ["a.json", " \n", "the file is empty"],
    ["a.yaml", "a: 1\na: 2", 'line 2, column 1: invalid YAML: the key "a" comes twice'],
    ["a.yaml", "a: &a [*a]", "inside its own anchor"],
    ["a.yaml", laughs, "aliases expand to more than"],
    ["a.yaml", "a: 1\n---\na: 2", "the file holds 2"],
    ["a.toml", "a = 2023-02-30", "invalid date"],
    ["a.toml", "a = 1\nb = ", "line 2, column 5: invalid TOML"],
  ])("names the cause in a bad %s", (name, content, message) =>
    expect(() => read(name, content)).toThrow(message),
  );
});

test("compileFile follows relative references between files of any syntax", () => {
  const folder = folderWith({
    "a b/main.json": { $ref: "../shared%20parts/n.yaml#/$defs/n" },
    "shared parts/n.yaml": "$defs: {n: {type: number}}",
    "web.json": { $ref: "https://example.com/s" },
  });
  expect([1, "a"].map(compileFile(join(folder, "a b/main.json")).is)).toEqual([true, false]);
  expect(thrownBy(() => compileFile(join(folder, "none.json"))).message).toContain(
    "there is no such file",
  );
  expect(thrownBy(() => compileFile(join(folder, "web.json"))).code).toBe("unsupported-scheme");
  expect(
    new Compiler({ loader: fileLoader({ syntax: "yaml" }) })
      .compile("examples/data/schemas/order.json")
      .is({}),
  ).toBe(false);
});
