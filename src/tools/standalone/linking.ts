// Puts the definitions of one generated module into several files: each root's own, and one that they share.

import { type JsCode, join, js, type Module } from "../../engines/generated/module.js";
import { reachable } from "../../program/graph.js";

/** A word in a string may be taken for a name too. That only adds an import, or a definition, that is not used. */
const NAMES = /[\w$]+/g;

function namesIn(code: string): JsCode[] {
  return [...new Set(code.match(NAMES))] as JsCode[];
}

/**
 * @param exports The source at the end of each root's file.
 * @param sharedPaths The specifier by which each of those imports the shared file.
 * @returns The code of each root's file, and of the shared one if anything is in it.
 */
export function link(
  module: Module,
  exports: readonly JsCode[],
  sharedPaths: readonly string[],
): { roots: string[]; shared: string | undefined } {
  const { definitions, imports } = module;
  const uses = new Map([...definitions].map(([name, code]) => [name, namesIn(code)]));
  const reached = exports.map(
    (code) => new Set(reachable(namesIn(code), (name) => uses.get(name) ?? [])),
  );
  const isShared = (name: JsCode): boolean => reached.filter((names) => names.has(name)).length > 1;
  const shared = new Set([...definitions.keys()].filter(isShared));

  function file(names: readonly JsCode[], end: JsCode, sharedPath?: string): string {
    const body = join([...names.map((name) => definitions.get(name) as JsCode), end], js`\n`);
    const mentioned = namesIn(body).sort();
    const from = (path: string, has: ReadonlySet<JsCode>): string => {
      const used = mentioned.filter((name) => has.has(name));
      return used.length > 0 ? `import {${used}} from ${module.literal(path)};\n` : "";
    };
    return `${from("jsonvet/runtime", imports)}${sharedPath ? from(sharedPath, shared) : ""}${body}\n`;
  }
  return {
    roots: exports.map((code, index) => {
      const own = [...definitions.keys()].filter(
        (name) => reached[index]?.has(name) && !shared.has(name),
      );
      return file(own, code, sharedPaths[index]);
    }),
    shared:
      shared.size > 0 ? file([...shared], js`export {${join([...shared], js`,`)}};`) : undefined,
  };
}
