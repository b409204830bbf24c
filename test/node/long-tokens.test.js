// A string, key, comment or number may be far longer than the call stack.
import { ExactNumber } from "jsonvet";
import { describe, expect, test } from "vitest";
import { folderWith, jv, read } from "../support/files.js";
import { byLength } from "../support/length.js";

const long = (text) => text.repeat(130_000);
const X = long("x");

describe("TOML", () => {
  test.each([
    ["a basic string", `"${long(String.raw`#'\"\u00e9`)}\\\\"`, `${long(`#'"é`)}\\`],
    ["each escape", `"${X}\\b\\e\\f\\n\\r\\t\\x41\\U0001F600"`, `${X}\b\x1b\f\n\r\tA😀`],
    ["a literal string", `'${long('"\\')}'`, long('"\\')],
    ["a basic string of lines", `"""\r\n${long('""x\r\n')}\\ \n  """""`, `${long('""x\n')}""`],
    ["a literal string of lines", `'''\n${long("'\\\n")}''''`, `${long("'\\\n")}'`],
    ["an integer", `-${long("1_")}1`, new ExactNumber(`-${long("1")}1`)],
    [
      "an integer with a base",
      `[0x${long("0_")}fF, 0o${long("0")}7, 0b${long("0")}1]`,
      [255, 7, 1],
    ],
    ["a float", `[+0.${long("3")}, 1e-${long("0")}1]`, [1 / 3, 0.1]],
    ["a time", `07:32:00.${long("1")}`, `07:32:00.${long("1")}`],
    ["a comment", `[ # "${X}\n"${X}", # '\n{ b = '${X}y' }]`, [X, { b: `${X}y` }]],
  ])("reads %s", (_, written, a) =>
    expect(read("a.toml", `a = ${written}\nb = "c"`)).toEqual({ a, b: "c" }),
  );

  test("reads keys", () => {
    const digits = long("1");
    const text = `${digits}.1 = { ${digits} = 2 }\n[["${X}"]]\n['${X}'.b]\n[[${X}]]\n"${X}y" = 3`;
    expect(read("a.toml", text)).toEqual({
      [digits]: { 1: { [digits]: 2 } },
      [X]: [{ b: {} }, { [`${X}y`]: 3 }],
    });
  });

  test.each([
    [
      "a repeated key",
      `${X} = 1\n"${X}" = 2`,
      "line 2, column 1: invalid TOML: this key or table is defined twice",
    ],
    ["a bad escape", `a = "${X}\\q"`, "line 1, column 130007: invalid TOML"],
    ["an open string", `a = "${X}\nb = "c"`, "line 1, column 130006: invalid TOML: unterminated"],
    ["a key of lines", `"""${X}""" = 1`, "line 1, column 1: invalid TOML"],
    ["a bad number", `a = ${long("1")}_`, "line 1, column 5: invalid TOML"],
    ["a later fault", `a = """${long("x\n")}"""\nb = `, "line 130002, column 5: invalid TOML"],
    ["deep nesting", `a = ${long("[")}${long("]")}`, "nested too deeply"],
  ])("refuses %s", (_, text, message) => expect(() => read("a.toml", text)).toThrow(message));

  test("places an issue that comes after a long string", async () => {
    const files = {
      "s.json": { properties: { a: { items: { type: "string" } } } },
      "a.toml": `a = ["${X}", 1]`,
    };
    const { stdout } = await jv(folderWith(files), "-o github s.json a.toml");
    expect(stdout).toContain("line=1,col=130010::at '/a/1'");
  });
});

test.each(
  [
    ["a.json", `{"${X}": "${long("\\n")}"}`],
    ["a.jsonc", `/*${X}*/ {"${X}": "${long("\\n")}"} //${X}`],
    ["a.json5", `/*${X}*/ {${X}: '${long("\\n")}'} //${X}`],
    ["a.yaml", `#${X}\n? ${X}\n: "${long("\\n")}"`],
  ].map(([name, text]) => ({ name, text })),
)("$name has no such limit", ({ name, text }) =>
  expect(read(name, text)).toEqual({ [X]: long("\n") }),
);

test("JSON5 reads a string of millions of escapes", () =>
  expect(read("a.json5", `'${"\\\n".repeat(byLength(2_000_000, 10_000_000))}x\\\\'`)).toBe("x\\"));
