import type { Key } from "../json/pointer.js";
import type { Document } from "../node/document.js";
import { onDemand } from "../node/on-demand.js";

const jsonc = onDemand<typeof import("jsonc-parser")>("jsonc-parser");

/** The way to each name that an object has more than once. YAML and TOML refuse those when they are read. */
export function repeatedNames({ text }: Document): Key[][] {
  if (!/^\s*(?:\{\s*["/]|\/[/*])/.test(text)) return [];
  const repeated: Key[][] = [];
  const open: Map<string, number>[] = [];
  jsonc().visit(text, {
    onObjectBegin: () => void open.push(new Map()),
    onObjectEnd: () => void open.pop(),
    onObjectProperty(name, _offset, _length, _line, _column, path) {
      const counts = open.at(-1);
      if (counts?.get(name) === 1) repeated.push([...path(), name]);
      counts?.set(name, (counts.get(name) ?? 0) + 1);
    },
  });
  return repeated;
}
