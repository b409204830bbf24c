import { visible } from "../../errors/display.js";
import { maskCredentials } from "../../errors/locations.js";
import type { Excerpt, Problem } from "../problem.js";
import { sanitize } from "../sanitize.js";
import type { Printer } from "../streams.js";
import { plural, type Report, TRUNCATED } from "./report.js";

/** How much of a long line is shown before, and of, the value. */
const BEFORE = 40;
const SHOWN = 100;
/** How far from the value a URL that is partly shown can reach. */
const AROUND = 1200;

/** Characters that look like a space or are invisible, except joiners and wide spaces, which are usual. */
const HIDDEN = /[\xa0\u200b\u202f\u2060\ufeff]/g;

const CODES = { bold: 1, dim: 2, red: 31, green: 32 };
type Paint = (colour: keyof typeof CODES, text: string) => string;

function painter(output: Printer): Paint {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  const coloured =
    !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : output.isTerminal && TERM !== "dumb");
  return (colour, text) => (coloured ? `\x1b[${CODES[colour]}m${text}\x1b[0m` : text);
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

function problemLines({ file, message, pointer, excerpt }: Problem, paint: Paint): string[] {
  // A name that starts with "::" would be a workflow command.
  const name = sanitize(file).replace(/^(?=\s*::)/, "./");
  const place = paint("bold", excerpt ? `${name}:${excerpt.line}:${excerpt.column}:` : `${name}:`);
  const head = `${place} ${sanitize(message)}${pointer ? paint("dim", ` (at ${sanitize(pointer)})`) : ""}`;
  return [head, ...(excerpt ? excerptLines(excerpt, paint) : []), ""];
}

/** @param noun What the closing count counts. */
export function prettyReport(output: Printer, quiet: boolean, noun: "document" | "schema"): Report {
  const paint = painter(output);
  let documents = 0;
  let failures = 0;
  let problems = 0;
  return {
    add(outcome) {
      const { role, scope, valid, counts, name } = outcome;
      if (scope !== "part" && (role === "instance" || noun === "schema" || !valid)) {
        documents += counts?.documents ?? 1;
        failures += counts?.failed ?? +!valid;
      }
      problems += outcome.problems.length;
      if (quiet) {
        if (!valid && scope !== "part") output.line(`${paint("red", "✗")} ${sanitize(name)}`);
        return;
      }
      for (const problem of outcome.problems) output.line(problemLines(problem, paint).join("\n"));
      if (outcome.validation?.truncated) output.line(`${TRUNCATED}\n`);
    },
    end() {
      if (failures === 0) output.line(paint("green", `✓ ${plural(documents, noun)} valid`));
      else
        output.line(
          paint(
            "red",
            `✗ ${plural(problems, "problem")} in ${failures} of ${plural(documents, noun)}`,
          ),
        );
    },
  };
}
