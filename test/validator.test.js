import { compile, ValidationError } from "jsonvet";
import { describe, expect, test } from "vitest";
import { node } from "./support/files.js";
import { DRAFT, thrownBy } from "./support/validators.js";

const schema = {
  $id: "https://example.com/s",
  title: "S",
  properties: { a: { $ref: "#/$defs/n" } },
  $defs: { n: { type: "number", secret: true } },
};

test("every method works detached", () => {
  const { is, validate, assert } = compile({ type: "number" });
  expect([1, "a", 2].filter(is)).toEqual([1, 2]);
  expect([1].map(validate)).toEqual([{ valid: true, value: 1 }]);
  expect(assert(1)).toBe(1);
});

test("assert throws the issues and the tree", () => {
  const error = thrownBy(() => compile(schema).assert({ a: "x" }));
  expect(error).toBeInstanceOf(ValidationError);
  expect(error.message).toBe(
    "the data does not match the schema\n- at '/a': expected a number, found \"x\"",
  );
  expect([error.issues.length, error.tree.causes.length]).toEqual([1, 1]);
});

test("a misspelt or mistyped option is refused", () => {
  expect(() => compile({}, { assertFormats: true })).toThrow('did you mean "assertFormat"?');
  expect(() => compile({}, { defaultDraft: "7" })).toThrow("must be one of draft-04");
  expect(() => compile({}, { limits: { maxDepth: 0 } })).toThrow("positive integer");
  expect(() => compile({}).output(1, "terse")).toThrow("must be one of flag");
});

describe("validator.schema", () => {
  test("is the resolved graph", () => {
    const root = compile(schema).schema;
    const target = root.at("properties", "a").references.$ref;
    expect(root).toMatchObject({
      location: "https://example.com/s#",
      draft: "2020-12",
      annotations: { title: "S" },
    });
    expect(target).toBe(root.at("$defs", "n"));
    expect([target.keywords, target.annotations, target.path, target.parent]).toEqual([
      { type: "number" },
      { secret: true },
      ["$defs", "n"],
      root,
    ]);
    expect(target.compile().is("x")).toBe(false);
  });

  test("is read-only, and freezes nothing of the caller's", () => {
    expect(
      () =>
        compile(schema).schema.value.$defs.n.type.length &&
        Object.assign(compile(schema).schema.value.$defs.n, { type: "x" }),
    ).toThrow(TypeError);
    expect(Object.isFrozen(schema.$defs.n)).toBe(false);
  });

  test("leaves out the siblings that a $ref hides", () => {
    expect(
      compile({ $schema: DRAFT[7], $ref: "#/definitions/a", type: "null", definitions: { a: {} } })
        .schema.keywords,
    ).toEqual({ $ref: "#/definitions/a" });
  });
});

describe("the choice of engine", () => {
  const counting = (engine) => `
    import { compile } from "jsonvet";
    let made = 0;
    globalThis.Function = new Proxy(Function, { construct: (target, args) => ++made && new target(...args) });
    const { is } = compile({ items: { type: "number" } }, { engine: "${engine}" });
    const cold = is([1]) && made;
    for (let call = 0; call < 5000; call++) if (!is([1]) || is([""])) throw new Error("wrong");
    console.log(cold > 0, made > 0);`;
  const run = (engine, ...flags) => node([...flags, "--input-type=module", "-e", counting(engine)]);

  test("auto generates code only once a validator is hot, and closures never", async () => {
    expect((await run("auto")).stdout).toBe("false true\n");
    expect((await run("closures")).stdout).toBe("false false\n");
    expect((await run("generated")).stdout).toBe("true true\n");
  });

  test("where that is refused, auto goes on silently and generated says so", async () => {
    expect(await run("auto", "--disallow-code-generation-from-strings")).toMatchObject({
      code: 0,
      stderr: "",
    });
    expect((await run("generated", "--disallow-code-generation-from-strings")).stderr).toContain(
      'engine "generated" cannot run here',
    );
  });

  test.each(["browser", "worker"])(
    "under the %s condition it is never tried",
    async (condition) => {
      expect((await run("auto", `--conditions=${condition}`)).stdout).toBe("false false\n");
    },
  );
});

test("a refusal has an issue even if the data or a format changes its answer", () => {
  let reads = 0;
  const data = {
    get a() {
      return reads++ === 0 ? "" : 1;
    },
  };
  expect(compile({ properties: { a: { type: "number" } } }).validate(data)).toMatchObject({
    valid: false,
    issues: [{ path: [], message: "does not match its schema" }],
  });
});
