import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Compiler, compile, SchemaError } from "jsonvet";
import { bundle, standalone } from "jsonvet/tools";
import { describe, expect, inject, test } from "vitest";
import { valueAt } from "../dist/json/pointer.js";
import { DRAFTS, groupsOf, KNOWN_DIFFERENCE, readJson } from "../JSON-Schema-Test-Suite/cases.js";
import { folderWith, jv, node, ROOT } from "./support/files.js";
import { ENGINES } from "./support/validators.js";

const suite = inject("suite");
const filesIn = (...path) =>
  readdirSync(join(suite, ...path)).map((name) => readJson(join(suite, ...path, name)));

function wrongCases(groups, validatorFor) {
  return groups.flatMap((group) => {
    const validator = validatorFor(group);
    const wrong = group.tests.filter(({ data, valid }) => validator.validate(data).valid !== valid);
    return wrong.map(({ description }) => `${group.name}: ${description}`);
  });
}

describe.skipIf(!suite)("the official suite", () => {
  const groups = suite ? [...groupsOf(suite)] : [];

  test.each(ENGINES)("passes on %s, but for the one documented case", (engine) => {
    expect(groups.flatMap(({ tests }) => tests)).toHaveLength(8327);
    expect(
      wrongCases(groups, ({ schema, options }) => compile(schema, { ...options, engine })),
    ).toEqual([KNOWN_DIFFERENCE]);
  });

  test("passes as standalone modules, with code generation blocked", async () => {
    const required = groups.filter(({ part }) => part !== "optional");
    const folder = folderWith({
      "cases.json": required.map(({ tests }) => tests),
      "run.mjs": `import { readFileSync } from "node:fs";
        const results = [];
        for (const [index, tests] of JSON.parse(readFileSync("cases.json", "utf8")).entries()) {
          const { is } = await import("./m" + index + ".mjs");
          for (const { data, valid } of tests) results.push(is(data) === valid);
        }
        console.log(results.filter(Boolean).length, "of", results.length);`,
    });
    for (const [index, { schema, options }] of required.entries()) {
      writeFileSync(join(folder, `m${index}.mjs`), standalone(compile(schema, options)).code);
    }
    const result = await node(["--disallow-code-generation-from-strings", "run.mjs"], {
      cwd: folder,
    });
    expect(result).toMatchObject({ stderr: "", stdout: `${4942 + 2741} of ${4942 + 2741}\n` });
  });

  test("gives the same verdicts from bundles, with no loader", () => {
    const refused = [];
    const bundled = groups.flatMap((group) => {
      try {
        return { ...group, schema: bundle(compile(group.schema, group.options)) };
      } catch (error) {
        if (!(error instanceof SchemaError && error.code === "not-expressible")) throw error;
        refused.push(`${group.name.replace(/:.*/, "")}: ${error.reason.replace(/http\S+/, "URL")}`);
        return [];
      }
    });
    expect(
      wrongCases(bundled, ({ schema, options }) =>
        compile(schema, { ...options, loader: undefined }),
      ),
    ).toEqual([KNOWN_DIFFERENCE]);
    expect([...new Set(refused)]).toEqual([
      "draft7/optional/cross-draft.json: cannot bundle: draft-07 cannot embed a 2019-09 schema; move the root to 2019-09 or later",
      "draft2019-09/vocabulary.json: cannot bundle: its metaschema, URL cannot be embedded",
      "draft2020-12/optional/format-assertion.json: cannot bundle: its metaschema, URL cannot be embedded",
      "draft2020-12/vocabulary.json: cannot bundle: its metaschema, URL cannot be embedded",
    ]);
  });

  test("runs through jv test, with --map for its remotes", async () => {
    const result = await jv(ROOT, [
      "test",
      "--offline",
      "--map",
      `http://localhost:1234=${join(suite, "remotes")}`,
      join(suite, "tests/draft7"),
    ]);
    expect(result).toMatchObject({ code: 0, stdout: `${927 + 676 + 118} passed, 0 failed\n` });
  });

  test.each(Object.entries(DRAFTS))("gives the annotations of %s", (folder, defaultDraft) => {
    const version = Number(/\d+/.exec(folder));
    const holds = (rule) => {
      const [, sign, number] = /^(<=|=)?(\d+)$/.exec(rule);
      return sign === "=" ? version === +number : sign ? version <= +number : version >= +number;
    };
    const cases = filesIn("annotations/tests").flatMap((file) => file.suite);
    expect.hasAssertions();
    for (const { schema, tests } of cases.filter(({ compatibility = "3" }) =>
      compatibility.split(",").every(holds),
    )) {
      const validator = compile(schema, { defaultDraft });
      const pointers = new Map();
      const index = (each) =>
        pointers.set(each.location, each.path) && each.subschemas.forEach(index);
      index(validator.schema);
      for (const { instance, assertions } of tests) {
        const units = validator.output(instance, "basic").annotations ?? [];
        for (const { location, keyword, expected } of assertions) {
          const found = units
            .filter(
              (unit) =>
                unit.instanceLocation === location && unit.keywordLocation.endsWith(`/${keyword}`),
            )
            .map((unit) => [
              pointers.get(unit.absoluteKeywordLocation.slice(0, -keyword.length - 1)),
              unit.annotation,
            ]);
          expect(found.every(([path]) => valueAt(schema, path) !== undefined)).toBe(true);
          expect(
            Object.fromEntries(
              found.map(([path, value]) => [encodeURI(["#", ...path].join("/")), value]),
            ),
          ).toEqual(expected);
        }
      }
    }
  });

  const outputCompiler = (draft) => {
    const schema = readJson(join(suite, "output-tests", draft, "output-schema.json"));
    return new Compiler({ assertFormat: true }).addResource(schema.$id, schema);
  };

  test.each(["draft2019-09", "draft2020-12"])("passes the output tests of %s", (draft) => {
    expect.hasAssertions();
    for (const { schema, tests } of filesIn("output-tests", draft, "content").flat()) {
      for (const { data, output } of tests) {
        expect(
          outputCompiler(draft)
            .compile(output.basic)
            .validate(compile(schema).output(data, "basic")).issues,
        ).toBeUndefined();
      }
    }
  });

  test("gives outputs that are output units, for every 2020-12 case", () => {
    const unit = outputCompiler("draft2020-12").compile(
      "https://json-schema.org/draft/2020-12/output/schema#/$defs/outputUnit",
    );
    expect.hasAssertions();
    for (const { schema, options, tests, name } of groups.filter(
      ({ folder }) => folder === "draft2020-12",
    )) {
      const validator = compile(schema, options);
      for (const { data, valid } of tests) {
        for (const format of ["basic", "detailed", "verbose"]) {
          const output = validator.output(data, format);
          expect([name, output.valid, unit.validate(output).issues]).toEqual([
            name,
            valid,
            undefined,
          ]);
        }
      }
    }
  });
});
