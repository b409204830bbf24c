import { closeSync, fstatSync, openSync, type Stats, statSync } from "node:fs";
import { join } from "node:path";
import { checkLength } from "../node/decode.js";
import { DocumentError } from "../node/document.js";
import { readBytes, unreadable } from "../node/files.js";
import { onDemand } from "../node/on-demand.js";
import { EXTENSIONS } from "../node/parse.js";
import { chunksOf } from "./streams.js";

const glob = onDemand<typeof import("tinyglobby")>("tinyglobby");

export function stat(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

/** The files that an operand stands for: itself, those in a folder, or those that a glob matches. */
export function expand(operand: string): string[] {
  const found = stat(operand);
  const isFolder = found?.isDirectory() ?? false;
  if (!isFolder && (found !== undefined || /^https?:/.test(operand) || !/[*?[{]/.test(operand)))
    return [operand];
  const ignore = [
    "**/.git/**",
    ...(operand.includes("node_modules") && !isFolder ? [] : ["**/node_modules/**"]),
  ];
  const extensions = [...EXTENSIONS.keys()];
  const files = isFolder
    ? glob()
        .globSync(`**/*.{${extensions}}`, {
          cwd: operand,
          dot: true,
          ignore,
          caseSensitiveMatch: false,
        })
        .map((file) => join(operand, file))
    : glob().globSync(operand, {
        dot: true,
        ignore,
        expandDirectories: false,
        absolute: /^(?:\/|\w:)/.test(operand),
      });
  if (files.length > 0) return files.sort();
  throw new DocumentError(
    isFolder
      ? `the folder holds no file that ends in .${extensions.join(", .")}`
      : "no file matches this pattern",
  );
}

/** A file's bytes, piece by piece; `-` is standard input. */
export function* readChunks(name: string): Generator<Buffer> {
  let descriptor = 0;
  try {
    if (name !== "-") descriptor = openSync(name, "r");
    yield* chunksOf(descriptor);
  } catch (error) {
    throw unreadable(error);
  } finally {
    if (descriptor !== 0) closeSync(descriptor);
  }
}

export function readInput(name: string): Buffer {
  if (name !== "-") return readBytes(name);
  checkLength(fstatSync(0).size);
  const chunks: Buffer[] = [];
  let length = 0;
  for (const chunk of readChunks(name)) {
    length += chunk.length;
    checkLength(length);
    chunks.push(Buffer.from(chunk));
  }
  return Buffer.concat(chunks);
}
