// Nothing here is timed. A matcher that backtracks would not finish these texts in a lifetime.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { compile } from "jsonvet";
import Ajv from "jsonvet/ajv";
import { standalone } from "jsonvet/tools";
import { describe, expect, test, vi } from "vitest";
import { folderWith, jv, node } from "../support/files.js";
import { ENGINES, expectVerdicts, thrownBy } from "../support/validators.js";

const BASE64 = "^(?:[A-Za-z0-9+/]{4})*(?:[A-Za-z0-9+/]{2}==)?$";

async function moduleFor(schema) {
  const folder = folderWith({ "schema.mjs": standalone(schema).code });
  return (await import(pathToFileURL(join(folder, "schema.mjs")).href)).is;
}

const WORDS = Array.from({ length: 2000 }, (_, index) => (index * 7919).toString(36)).join("|");

const many = "x".repeat(20_000);

describe.each([
  ["^(x+)+$", many, `${many}!`],
  ["^(x|xx)+$", many, `${"x".repeat(90)}!`],
  ["^(?=(x+)+$)", many, `${many}!`],
  ["(?<=^(x|xx)+)!", `${many}!`, `y${many}!`],
  ["^(?:x{1,5000})+$", many, `${many}!`],
  ["^x*x*x*x*x*x*x*x*$", many, `${many}!`],
  [`^${"x?".repeat(60)}x{60}$`, "x".repeat(60), "x".repeat(59)],
  [`^${String.raw`\(?`.repeat(60)}$`, "(".repeat(60), `${"(".repeat(30)}!`],
  [`${"(|)".repeat(60)}x`, "x", ""],
])("%s", (pattern, good, bad) => {
  const schema = { pattern, patternProperties: { [pattern]: true }, additionalProperties: false };
  const [valid, invalid] = [good, bad].map((text) => [text, { [text]: 1 }]);
  const expectRight = (is) =>
    expect([...valid, ...invalid].map((data) => is(data))).toEqual([true, true, false, false]);

  test("ends on both engines, in reports and in the normaliser", () => {
    expectVerdicts(schema, valid, invalid);
    const unevaluated = { anyOf: [{ patternProperties: schema.patternProperties }, true] };
    expectVerdicts({ ...unevaluated, unevaluatedProperties: false }, [valid[1]], [invalid[1]]);
    const { value } = compile(schema).normalize({ [good]: 1, [bad]: 1 }, { strip: true });
    expect(Object.keys(value)).toEqual([good]);
  });

  test("ends in a standalone module", async () => expectRight(await moduleFor(schema)));

  test("ends in jsonvet/ajv", () => {
    for (const options of [{}, { allErrors: true, coerceTypes: true }, { unicodeRegExp: false }])
      expectRight(new Ajv({ strict: false, ...options }).compile(schema));
    const properties = { text: { pattern: { $data: "1/pattern" } } };
    const validate = new Ajv({ strict: false, $data: true }).compile({ properties });
    expect([good, bad].map((text) => validate({ pattern, text }))).toEqual([true, false]);
  });
});

test("jv ends on a pattern that backtracks, with no eval", async () => {
  const folder = folderWith({ "s.json": { pattern: "^(x+)+$" }, "d.json": `"${many}!"` });
  const env = { NODE_OPTIONS: "--disallow-code-generation-from-strings" };
  expect((await jv(folder, ["s.json", "d.json"], { env })).code).toBe(1);
});

test.each([BASE64, "^(?:[0-9A-F]{8})+$", "^([A-Z])*$", "^[A-Z]{8,}$", "^[A-Z]{1,99999999}$"])(
  "%s takes a text that fills RegExp's stack",
  async (pattern) => {
    const text = "A".repeat(20_000_000);
    expect(() => new RegExp(pattern, "u").test(text)).toThrow(RangeError);
    const checks = ENGINES.map((engine) => compile({ pattern }, { engine }).is);
    checks.push(await moduleFor({ pattern }), new Ajv().compile({ type: "string", pattern }));
    expect(checks.map((is) => is(text))).toEqual([true, true, true, true]);
    expect(checks[0](`${text}!`)).toBe(false);
  },
);

test("a huge text is not refused because RegExp gave up without a word, as it does in Bun and Safari", () => {
  const { is } = compile({ pattern: "^([a-z])+$" });
  const { test: realTest } = RegExp.prototype;
  const spy = vi.spyOn(RegExp.prototype, "test").mockImplementation(function (text) {
    return text.length < 1e6 && realTest.call(this, text);
  });
  const verdicts = [is("a".repeat(2e6)), is(`${"a".repeat(2e6)}!`)];
  spy.mockRestore();
  expect(verdicts).toEqual([true, false]);
});

test("a back-reference stays on RegExp, and a text that is too long for it is called that", async () => {
  const pattern = String.raw`^(['"])(?:\w{4})*\1$`;
  const long = `'${"abcd".repeat(3000)}`;
  expectVerdicts({ pattern }, ["''", `${long}'`], [`'"`, `${long}"`]);
  expect([`''`, `'"`].map(await moduleFor({ pattern }))).toEqual([true, false]);
  expect(thrownBy(() => compile({ pattern }).is(`'${"abcd".repeat(5e6)}'`))).toMatchObject({
    name: "LimitError",
    message: "a text is too long for a pattern with a back-reference",
  });
});

test("without the u flag, an escaped number is a back-reference only if it has its group", () => {
  expectVerdicts({ pattern: String.raw`^(x+)+\2\e$` }, ["x\x02e"], [`${many}!`]);
  expectVerdicts({ pattern: String.raw`^(x+)+\k\e$` }, ["xke"], [`${many}!`]);
  expectVerdicts({ pattern: String.raw`^(?:\1(x))+\e$` }, ["xxe"], ["\x01xe"]);
});

test.each([
  ["a{100001}", "over 100000 characters"],
  ["(?:a{1000}){1000}", "over 100000 characters"],
  ["(?:(?:a{1,999}){1,999}){1,999}", "over 100000 characters"],
  ["a{99999999999999999999}", "over 100000 characters"],
  ["a".repeat(100_001), "over 100000 characters"],
  ["(?=a)".repeat(200), "over 100000 characters"],
  [`${"(".repeat(5000)}${")".repeat(5000)}`, "nested over 250 deep"],
])("a pattern that is too large is refused when it is compiled: %#", (pattern, reason) => {
  expect(thrownBy(() => compile({ pattern }))).toMatchObject({
    code: "invalid-pattern",
    message: expect.stringContaining(reason),
  });
  expect(() => new Ajv().compile({ type: "string", pattern })).toThrow(reason);
  const regExp = () => ({ test: () => true });
  expect(compile({ pattern }, { regExp }).is("")).toBe(true);
});

test("a large upper bound, a lookaround in a count, or a long list of words, is not too large", () => {
  expectVerdicts({ pattern: "^.{1,2147483647}$" }, [many], [""]);
  expectVerdicts({ pattern: "^x+.{0,1000000}$" }, [many], [""]);
  expectVerdicts({ pattern: "^(?:(?!-)[a-z-]{1,63}(?<!-)\\.){1,255}$" }, ["a-b.c."], ["a-."]);
  const words = Array.from({ length: 10_000 }, (_, index) => `w${index}`);
  expectVerdicts({ pattern: `^(?:${words.join("|")})$` }, ["w9999"], ["w10000"]);
  expectVerdicts({ pattern: `${"x".repeat(40_000)}|y` }, ["y"], ["x"]);
});

test("what a pattern keeps is bounded, whatever texts it meets", async () => {
  const script = `import { compile } from "jsonvet";
    import { seeded } from "./bench/random.js";
    const { is } = compile({ pattern: "a.{40}b+$" });
    const { pick, int, many } = seeded(1);
    const heap = () => (gc(), process.memoryUsage().heapUsed);
    const before = heap();
    let most = 0;
    for (let round = 0; round < 40; round++) {
      is(many(10000, 10000, () => pick(["a", String.fromCodePoint(int(0x80, 0x10ffff))])).join(""));
      most = Math.max(most, heap() - before);
    }
    console.log(most);`;
  const { stdout, stderr } = await node(["--expose-gc", "--input-type=module", "-e", script]);
  expect(stderr).toBe("");
  expect(Number(stdout)).toBeGreaterThan(1e6);
  expect(Number(stdout)).toBeLessThan(6e6);
});

test.each([
  "^[a-z]+$",
  "^x-",
  String.raw`^\S+(\s+\S+)*$`,
  ".+",
  String.raw`\d{5}`,
  String.raw`^\d{5}(-\d{4})?$`,
  "^[a-z0-9]+(?:-[a-z0-9]+)*$",
  "^[a-z0-9]([-a-z0-9]*[a-z0-9])?$",
  "^(?:(?!-)[a-z-]{1,63}(?<!-)\\.)+[a-z]{2,6}$",
  String.raw`^(?=.*\d)(?!.*\s).{8,64}$`,
  String.raw`^.*\.json$`,
  "(?i)^[a-z]{1,5000}$",
  String.raw`(?i)\b(?:${WORDS})\b`,
  `^(?!.*(?:${WORDS}))`,
])("a module needs only RegExp for a quick pattern: %#", (pattern) => {
  const { code } = standalone({ pattern });
  expect([code.includes("new RegExp("), code.includes("linearPattern")]).toEqual([true, false]);
});

test("a module holds flags that cover only a part of a pattern", async () => {
  const is = await moduleFor({ pattern: String.raw`\AP(?i:t)\z` });
  expect(["PT", "pt"].map(is)).toEqual([true, false]);
});
