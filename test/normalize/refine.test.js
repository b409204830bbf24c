import { compile } from "jsonvet";
import { de } from "jsonvet/locales";
import { describe, expect, test, vi } from "vitest";
import { nest } from "../support/values.js";

const range = compile({
  type: "object",
  properties: {
    from: { type: "integer" },
    to: { type: "integer", default: 10 },
    next: { $ref: "#" },
  },
  required: ["from"],
  errorMessage: { properties: { to: "not from refine" } },
});
const BACKWARDS = { path: ["to"], message: "must not be before the start" };
const inOrder = ({ from, to }) => (from <= to ? [] : [BACKWARDS]);
const refined = (refine, options) =>
  range.normalizer({ coerce: "form", defaults: true, refine, ...options });
const lines = ({ issues }) => issues.map(({ path, message }) => `${path.join(".")}: ${message}`);

describe("a normaliser as a Standard Schema", () => {
  const { "~standard": standard } = range.normalizer({ coerce: "form", defaults: true });

  test("gives the normal form, or issues at their fields", () => {
    expect(standard.validate({ from: "2", to: "" })).toEqual({ value: { from: 2, to: 10 } });
    expect(lines(standard.validate({ from: "" }))).toEqual([
      'from: missing required property "from"',
    ]);
  });

  test("gives its validator's JSON Schema", () =>
    expect(standard.jsonSchema.input({ target: "draft-07" }).required).toEqual(["from"]));

  test("takes a call's messages, and else its own", () => {
    const german = range.normalizer({ messages: de });
    const messages = { required: () => "?" };
    expect(lines(german({}))).toEqual([': die Pflichteigenschaft "from" fehlt']);
    expect(lines(german({}, { messages }))).toEqual([": ?"]);
    expect(lines(german["~standard"].validate({}, { libraryOptions: { messages } }))).toEqual([
      "from: ?",
    ]);
    expect(lines(range.normalize({}, { messages }))).toEqual([": ?"]);
    expect([{ from: 1 }].map(german)).toEqual([{ valid: true, value: { from: 1 } }]);
  });
});

describe("refine", () => {
  test("gets the normal form and the context, and only of valid data", () => {
    const refine = vi.fn();
    expect(refined(refine)({}).valid).toBe(false);
    expect(refined(refine, { context: 1 })({ from: "2" }).valid).toBe(true);
    refined(refine, { context: 1 })({ from: "3" }, { context: 2 });
    expect(refine.mock.calls).toEqual([
      [{ from: 2, to: 10 }, 1],
      [{ from: 3, to: 10 }, 2],
    ]);
  });

  test("makes a whole result of what it finds", () => {
    const { issues, tree, truncated } = refined(inOrder)({ from: "11" });
    expect(issues).toMatchObject([
      { ...BACKWARDS, keyword: "false", instanceLocation: "/to", params: { isRefinement: true } },
    ]);
    expect([String(tree), truncated]).toEqual([`- at '/to': ${BACKWARDS.message}`, false]);
    expect(range.normalizer({ coerce: "form", defaults: true })({ from: "11" }).valid).toBe(true);
  });

  test("keeps every issue in its order, at any path, up to the limit", () => {
    const found = [["b", 0, "c"], ["b"], ["b"], []].map((path, at) => ({ path, message: `${at}` }));
    const all = (limits) => compile({}, { limits }).normalizer({ refine: () => found })({});
    expect(lines(all())).toEqual(["b.0.c: 0", "b: 1", "b: 2", ": 3"]);
    expect(all({ maxErrors: 1 })).toMatchObject({ issues: [found[0]], truncated: true });
  });

  test("stops a form with an issue that names no field", () =>
    expect(lines(refined(() => [{ message: "no" }])["~standard"].validate({ from: 1 }))).toEqual([
      ": no",
      "form: no",
    ]));

  test("if it is async, so is every result", async () => {
    const normalize = refined(async (value) => inOrder(value));
    const inputs = [{ from: "1" }, { from: "11" }, {}];
    for (const results of [inputs.map(normalize), inputs.map(normalize["~standard"].validate)]) {
      expect(results.every((each) => each instanceof Promise)).toBe(true);
      expect((await Promise.all(results)).map(({ issues }) => issues?.[0].keyword)).toEqual([
        undefined,
        "false",
        "required",
      ]);
    }
  });

  test("may return any thenable", async () => {
    const normalize = refined((value) => ({ then: (resolve) => resolve(inOrder(value)) }));
    expect((await normalize({ from: 11 })).issues).toMatchObject([BACKWARDS]);
  });

  test("data that is too deep is an issue of Standard Schema, async or not", async () => {
    const deep = nest(600, (next) => ({ from: 1, next }), { from: 1 });
    for (const refine of [inOrder, async () => []])
      for (const coerce of [true, "form"])
        expect(lines(await refined(refine, { coerce })["~standard"].validate(deep))).toEqual([
          expect.stringMatching(/^form: .*too deeply/),
        ]);
  });

  test.each(
    [false, true, "bad", null, BACKWARDS, ["bad"], [{ path: "to", message: "" }], [{}]].map(
      (each) => [each],
    ),
  )("that returns %j is an error, and never a pass", async (returned) => {
    expect(() => refined(() => returned)({ from: 1 })).toThrow("refine must return a list");
    await expect(refined(async () => returned)({ from: 1 })).rejects.toThrow(TypeError);
  });
});
