import { execFileSync } from "node:child_process";
import { Compiler, compile } from "jsonvet";
import { describe, expect, test } from "vitest";
import { fuzzRuns } from "../support/length.js";
import { randomCase } from "../support/random-schemas.js";

const BASE = "https://example.com/";

function compilerOf(documents, options) {
  const compiler = new Compiler(options);
  for (const [name, document] of Object.entries(documents))
    compiler.addResource(BASE + name, document);
  return compiler;
}

/** A compiler whose keyword `counted` passes where its value is the instance's path. */
function counting(documents, options) {
  const compiler = compilerOf(documents, { assertVocabularies: true, ...options });
  const compiled = [];
  compiler.registerVocabulary({
    uri: "urn:test",
    keywords: {
      counted: {
        compile(wanted) {
          compiled.push(wanted);
          return (_, { path }) => path.join("/") === wanted;
        },
      },
    },
  });
  return { compiler, compiled };
}

describe.each(["closures", "generated"])("validators of one compiler, on %s", (engine) => {
  test("compile a resource once, and each still has its own paths", () => {
    const { compiler, compiled } = counting(
      { leaf: { items: { counted: "a/0" } }, plain: { items: { type: "integer" } } },
      { engine },
    );
    expect(compiler.compile(`${BASE}plain`).is([1])).toBe(true);
    const under = (name) => compiler.compile({ properties: { [name]: { $ref: `${BASE}leaf` } } });
    expect([under("a").is({ a: [1] }), under("b").is({ b: [1] })]).toEqual([true, false]);
    expect(compiled).toEqual(["a/0"]);
  });

  test("bind a dynamic reference from their own roots", () => {
    const list = { items: { $dynamicRef: "#item" }, $defs: { any: { $dynamicAnchor: "item" } } };
    const of = (type) => ({ $ref: "middle", $defs: { item: { $dynamicAnchor: "item", type } } });
    const compiler = compilerOf(
      { list, middle: { $ref: "list" }, texts: of("string"), numbers: of("number") },
      { engine },
    );
    const verdicts = ["middle", "texts", "numbers", "middle"].map((name) =>
      [["a"], [1]].map(compiler.compile(BASE + name).is),
    );
    expect(verdicts.join(" ")).toBe("true,true true,false false,true true,true");
  });

  test("let an inline schema stand in for a resource, for itself alone", () => {
    const compiler = compilerOf({ a: { items: { $ref: "b" } }, b: { type: "string" } }, { engine });
    const inline = { $ref: `${BASE}a`, $defs: { b: { $id: `${BASE}b`, type: "number" } } };
    const verdicts = [inline, `${BASE}a`, inline, `${BASE}a`].map((each) =>
      compiler.compile(each).is([1]),
    );
    expect(verdicts).toEqual([true, false, true, false]);
  });

  test("stay quick on a doubling that is built one compile at a time", () => {
    const compiler = compilerOf({ 0: { minProperties: 1 } }, { engine });
    for (let level = 1; level <= 60; level++) {
      const below = { $ref: `${level - 1}` };
      compiler.addResource(BASE + level, {
        oneOf: [below, { not: { not: below }, maxProperties: 0 }],
      });
      expect(compiler.compile(BASE + level).is({ a: 1 })).toBe(true);
    }
  });

  test("answer, explain and normalise as validators that share nothing do", () => {
    const options = { defaults: true, coerce: true, strip: true, inPlace: true };
    for (let seed = 1; seed <= fuzzRuns(15, 150); seed++) {
      const { schema, instances } = randomCase(seed);
      const url = `${BASE}root`;
      const documents = { root: schema };
      const compiler = compilerOf(documents, { engine });
      const parts = Object.keys(schema.$defs ?? {}).map((name) => `${url}#/$defs/${name}`);
      const inline = { allOf: [{ $ref: url }, { properties: { a: { $ref: parts[0] ?? url } } }] };
      for (const source of [...parts, inline, url]) {
        const [shared, alone] = [compiler, compilerOf(documents)].map((each) =>
          each.compile(source),
        );
        for (const data of instances(6, compile(schema).is)) {
          const outcome = ({ validate, normalize }) => [
            validate(data).issues,
            normalize(structuredClone(data), options).value,
          ];
          expect(outcome(shared), `seed ${seed}`).toEqual(outcome(alone));
        }
      }
    }
  });
});

test("a failed compilation leaves nothing half made", () => {
  const compiler = compilerOf({ a: { items: { $ref: "b" } } });
  expect(() => compiler.compile(`${BASE}a`)).toThrow(/not known/);
  compiler.addResource(`${BASE}b`, { type: "string" });
  expect([["x"], [1]].map(compiler.compile(`${BASE}a`).is)).toEqual([true, false]);
});

test("a document that is added later takes over from an id", () => {
  const compiler = compilerOf({ a: { $ref: "b" }, other: { $id: `${BASE}b`, type: "string" } });
  const before = compiler.compile(`${BASE}a`);
  compiler.addResource(`${BASE}b`, { type: "number" });
  expect([before.is(1), compiler.compile(`${BASE}a`).is(1)]).toEqual([false, true]);
});

test("compilations that wait for documents together end up sharing them", async () => {
  const documents = {
    a: { items: { $ref: "b" } },
    b: { items: { $ref: "c" } },
    c: { type: "null" },
  };
  const compiler = new Compiler({ loader: async (url) => documents[url.slice(BASE.length)] });
  const validators = await Promise.all(
    [..."abca"].map((name) => compiler.compileAsync(BASE + name)),
  );
  expect(
    validators.map(({ is }) => [[[null]], [null], null, [[1]]].map(is).map(Number).join("")),
  ).toEqual(["1110", "0110", "0010", "1110"]);
});

test("a dropped validator is collected, while its compiler and what it shared live on", () => {
  const script = `
    import { Compiler } from "jsonvet";
    const compiler = new Compiler({ engine: "generated", assertVocabularies: true });
    const held = [];
    const compile = () => {
      const check = () => true;
      held.push(new WeakRef(check));
      return check;
    };
    compiler.registerVocabulary({ uri: "urn:test", keywords: { held: { compile } } });
    compiler.addResource("${BASE}a", { properties: { n: { type: "integer", default: 1 }, a: { $ref: "#" } } });
    (() => {
      const { validate, normalize } = compiler.compile({ held: 1, properties: { x: { $ref: "${BASE}a" } } });
      validate({ x: { a: { n: "" } } }).issues.length;
      normalize({ x: { a: {} } }, { defaults: true, coerce: true, inPlace: true });
    })();
    for (let round = 0; round < 50 && held[0].deref(); round++) {
      await new Promise((resolve) => setTimeout(resolve, 10));
      gc();
      await new Promise((resolve) => setTimeout(resolve));
    }
    console.log(held[0].deref() === undefined, compiler.compile("${BASE}a").is({}));`;
  const output = execFileSync(process.execPath, [
    "--expose-gc",
    "--input-type=module",
    "-e",
    script,
  ]);
  expect(String(output)).toBe("true true\n");
});
