import { isObject } from "../json/members.js";
import { type Document, DocumentError } from "./document.js";
import { onDemand } from "./on-demand.js";

const toml = onDemand<typeof import("smol-toml")>("smol-toml");

function withDatesAsText(value: unknown): unknown {
  if (value instanceof Date) return value.toISOString().replace(".000", "");
  if (Array.isArray(value)) return value.map(withDatesAsText);
  if (!isObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([name, part]) => [name, withDatesAsText(part)]),
  );
}

export function parseToml(text: string): Document {
  const { parse, TomlError } = toml();
  try {
    const value = withDatesAsText(parse(text, { integersAsBigInt: "asNeeded" }));
    return { value, text, firstLine: 1, locate: () => undefined };
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const reason = error.message.replace(/^Invalid TOML document: |\n.*/gs, "");
    const before = text
      .split("\n", error.line - 1)
      .reduce((length, line) => length + line.length + 1, 0);
    throw new DocumentError(`invalid TOML: ${reason}`, text, before + error.column - 1);
  }
}
