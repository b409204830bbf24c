// Problems as text for a person: the place, the message, and the line of the file underlined.
import { checked } from "../errors/arguments.js";
import { visible } from "../errors/display.js";
import type { Failure } from "../errors/issue.js";
import { maskCredentials } from "../errors/locations.js";
import type { Position } from "../json/position.js";
import { type Excerpt, excerptOf, type Problem } from "./problem.js";
import { sanitize } from "./sanitize.js";

/** How much of a long line is shown before, and of, the value. */
const BEFORE = 40;
const SHOWN = 100;
/** How far from the value a URL that is partly shown can reach. */
const AROUND = 1200;

/** Characters that look like a space or are invisible, except joiners and wide spaces, which are usual. */
const HIDDEN = /[\xa0\u200b\u202f\u2060\ufeff]/g;

const CODES = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33 };
type Paint = (colour: keyof typeof CODES, text: string) => string;

export function painter(isColoured: boolean): Paint {
  return (colour, text) => (isColoured ? `\x1b[${CODES[colour]}m${text}\x1b[0m` : text);
}

/** The columns that a text takes: none for a combining mark, two for East Asian letters and emoji. */
function width(text: string): number {
  const wide =
    /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\uff01-\uff60\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/gu;
  return [...text.replace(/[\p{Mn}\p{Me}\p{Cf}]/gu, "").replace(wide, "..")].length;
}

function excerptLines(excerpt: Excerpt, paint: Paint): string[] {
  const { line, column } = excerpt;
  // Credentials are masked before the line is cut, since part of a URL would not be recognised.
  const offset = Math.max(0, excerpt.start - AROUND);
  const text = maskCredentials(excerpt.text.slice(offset, excerpt.start + AROUND));
  const [start, end] = [excerpt.start - offset, excerpt.end - offset];
  const show = (part: string): string =>
    sanitize(part.replaceAll("\t", "  ").replace(HIDDEN, visible)).replace(/\p{Cs}/gu, "");
  const from = start - Math.min(column - 1, BEFORE);
  const before = (column - 1 > BEFORE ? "…" : "") + show(text.slice(from, start));
  const rest = text.slice(start, from + SHOWN + 1).replace(/[\r\n].*/s, "");
  const cut = start + rest.length > from + SHOWN;
  const carets = "^".repeat(Math.max(1, width(show(rest.slice(0, end - start)).trimEnd())));
  const gutter = " ".repeat(String(line).length);
  return [
    `${paint("dim", `  ${line} |`)} ${before}${show(rest)}${cut ? "…" : ""}`,
    `${paint("dim", `  ${gutter} |`)} ${" ".repeat(width(before))}${paint("red", carets)}`,
  ];
}

/** @param at The position, for a problem that has one but has no excerpt. */
export function formatProblem(
  { file, message, pointer, excerpt }: Problem,
  paint: Paint,
  at: Partial<Position> | undefined = excerpt,
): string {
  // A name that starts with "::" would be a workflow command.
  const name = sanitize(file).replace(/^(?=\s*::)/, "./");
  const place = [name, at?.line, at?.column].filter(Boolean).join(":");
  const head = [place && paint("bold", `${place}:`), sanitize(message)].filter(Boolean).join(" ");
  const tail = pointer ? paint("dim", ` (at ${sanitize(pointer)})`) : "";
  return [head + tail, ...(excerpt ? excerptLines(excerpt, paint) : [])].join("\n");
}

/** The options of `formatIssues`. */
export interface FormatOptions {
  /** Use a terminal's colours. Default `false`. */
  color?: boolean | undefined;
}

/**
 * Issues, or warnings, as `jv -o pretty` prints them. Those that `validateFile` or `validateLines` gave
 * come with their line of the file; any others, or copies, with as much of a place as they have.
 */
export function formatIssues(
  issues: readonly (Failure &
    Partial<Position> & { keyword: string; params: unknown; file?: string })[],
  options: FormatOptions = {},
): string {
  if (!Array.isArray(issues)) throw new TypeError("formatIssues takes the issues of a result");
  const paint = painter(checked(options, { color: "boolean?" }, "formatIssues").color ?? false);
  const texts = issues.map((issue) => {
    const { file = "", message, instanceLocation: pointer } = issue;
    return formatProblem({ file, message, pointer, excerpt: excerptOf(issue) }, paint, issue);
  });
  return texts.join("\n\n");
}
