// Explains the syntax errors in copied text: Markdown code fences, and characters that look like spaces.
import { DocumentError } from "./document.js";

/** A character that looks like a space or is invisible, but is not white space in JSON, YAML or TOML. */
export const LOOKALIKE_SPACE = /[\xa0\u2000-\u200b\u202f\u205f\u2060\u3000]/;

export function explainLookalike(character: string): string {
  const code = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  if (/[\u200b\u2060]/.test(character)) return `an invisible character (${code}); remove it`;
  const kind = /[\xa0\u2007\u202f]/.test(character) ? "no-break" : "typographic";
  return `a ${kind} space (${code}); replace it with an ordinary space`;
}

/**
 * Where the Markdown code fence is that explains an error at `offset`: on that line, or around the
 * end of the text. Any other may be inside a string of several lines.
 */
function fenceAt(text: string, offset: number): number | undefined {
  const lineStart = text.slice(0, offset).lastIndexOf("\n") + 1;
  const indent = /^[ \t]*(?=```|~~~)/.exec(text.slice(lineStart))?.[0];
  if (indent !== undefined) return lineStart + indent.length;
  return /[\r\n](?:```|~~~)$/.test(text.trimEnd().slice(-4))
    ? text.search(/^(?:```|~~~)/m)
    : undefined;
}

/** The same error, or one that names its cause if that is a code fence or a lookalike character. */
export function withStrayTextExplained(error: unknown): unknown {
  if (!(error instanceof DocumentError) || error.source === undefined) return error;
  const { text, offset, firstLine } = error.source;
  const fence = fenceAt(text, offset);
  if (fence !== undefined) {
    const mark = text.slice(fence, fence + 3);
    const reason = `a Markdown code fence; remove the ${mark} lines, and any text outside them`;
    return new DocumentError(reason, text, fence, firstLine);
  }
  const character = text.charAt(offset);
  return LOOKALIKE_SPACE.test(character)
    ? new DocumentError(explainLookalike(character), text, offset, firstLine)
    : error;
}
