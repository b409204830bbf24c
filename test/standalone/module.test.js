import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { compile, LimitError, ValidationError } from "jsonvet";
import { de } from "jsonvet/locales";
import { compileFile } from "jsonvet/node";
import { standalone } from "jsonvet/tools";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { folderWith, ROOT } from "../support/files.js";
import { moduleOf } from "../support/modules.js";
import { typeErrors } from "../support/typescript.js";
import { nest, thrownBy, times } from "../support/validators.js";

const USER = {
  title: "User",
  type: "object",
  properties: {
    name: { type: "string" },
    role: { enum: ["admin", "editor"] },
    seats: { type: "integer", default: 1 },
  },
  required: ["name"],
  additionalProperties: false,
};
const messagesOf = ({ issues }) => issues.map(({ message }) => message);

describe("what a module exports", () => {
  const { is, validate, assert, default: user } = moduleOf(USER);

  test("is, validate and assert, also on the default export", () => {
    const data = { name: "Ada" };
    expect([is(data), is({}), user.is(data)]).toEqual([true, false, true]);
    expect([validate(data), user.validate(data)]).toEqual(
      times(2, () => ({ valid: true, value: data })),
    );
    expect([assert(data), user.assert(data)]).toEqual([data, data]);
    expect([data, {}].map(validate).map(({ valid }) => valid)).toEqual([true, false]);
  });

  test("assert throws the package's own ValidationError", () => {
    const error = thrownBy(() => assert({ nmae: "Ada" }));
    expect(error).toBeInstanceOf(ValidationError);
    expect(error.message).toBe(thrownBy(() => compile(USER).assert({ nmae: "Ada" })).message);
  });

  test("the default export is a Standard Schema, with a missing member at its own path", () => {
    const standard = user["~standard"];
    expect(standard).toMatchObject({ version: 1, vendor: "jsonvet" });
    expect(standard.validate({ name: "Ada" })).toEqual({ value: { name: "Ada" } });
    expect(standard.validate({}).issues.map(({ path }) => path)).toEqual([["name"]]);
  });

  test("all are typed, and a normaliser's output has its defaults", () => {
    const form = standalone(USER, { normalize: { coerce: "form", defaults: true } });
    const folder = folderWith({
      "user.d.mts": standalone(USER).declarations,
      "form.d.mts": form.declarations,
      "use.mts": `import user, { assert, is, validate, type User } from "./user.mjs";
        import form from "./form.mjs";
        const data: unknown = {};
        if (is(data)) data.name satisfies string;
        const result = validate(data);
        if (result.valid) result.value satisfies User;
        else for (const issue of result.issues) if (issue.keyword === "required") issue.params.missing satisfies string;
        // @ts-expect-error A module has no tree.
        if (!result.valid) result.tree;
        // @ts-expect-error Without defaults, it may be absent.
        assert(data).seats satisfies number;
        form.assert(data).seats satisfies number;
        type Types<S extends { "~standard": { types?: unknown } }> = NonNullable<S["~standard"]["types"]>;
        ({ name: "", seats: "2" }) satisfies Types<typeof form>["input"];
        // @ts-expect-error Without coercion, text is no number.
        ({ name: "", seats: "2" }) satisfies Types<typeof user>["input"];`,
    });
    expect(typeErrors([join(folder, "use.mts")], { skipLibCheck: false })).toEqual([]);
  });
});

describe("languages", () => {
  const data = { role: "editr" };

  test.each(["de", "es", "fr", "zh", "form/en", "form/de", "form/es", "form/fr", "form/zh"])(
    "%s is the validator's",
    async (messages) => {
      const catalogues = await import(
        messages.includes("/") ? "jsonvet/locales/form" : "jsonvet/locales"
      );
      const wanted = compile(USER).validate(data, { messages: catalogues[messages.slice(-2)] });
      expect(moduleOf(USER, { messages }).validate(data).issues).toEqual(wanted.issues);
    },
  );

  test("a catalogue names its locale: as the option, on the validator, or in a call", () => {
    const results = [
      moduleOf(USER, { messages: de }).validate(data),
      moduleOf(compile(USER, { messages: de })).validate(data),
      moduleOf(USER).validate(data, { messages: de }),
      moduleOf(USER).default["~standard"].validate(data, { libraryOptions: { messages: de } }),
    ];
    expect(results.map(messagesOf)).toEqual(
      times(4, () => messagesOf(compile(USER, { messages: de }).validate(data))),
    );
  });

  test("any other is refused", () => {
    for (const messages of ["it", { type: () => "no" }])
      expect(() => standalone(USER, { messages })).toThrow(/must be one of en, de, .* validate/);
  });
});

describe("edits", () => {
  test("a form is read, and the data that was given stays as it is", () => {
    const { validate, is } = moduleOf(USER, {
      normalize: { coerce: "form", defaults: true, strip: true },
    });
    const given = Object.freeze({ name: "Ada", role: "", other: "1" });
    expect(validate(given).value).toEqual({ name: "Ada", seats: 1 });
    expect(validate(new URLSearchParams("name=Ada&seats=2")).value).toEqual({
      name: "Ada",
      seats: 2,
    });
    expect(is(given)).toBe(false);
  });

  test("inPlace changes the data itself", () => {
    const data = { name: "Ada" };
    expect(moduleOf(USER, { normalize: { defaults: true, inPlace: true } }).assert(data)).toBe(
      data,
    );
    expect(data.seats).toBe(1);
  });

  test("a condition chooses its edits", () => {
    const schema = {
      if: { required: ["a"] },
      then: { properties: { b: { type: "integer", default: 1 } } },
    };
    const { assert } = moduleOf(schema, { normalize: { coerce: true, defaults: true } });
    expect([{ a: 0 }, { a: 0, b: "2" }, { b: "2" }].map(assert)).toEqual([
      { a: 0, b: 1 },
      { a: 0, b: 2 },
      { b: "2" },
    ]);
  });

  test("a name that dependentRequired mentions is declared", () => {
    const schema = { properties: { a: {} }, dependentRequired: { a: ["b"] } };
    const { assert } = moduleOf(schema, { normalize: { strip: "undeclared" } });
    expect(assert({ a: 1, b: 2, c: 3 })).toEqual({ a: 1, b: 2 });
    const closed = moduleOf(
      { ...schema, additionalProperties: false },
      { normalize: { strip: "undeclared" } },
    );
    expect(closed.assert({ b: 2 })).toEqual({});
  });

  const counted = { properties: { n: { type: "integer" } } };
  test.each([
    [
      { properties: { a: { anyOf: [counted, { type: "null" }] } } },
      { coerce: true },
      /^#\/properties\/a: .* branches of anyOf/,
    ],
    [
      { patternProperties: { "^a": { type: "integer" } } },
      { coerce: true },
      /depend on patternProperties/,
    ],
    [{ ...counted, unevaluatedProperties: false }, { strip: true }, /unevaluatedProperties/],
    [{ properties: { a: { $ref: "#", default: {} } } }, { defaults: true }, /may contain itself/],
    [
      { ...counted, if: counted, then: counted },
      { strip: "undeclared" },
      /"undeclared" where the data decides/,
    ],
    [
      { if: { items: counted }, then: { minItems: 1 } },
      { strip: "undeclared" },
      /"undeclared" where the data decides/,
    ],
    [counted, { refine: () => [] }, /"refine" cannot go into a standalone module: a function/],
    [counted, { messages: de }, /name the locale beside "normalize"/],
    [counted, { default: true }, /did you mean "defaults"/],
  ])("what cannot be written out is refused with the reason: %#", (schema, normalize, reason) => {
    expect(() => standalone(schema, { normalize })).toThrow(reason);
  });
});

describe("work is bounded", () => {
  const list = { type: "array", items: { anyOf: [{ type: "integer" }, { $ref: "#" }] } };

  test("by maxErrors", () => {
    const result = moduleOf(compile(list, { limits: { maxErrors: 5 } })).validate(
      times(100_000, String),
    );
    expect([result.issues.length, result.truncated]).toEqual([5, true]);
  });

  test("by the length of locations", () => {
    const schema = { additionalProperties: { items: { type: "null" } } };
    const result = moduleOf(schema).validate({ ["x".repeat(500_000)]: times(900, Number) });
    expect([result.issues.length, result.truncated]).toEqual([3, true]);
  });

  test("deep data is explained, and data past the limit is a LimitError, or one issue", () => {
    const { validate, default: module } = moduleOf(list);
    const deep = (levels) => nest(levels, (inner) => [inner], "a");
    expect(validate(deep(490)).issues).toMatchObject([
      { keyword: "type", path: times(490, () => 0) },
    ]);
    expect(() => validate(deep(600))).toThrow(LimitError);
    expect(module["~standard"].validate(deep(600)).issues).toEqual(
      compile(list)["~standard"].validate(deep(600)).issues,
    );
  });

  test("where branches or references double at each level", () => {
    const branch = (name) => ({ properties: { next: { $ref: "#" }, [name]: { type: "string" } } });
    const schema = { type: "object", anyOf: [branch("a"), branch("b")], allOf: [branch("c")] };
    const { issues } = moduleOf(schema).validate(nest(100, (next) => ({ next }), 1));
    expect(issues).toMatchObject([{ keyword: "type", path: times(100, () => "next") }]);
  });
});

test("a module has only the sentences that its schema can need", () => {
  const { code } = standalone({ type: "string", minLength: 1 });
  expect(code.match(/\bsay\w+/g).sort()).toEqual([
    "sayMinLength",
    "sayMinLength",
    "sayPlainType",
    "sayPlainType",
  ]);
  expect(code).not.toMatch(/missing|unknown|alternative/);
});

test("a module is the same wherever its files are, and names none of their folders", () => {
  const files = {
    "a/user.json": { properties: { id: { $ref: "../id.json" } } },
    "id.json": { type: "integer" },
  };
  const validators = times(2, () => compileFile(join(folderWith(files), "a/user.json")));
  expect(standalone(validators[0])).toEqual(standalone(validators[1]));
  const [issue] = moduleOf(validators[0]).validate({ id: null }).issues;
  expect(issue.absoluteKeywordLocation).toBe("json-schema:///id.json#/type");
});

test("jsonvet/runtime imports only its own files, so that one line of an import map loads it", () => {
  const found = new Set(["./dist/runtime.js"]);
  for (const file of found) {
    for (const { fileName } of ts.preProcessFile(readFileSync(join(ROOT, file), "utf8"))
      .importedFiles) {
      expect([file, fileName]).toEqual([file, expect.stringMatching(/^\./)]);
      found.add(`./${posix.join(file, "..", fileName)}`);
    }
  }
  expect(found).toContain("./dist/formats/hosts.js");
});
