// ECMA-262 as real schemas write it: meant for the `u` flag, but with punctuation that the flag refuses.

/** Without the `u` flag, these stand for something else: a property, a code point, half of a pair. */
const NEEDS_UNICODE = /\\(?:[pP]|u\{)|[\ud800-\udfff]/;

/** With the `u` flag wherever the pattern can be spelled for it. */
export function laxRegExp(source: string, flags = ""): RegExp {
  try {
    return new RegExp(source, `${flags}u`);
  } catch {
    // Real schemas write `\-`, `[\w-.]` and `{{`, which only the grammar without the flag takes.
  }
  try {
    return new RegExp(respellForUnicode(source), `${flags}u`);
  } catch (error) {
    if (NEEDS_UNICODE.test(source.replaceAll("\\\\", ""))) throw error;
    return new RegExp(source, flags);
  }
}

// Without the `u` flag, ECMA-262 (annex B.1.2) lets a pattern be lax about punctuation.

/** An escape, a class, a count, or a bracket that is part of none of those. */
const TOKEN = /\\[pPu]\{[\w=]*\}|\\.|(\[\^?)((?:\\.|[^\\\]])*)(\]?)|\{\d+(?:,\d*)?\}|[{}\]]/gsu;
/** One character of a class, or a range of them. */
const CLASS_ATOM = String.raw`\\[pPu]\{[\w=]*\}|\\u\w{4}|\\x\w\w|\\c[A-Za-z]|\\.|.`;
const CLASS_PART = new RegExp(`(${CLASS_ATOM})(?:-(${CLASS_ATOM}))?`, "gsu");
const SET = /^\\[dpsw]/i;

/** Punctuation as the `u` flag wants it, where it stands for itself. */
function respell(token: string): string {
  if (/^[-{}\]]$/.test(token)) return `\\${token}`;
  const isNeedless = /^\\[^\dA-Za-z^$\\.*+?()[\]{}|/]/.test(token);
  return isNeedless ? `\\u{${token.codePointAt(1)?.toString(16)}}` : token;
}

function respellClassPart(_part: string, first: string, last: string | undefined): string {
  if (last === undefined) return respell(first);
  // A set cannot end a range, so the hyphen in `[\w-.]` is just a hyphen.
  return respell(first) + (SET.test(first) || SET.test(last) ? "\\-" : "-") + respell(last);
}

/** The same pattern, with its needless escapes, lone braces and stray hyphens spelled strictly. */
export function respellForUnicode(source: string): string {
  return source.replace(TOKEN, (token, open: string | undefined, inside: string, close: string) =>
    open === undefined
      ? respell(token)
      : open + inside.replace(CLASS_PART, respellClassPart) + close,
  );
}
