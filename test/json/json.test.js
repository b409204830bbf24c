import { inspect } from "node:util";
import fc from "fast-check";
import { compile, ExactNumber, JsonSyntaxError, parseJson } from "jsonvet";
import { afterAll, describe, expect, test } from "vitest";
import { formatPointer, parsePointer, toFragment } from "../../dist/json/pointer.js";
import { readJson } from "../../dist/json/reader.js";
import { resolveUri } from "../../dist/resources/uri.js";
import { byLength } from "../support/length.js";
import { expectVerdicts, thrownBy } from "../support/validators.js";

fc.configureGlobal({ seed: 2020, numRuns: byLength(400, 2000) });
afterAll(fc.resetConfigureGlobal);
const exact = (...texts) => texts.map(parseJson);

describe("parseJson", () => {
  test("keeps exact only what a double would change", () => {
    expect(parseJson('[0.30000000000000004, 1e308, 1.0, -0, "9007199254740993"]')).toEqual([
      0.1 + 0.2,
      1e308,
      1,
      -0,
      "9007199254740993",
    ]);
    expect(parseJson('{"a":9007199254740993}')).toEqual({ a: 9007199254740993n });
    for (const text of ["1e999", "-1E-400", "0.10000000000000000001", "4.9e-324"])
      expect(parseJson(` ${text}`)).toEqual(new ExactNumber(text));
  });

  test("reads what JSON.parse reads, also on its exact path", () =>
    fc.assert(
      fc.property(
        fc.jsonValue({ stringUnit: "binary" }),
        fc.constantFrom("", "\t"),
        (value, indent) => {
          const text = JSON.stringify(value, null, indent);
          expect(parseJson(text)).toEqual(JSON.parse(text));
          expect(parseJson(`[${text},1e999]`)[0]).toEqual(JSON.parse(text));
        },
      ),
    ));

  test("refuses what JSON.parse refuses", () => {
    const piece = fc.constantFrom(...'{}[],:"\\ \n01-.eu', '"a"', "true", "null", "\u00a0");
    const outcome = (parse) => {
      try {
        return JSON.stringify(parse());
      } catch (error) {
        return error instanceof SyntaxError;
      }
    };
    fc.assert(
      fc.property(fc.string({ unit: piece, maxLength: 7 }), (text) => {
        expect(outcome(() => readJson(text).value && 0)).toBe(outcome(() => JSON.parse(text) && 0));
      }),
      { numRuns: byLength(5000, 30_000) },
    );
  });

  test("finds every number that needs care, wherever it stands", () =>
    fc.assert(
      fc.property(
        fc.stringMatching(/^-?(0|[1-9]\d{0,22})(\.\d{1,22})?([eE][+-]?\d{1,3})?$/),
        fc.string(),
        (number, before) => {
          const text = `[${JSON.stringify(before)},${number}]`;
          expect(inspect(parseJson(text))).toBe(inspect(readJson(text).value));
        },
      ),
    ));

  test("says where the text is wrong", () => {
    const error = thrownBy(() => parseJson('{\r\n  "a": 1,\n}'));
    expect(error).toBeInstanceOf(JsonSyntaxError);
    expect(error.message).toBe('expected a name in double quotes, found "}" at line 3, column 1');
  });

  test("takes any depth, and __proto__ as a name", () => {
    expect(parseJson(`${"[".repeat(100_000)}1e999${"]".repeat(100_000)}`)).toHaveLength(1);
    expect(Object.keys(parseJson('{"__proto__":1e999}'))).toEqual(["__proto__"]);
  });
});

describe("exact numbers", () => {
  test("differ from their nearest double", () => {
    expectVerdicts(
      { maximum: 9007199254740992 },
      [9007199254740992n],
      exact("9007199254740993", "9007199254740992.1"),
    );
    expectVerdicts({ const: 9007199254740992 }, [9007199254740992n], exact("9007199254740993"));
    expectVerdicts(
      parseJson('{"enum":[9007199254740993,1e400]}'),
      exact("9007199254740993.0", "10e399"),
      [9007199254740992, Infinity],
    );
    const padding = [...Array(20).keys()];
    const [apart, alike] = exact(
      "[9007199254740992,9007199254740993]",
      "[9007199254740993,9007199254740993.0]",
    );
    expectVerdicts(
      { uniqueItems: true },
      [apart, [...padding, ...apart]],
      [alike, [...padding, ...alike], [...padding, 5n]],
    );
  });

  test("are numbers and no objects, however large the exponent", () => {
    expectVerdicts(
      { type: "integer", multipleOf: 2.5, minimum: 1e308 },
      exact("1e999999999"),
      exact("1e-999999999", "-1e999999999"),
    );
    expectVerdicts({ type: "object" }, [], exact("1e999"));
    expectVerdicts({ required: ["a"], additionalProperties: false }, exact("1e999"), []);
  });

  test("leave issues fit for JSON.stringify", () => {
    const { issues } = compile({ allOf: [{ maximum: 1n }, { enum: [[2n]] }] }).validateJson(
      "9007199254740993",
    );
    expect(JSON.parse(JSON.stringify(issues))[0]).toMatchObject({
      message: "expected at most 1, found 9007199254740993",
    });
  });

  test("multipleOf agrees with big-integer arithmetic", () =>
    fc.assert(
      fc.property(
        fc.bigInt(1n, 10n ** 6n),
        fc.oneof(fc.bigInt(-999n, 999n), fc.bigInt(-(10n ** 20n), 10n ** 20n)),
        fc.bigInt(0n, 2n),
        fc.integer({ min: -25, max: 8 }),
        fc.integer({ min: -3, max: 3 }),
        (step, factor, offset, exponent, shift) => {
          const digits = step * factor + offset;
          const wanted = (digits * 10n ** BigInt(shift + 3)) % (step * 1000n) === 0n;
          const validator = compile(parseJson(`{"multipleOf":${step}e${exponent}}`));
          expect(validator.validateJson(`${digits}e${exponent + shift}`).valid).toBe(wanted);
        },
      ),
    ));
});

describe("pointers", () => {
  const name = fc.string({
    unit: fc.oneof(fc.constantFrom(..."~/%#01 +?"), fc.string({ unit: "binary", maxLength: 1 })),
  });

  test("survive the way through a URI", () =>
    fc.assert(
      fc.property(fc.array(name), (path) => {
        const { uri, fragment } = resolveUri(
          "https://example.com/a/b",
          `../c#${toFragment(formatPointer(path))}`,
        );
        expect([uri, parsePointer(fragment)]).toEqual(["https://example.com/c", path]);
      }),
    ));

  test("an issue's absolute location leads back to its keyword's schema", () =>
    fc.assert(
      fc.property(name, (key) => {
        const $defs = { [key]: { type: "string" } };
        const [issue] = compile({
          $defs,
          $ref: `#${toFragment(formatPointer(["$defs", key]))}`,
        }).validate(1).issues;
        expect(
          compile({ $defs, $ref: issue.absoluteKeywordLocation.replace(/\/type$/, "") }).is(1),
        ).toBe(false);
      }),
      { numRuns: 300 },
    ));

  test("a resolved URI resolves to itself", () =>
    fc.assert(
      fc.property(fc.webUrl({ withQueryParameters: true }), (url) => {
        const address = resolveUri("urn:a:b", url);
        fc.pre(address !== undefined);
        expect(resolveUri("https://example.com/", address.uri)).toEqual(address);
      }),
    ));
});
