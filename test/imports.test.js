// The shape of the source: which way imports point, and that each noun has one meaning.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ROOT } from "./support/files.js";

/** Each module of a folder, without its extension, and its text. */
function modulesIn(folder, extension) {
  const names = readdirSync(join(ROOT, folder), { recursive: true }).filter(
    (name) => name.endsWith(extension) && !name.endsWith(".d.ts"),
  );
  return new Map(
    names.map((name) => [
      name.slice(0, -extension.length).replaceAll("\\", "/"),
      readFileSync(join(ROOT, folder, name), "utf8"),
    ]),
  );
}

function importsOf(module, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.map(({ fileName }) =>
      fileName.startsWith(".") ? posix.join(module, "..", fileName.slice(0, -3)) : fileName,
    );
}

const sources = modulesIn("src", ".ts");

/** Each may import those before it. `""` stands for the files in the root of `src/`. */
const ORDER = [
  "json",
  "errors",
  "locales",
  "patterns",
  "formats",
  "content",
  "program",
  "resources",
  "keywords",
  "dialects",
  "compilation",
  "plans",
  "engines",
  "report",
  "normalize",
  "standalone",
  "resolved",
  "inference",
  "",
];
/** The folders outside the core, and those of them that each may use. */
const OUTER = {
  cli: ["node", "parsers", "tools"],
  bundlers: ["node", "parsers", "tools"],
  tools: [],
  node: ["parsers"],
  parsers: [],
  integrations: [],
};

const folderOf = (module) => (module.includes("/") ? module.split("/")[0] : "");
const graph = new Map([...sources].map(([module, text]) => [module, importsOf(module, text)]));

function wrongImports(isAllowed) {
  expect(graph.get("compiler")).toContain("validator");
  return [...graph].flatMap(([module, targets]) =>
    targets
      .filter((target) => !isAllowed(module, target))
      .map((target) => `${module} imports ${target}`),
  );
}

test("each folder imports only from those before it, types included", () => {
  const isAllowed = (module, target) => {
    const [from, to] = [folderOf(module), folderOf(target)];
    if (target.startsWith("node:")) return from in OUTER && from !== "integrations";
    if (!sources.has(target) || from === to) return true;
    if (to in OUTER) return OUTER[from]?.includes(to);
    return ORDER.includes(to) && (from in OUTER || ORDER.indexOf(to) < ORDER.indexOf(from));
  };
  expect(wrongImports(isAllowed)).toEqual([]);
});

test("what reads a program imports nothing of what makes one", () => {
  const readers = ["program", "plans", "engines", "report", "normalize", "standalone"];
  const makers = ["resources", "keywords", "dialects", "compilation"];
  const isAllowed = (module, target) =>
    !(readers.includes(folderOf(module)) && makers.includes(folderOf(target)));
  expect(wrongImports(isAllowed)).toEqual([]);
});

test("in a report, choosing knows nothing of evaluating or wording, and evaluating nothing of wording", () => {
  const upwards = /^report\/(?:choose\S+ report\/(?:evaluate|word)|evaluate\S+ report\/word)/;
  expect(wrongImports((module, target) => !upwards.test(`${module} ${target}`))).toEqual([]);
});

test("no module leads back to itself, even through types", () => {
  const reached = (start) => {
    const found = new Set(graph.get(start));
    for (const module of found) for (const next of graph.get(module) ?? []) found.add(next);
    return found;
  };
  expect(reached("index")).toContain("json/kinds");
  expect([...graph.keys()].filter((module) => reached(module).has(module))).toEqual([]);
});

test("no exported noun has two meanings, apart from the names of Ajv's own API", () => {
  const declarations = /^export (?:abstract |const )?(?:class|enum|interface|type) (\w+)/gm;
  const isAjvApi = (module) =>
    /^integrations\/ajv\/(?:types\/\w+|code|errors|draft-04)$/.test(module);
  const nouns = [...sources].flatMap(([module, text]) =>
    isAjvApi(module) ? [] : [...text.matchAll(declarations)].map(([, name]) => name),
  );
  expect(nouns).toContain("Validator");
  expect(nouns.filter((name, index) => nouns.indexOf(name) < index)).toEqual([]);
});
