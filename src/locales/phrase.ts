// A phrase is text in which `{0}` and `{1}` stand for values, and `a|b` are the singular and plural.

export type Phrase = (first?: string | number, second?: string | number) => string;

/** Splits a phrase once, so that a message is only a concatenation. */
function prepare(text: string): Phrase {
  if (text.includes("|")) {
    const [one, many] = text.split("|").map(prepare) as [Phrase, Phrase];
    return (count) => (count === 1 ? one : many)(count);
  }
  const [start = "", index, middle, , end] = text.split(/\{(\d)\}/);
  if (index === undefined) return () => text;
  if (end === undefined) return (value) => start + value + middle;
  return index === "0"
    ? (a, b) => start + a + middle + b + end
    : (a, b) => start + b + middle + a + end;
}

export function prepared<Name extends string>(texts: Record<Name, string>): Record<Name, Phrase> {
  const entries = Object.entries<string>(texts).map(([name, text]) => [name, prepare(text)]);
  return Object.fromEntries(entries);
}
