// The shape of the source: which way imports point, and that nothing is exported for no one.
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

/** The folders outside the core, and those of them that each may use. */
const OUTER = { cli: ["node", "tools"], tools: [], node: [], integrations: [] };

test("the core imports nothing from outside it, and no node: module", () => {
  const wrong = [...sources].flatMap(([module, text]) => {
    const [folder] = module.split("/");
    const isAllowed = (target) => {
      const [other] = target.split("/");
      if (target.startsWith("node:")) return folder in OUTER && folder !== "integrations";
      return !(other in OUTER) || other === folder || OUTER[folder]?.includes(other);
    };
    const targets = importsOf(module, text).filter((target) => !isAllowed(target));
    return targets.map((target) => `${module} imports ${target}`);
  });
  expect(sources.size).toBeGreaterThan(100);
  expect(wrong).toEqual([]);
});

test("no module leads back to itself at run time", () => {
  const graph = new Map(
    [...modulesIn("dist", ".js")].map(([module, text]) => [module, importsOf(module, text)]),
  );
  const reached = (start) => {
    const found = new Set(graph.get(start));
    for (const module of found) for (const next of graph.get(module) ?? []) found.add(next);
    return found;
  };
  expect(reached("index")).toContain("json/kinds");
  expect([...graph.keys()].filter((module) => reached(module).has(module))).toEqual([]);
});

test("every exported name is used by another module, or is public", () => {
  const declarations =
    /^export (?:abstract |async |const )*(?:class|const|enum|function\*?) (\w+)/gm;
  const isEntry = (module) => /^(?:runtime|integrations\/(?:fastify|openapi))$/.test(module);
  const unused = [...sources].flatMap(([module, text]) => {
    const others = [...sources].flatMap(([other, code]) => (other === module ? [] : code)).join();
    return [...(isEntry(module) ? [] : text.matchAll(declarations))]
      .filter(([, name]) => !new RegExp(`\\b${name}\\b`).test(others))
      .map(([, name]) => `${module}: ${name}`);
  });
  expect(unused).toEqual([]);
});
