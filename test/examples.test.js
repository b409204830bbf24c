import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { expect, test } from "vitest";
import { folderWith, jv, node, ROOT } from "./support/files.js";

// The servers are started by the tests of the integrations and of the consumers, and the form by the browser's.
const programs = readdirSync(join(ROOT, "examples")).filter(
  (name) => name.endsWith(".js") && !name.includes("server"),
);

test.each(programs)("examples/%s holds to its assertions", async (name) => {
  expect(await node([join("examples", name)])).toEqual({ code: 0, stdout: "", stderr: "" });
});

const pages = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"))
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];
const blocks = (pattern) =>
  pages.flatMap((page) =>
    [...readFileSync(join(ROOT, page), "utf8").matchAll(pattern)].map(([, input, output]) => [
      page,
      input,
      output,
    ]),
  );

test.each(blocks(/```[jt]s\n((?:(?!```).)*)```\n\n```text\n(.*?)```/gs))(
  "a program in %s prints what the page shows",
  async (_, code, stdout) => {
    const program = transformSync(code, { loader: "ts" }).code;
    expect(await node(["main.mjs"], { cwd: folderWith({ "main.mjs": program }) })).toEqual({
      code: 0,
      stdout,
      stderr: "",
    });
  },
);

test.each(blocks(/```console\n\$ jv (.*?)\n(.*?)```/gs))(
  "a command in %s prints what the page shows",
  async (_, args, stdout) => {
    expect((await jv(join(ROOT, "examples/data"), args)).stdout).toBe(stdout);
  },
);

test("each link between pages leads to a file, and to a heading in it", () => {
  const anchorsOf = (path) =>
    [...readFileSync(path, "utf8").matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
  const links = blocks(/\]\((?!https?:)([^)#\s]*)(?:#([^)]*))?\)/g);
  const broken = links.filter(([page, file, anchor]) => {
    const path = file ? join(ROOT, page, "..", file) : join(ROOT, page);
    return !existsSync(path) || (anchor && !anchorsOf(path).includes(anchor));
  });
  expect(links.length).toBeGreaterThan(100);
  expect(broken).toEqual([]);
});
