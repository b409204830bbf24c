import { laxRegExp } from "../patterns/lax.js";

/**
 * ECMA-262 with or without the `u` flag, except that a letter may not be escaped for nothing:
 * `\Z` and `\A` mean something else in other languages.
 */
export function isRegex(text: string): boolean | string {
  // Property escapes are slow to build, so each distinct one is tried once, on its own.
  const escapes = new Set<string>();
  const plain = text.replace(
    /\\(?:[pP]\{[\w=]{1,80}\}|(?![bckux])([A-Za-z])|.)/gs,
    (sequence, letter) => {
      if (letter || sequence.length > 2) escapes.add(sequence);
      return sequence.length > 2 ? "\\d" : sequence;
    },
  );
  try {
    for (const sequence of escapes) new RegExp(sequence, "u");
    return Boolean(laxRegExp(plain));
  } catch (error) {
    const { message } = error as SyntaxError;
    return message.slice(message.lastIndexOf(": ") + 2).toLowerCase();
  }
}
