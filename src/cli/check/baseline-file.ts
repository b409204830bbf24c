// The file of a baseline. For each file that it covers, it counts the problems of each kind:
// `{ "version": 1, "files": { "deploy/app.yaml": { "type at '/ports/*'": 2 } } }`.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { messageOf } from "../../errors/schema-error.js";
import { valueAt } from "../../json/pointer.js";
import { readFile } from "../../node/files.js";
import type { ParsedDocument } from "../../parsers/document.js";
import { UsageError } from "../usage-error.js";
import { readSettings } from "./settings-file.js";

const VERSION = 1;

const SCHEMA = {
  type: "object",
  required: ["version", "files"],
  properties: {
    version: { const: VERSION },
    files: {
      type: "object",
      additionalProperties: {
        type: "object",
        additionalProperties: { type: "integer", minimum: 1 },
      },
    },
  },
  additionalProperties: false,
} as const;

/** How many problems a file has of each kind. */
export type ProblemCounts = Map<string, number>;

/** The counts for each file, by its path from the baseline's folder. */
export function readBaseline(path: string): Map<string, ProblemCounts> {
  const read = (): ParsedDocument => {
    const document = readFile(path, "json");
    const version = valueAt(document.value, ["version"]);
    if (typeof version !== "number" || version <= VERSION) return document;
    throw new UsageError(
      `${path}: this baseline has version ${version}, and this jsonvet reads version ${VERSION}; update jsonvet`,
    );
  };
  const advice =
    "this is no baseline, or a damaged one; restore it, or name a new file for --update-baseline to write";
  // Its schema has just accepted it.
  const { files } = readSettings(path, read, SCHEMA, advice).value as {
    files: Record<string, Record<string, number>>;
  };
  return new Map(
    Object.entries(files).map(([file, counts]) => [file, new Map(Object.entries(counts))]),
  );
}

/** By code units, so that every machine writes the same text. */
function sorted<Value>(entries: Iterable<[string, Value]>): Record<string, Value> {
  return Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));
}

export function writeBaseline(path: string, all: ReadonlyMap<string, ProblemCounts>): void {
  const failing = [...all].filter(([, counts]) => counts.size > 0);
  const files = sorted(failing.map(([file, counts]) => [file, sorted(counts)]));
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, `${JSON.stringify({ version: VERSION, files }, undefined, 2)}\n`);
  } catch (error) {
    throw new Error(`cannot write the baseline ${path}: ${messageOf(error)}`);
  }
}
