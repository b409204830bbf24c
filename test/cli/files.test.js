import { execFileSync } from "node:child_process";
import { linkSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import fc from "fast-check";
import { afterAll, expect, test, vi } from "vitest";
import { findFiles } from "../../dist/cli/files/find.js";
import { folderWith, jv } from "../support/files.js";
import { fuzzRuns } from "../support/length.js";

// `findFiles` runs in this process, and must not see the machine's Git configuration.
vi.stubEnv("GIT_CONFIG_NOSYSTEM", "1");
for (const name of ["HOME", "USERPROFILE", "XDG_CONFIG_HOME", "GIT_CONFIG_GLOBAL"])
  vi.stubEnv(name, undefined);
afterAll(() => vi.unstubAllEnvs());

const filesOf = (names) => Object.fromEntries(names.map((name) => [name, "{}"]));
const listed = async (folder, args) =>
  (await jv(folder, ["s.json", ...args])).stdout
    .trimEnd()
    .replaceAll("instance ", "")
    .split("\n")
    .slice(1);
const found = (folder, start = "") =>
  findFiles([join(folder, start)], { asRepository: true })
    .map(({ name }) => relative(folder, name))
    .filter((name) => name.endsWith(".json"));

test.each([
  ["d !d/b.json", "d/a.json d/e/c.json"],
  ["!e d", "d/a.json d/b.json"],
  ["d/**/*.json !./d/e/ !a.*", "d/b.json"],
  ["d/a.json d/b.json !**/a.json", "d/b.json"],
  ["d/*.json d d/a.json", "d/b.json d/e/c.json d/a.json"],
  ["./d/../d/{a,e/c}.json", "d/a.json d/e/c.json"],
  ["*/!(a).json", "[x]/f.json d/b.json"],
  ["d/@(a|b).json", "d/a.json d/b.json"],
  ["d/!(a.json) d/!(c)/!(c.).json", "d/b.json d/e/c.json"],
  ["d !d/@(a.json|e)", "d/b.json"],
  ["[x] !g.json", "[x]/f.json !g.json"],
])("%s stands for %s", async (operands, names) => {
  const files = ["s.json", "d/a.json", "d/b.json", "d/e/c.json", "[x]/f.json", "!g.json"];
  expect(await listed(folderWith(filesOf(files)), operands.split(" "))).toEqual(
    names.split(" ").map((name) => `${name}: ok`),
  );
});

test("a file is listed once however it is linked, and a dangling link fails", async () => {
  const folder = folderWith(filesOf(["s.json", "d/real/m.json", "outside/n.json"]));
  for (const [name, target] of Object.entries({
    "d/a.json": "real/m.json",
    "d/alias": "real",
    "d/real/loop": "..",
    "d/out": "../outside",
    "outside/back": "../d",
    "d/x.json": "gone.json",
  }))
    symlinkSync(target, join(folder, name));
  linkSync(join(folder, "d/real/m.json"), join(folder, "d/real/z.json"));
  expect(await listed(folder, ["d"])).toEqual([
    "d/out/n.json: ok",
    "d/real/m.json: ok",
    "d/x.json: failed",
    "- it is a link to gone.json, which leads nowhere",
  ]);
});

test("a repository's files are those that Git lists, under random ignore files", () => {
  const folders = ["", "a/", "a/b/", "a/b/a/", "b/", "B [1]/", "a/B [1]/"];
  const files = filesOf(folders.flatMap((each) => [`${each}x.json`, `${each}.y.json`]));
  const rule = fc
    .tuple(
      fc.constantFrom("", "", "!"),
      fc.constantFrom("", "/", "**/", "a/", "*/"),
      fc.constantFrom("a", "b", "b/", "*", "x.json", "*.json", "b/**", "B*/", ".*"),
    )
    .map((parts) => parts.join(""));
  const places = [".gitignore", "a/.gitignore", "a/b/.gitignore", ".git/info/exclude"];
  fc.assert(
    fc.property(fc.tuple(...places.map(() => fc.array(rule, { maxLength: 3 }))), (lists) => {
      const ignoreFiles = places.map((place, index) => [place, lists[index].join("\r\n")]);
      const cwd = folderWith({ ...files, ...Object.fromEntries(ignoreFiles) });
      const git = (args) =>
        execFileSync("git", args.split(" "), {
          cwd,
          env: { PATH: process.env.PATH, GIT_CONFIG_NOSYSTEM: "1" },
          stdio: "pipe",
        });
      git("init");
      const kept = String(git("ls-files -z --others --exclude-standard")).split("\0");
      expect(found(cwd)).toEqual(kept.filter((name) => name.endsWith(".json")).sort());
    }),
    { seed: 19, numRuns: fuzzRuns(15, 60) },
  );
});

test("a folder that is named is walked though ignored, under the rules from above", () => {
  const folder = folderWith({
    ...filesOf(["out/a.json", "out/b.tmp.json", "env/lib/c.json"]),
    ".git/HEAD": "",
    ".gitignore": "out/\n*.tmp.json",
    "env/pyvenv.cfg": "",
  });
  expect([found(folder), found(folder, "out")]).toEqual([[], ["out/a.json"]]);
});
