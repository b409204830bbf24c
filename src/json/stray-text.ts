// Explains the syntax errors in copied text: Markdown code fences, and characters that look like spaces.

/** A character that looks like a space or is invisible, but is not white space in JSON, YAML or TOML. */
export const LOOKALIKE_SPACE = /[\xa0\u2000-\u200b\u202f\u205f\u2060\u3000]/;

export function explainLookalike(character: string): string {
  const code = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
  if (/[\u200b\u2060]/.test(character)) return `an invisible character (${code}); remove it`;
  const kind = /[\xa0\u2007\u202f]/.test(character) ? "no-break" : "typographic";
  return `a ${kind} space (${code}); replace it with an ordinary space`;
}

/**
 * Where the Markdown code fence is that explains an error at `offset`: on that line, around the
 * end of the text, or after the prose that starts it. Any other may be inside a string of several lines.
 */
function fenceAt(text: string, offset: number): number | undefined {
  const lineStart = text.slice(0, offset).lastIndexOf("\n") + 1;
  const indent = /^[ \t]*(?=```|~~~)/.exec(text.slice(lineStart))?.[0];
  if (indent !== undefined) return lineStart + indent.length;
  const endsInFence = /[\r\n](?:```|~~~)$/.test(text.trimEnd().slice(-4));
  const startsWithProse = text.search(/\S/) === offset;
  const first = endsInFence || startsWithProse ? text.search(/^(?:```|~~~)/m) : -1;
  return first < 0 ? undefined : first;
}

/** The cause of an error at `offset` and its place, if it is a code fence or a lookalike character. */
export function strayTextAt(text: string, offset: number): [string, number] | undefined {
  const fence = fenceAt(text, offset);
  if (fence !== undefined) {
    const mark = text.slice(fence, fence + 3);
    // The data may be on the fence's own line.
    const cure = /^[^\r\n]*[[{]/.test(text.slice(fence))
      ? `${mark} marks, and any text outside the data`
      : `${mark} lines, and any text outside them`;
    return [`a Markdown code fence; remove the ${cure}`, fence];
  }
  const character = text.charAt(offset);
  return LOOKALIKE_SPACE.test(character) ? [explainLookalike(character), offset] : undefined;
}
