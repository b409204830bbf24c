import { type Document, DocumentError } from "./document.js";
import { onDemand } from "./on-demand.js";

const toml = onDemand<typeof import("smol-toml")>("smol-toml");

const DATE_OR_TIME =
  /\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d[\d:.]*(?:Z|[+-]\d\d:\d\d)?)?|\d\d:\d\d[\d:.]*/gi;
const DAY = 86_400_000;

/**
 * The parser's dates lose microseconds, and turn 30 February into March. To get them as written,
 * the text is parsed again with the nth date in it replaced by the nth day of 1970 and on.
 */
function parseKeepingDates(text: string): unknown {
  const parse = (source: string): unknown => toml().parse(source, { integersAsBigInt: "asNeeded" });
  const written: string[] = [];
  const numbered = text.replace(DATE_OR_TIME, (date) =>
    new Date(written.push(date) * DAY).toISOString().slice(0, 10),
  );
  const restore = (value: unknown, twin: unknown): unknown => {
    if (twin instanceof Date)
      return written[Math.round(twin.getTime() / DAY) - 1]?.replace(" ", "T").toUpperCase();
    if (typeof value !== "object" || value === null) return value;
    const twins = Object.values(twin as object);
    const entries = Object.entries(value).map(([name, part], index) => [
      name,
      restore(part, twins[index]),
    ]);
    return Array.isArray(value) ? entries.map(([, item]) => item) : Object.fromEntries(entries);
  };
  const value = parse(text);
  return restore(value, written.length > 0 ? parse(numbered) : value);
}

export function parseToml(text: string): Document {
  const { TomlError } = toml();
  try {
    const value = parseKeepingDates(text);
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
