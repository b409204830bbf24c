import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, inject, test } from "vitest";
import { FileMatcher } from "../../dist/cli/check/file-match.js";

test.each([
  [["a.json"], "a.json x/a.json ../a.json", "xa.json a.json/b"],
  [["ci/*.yml"], "ci/a.yml x/ci/.a.yml", "ci/x/a.yml xci/a.yml"],
  [["ci/**.yml"], "ci/a.yml ci/x/a.yml", "ci.yml"],
  [["*.json", "!b.json", "!old/"], "a.json .json", "b.json x/b.json old/a.json"],
  [["!(config).yml"], "a.yml", "config.yml"],
  [["*.{yml,yaml}", "{a/b,c}.json", ".rc*"], "a.yml a.yaml a/b.json c.json .rc .rc.x", "b.json"],
])("%j matches %s, and not %s", (globs, matched, others) => {
  const matcher = new FileMatcher("at any depth");
  matcher.add(globs, true);
  const paths = `${matched} ${others}`.split(" ");
  expect(paths.filter((path) => matcher.find(path).length > 0).join(" ")).toBe(matched);
});

const samples = inject("samples");

describe.runIf(samples)("SchemaStore's catalog", () => {
  const { schemas } = samples
    ? JSON.parse(readFileSync(join(samples, "schemastore-catalog.json")))
    : { schemas: [] };
  const matcher = new FileMatcher("at any depth");
  for (const entry of schemas) matcher.add(entry.fileMatch ?? [], entry);

  test("has no pattern that fails to match a name made from it", () => {
    const nameLike = (glob) =>
      glob
        .replaceAll("**/", "x/y/")
        .replace(/!\(\w+\)|\*+|\?/g, "z")
        .replace(/^\//, "");
    const globs = schemas.flatMap((entry) => (entry.fileMatch ?? []).map((glob) => [glob, entry]));
    expect(globs.length).toBeGreaterThan(2000);
    expect(globs.filter(([glob, entry]) => !matcher.find(nameLike(glob)).includes(entry))).toEqual(
      [],
    );
  });

  test.each([
    [".github/workflows/ci.yml", "github-workflow.json"],
    [".github/dependabot.yml", "dependabot-2.0.json"],
    [".github/ISSUE_TEMPLATE/bug.yml", "github-issue-forms.json"],
    [".github/ISSUE_TEMPLATE/config.yml", "github-issue-config.json"],
    ["packages/a/package.json", "package.json"],
    ["tsconfig.json", "tsconfig.json"],
    ["tsconfig.build.json", "tsconfig.json"],
    ["pyproject.toml", "pyproject.json"],
    [".prettierrc", "prettierrc.json"],
    [".pre-commit-config.yaml", "pre-commit-config.json"],
    ["workflows/ci.yml", ""],
    ["my-package.json", ""],
  ])("gives %s the schema %j", (path, schema) =>
    expect(
      matcher
        .find(path)
        .map(({ url }) => url.split("/").at(-1))
        .join(),
    ).toBe(schema),
  );
});
