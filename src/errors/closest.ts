/** Longer names are not worth the quadratic comparison. */
const LONGEST = 64;

/** The candidate that `text` is most likely a misspelling of, if any is near enough. */
export function closest(text: string, candidates: readonly unknown[]): string | undefined {
  if (text.length > LONGEST) return undefined;
  const wanted = text.toLowerCase();
  let allowed = text.length < 3 ? 0 : text.length < 6 ? 1 : 2;
  let best: string | undefined;
  for (const candidate of candidates) {
    if (typeof candidate !== "string" || Math.abs(candidate.length - text.length) > allowed)
      continue;
    const edits =
      candidate === text ? allowed + 1 : distance(wanted, candidate.toLowerCase(), 0, 0, allowed);
    if (edits > allowed) continue;
    best = candidate;
    allowed = edits - 1;
  }
  return best;
}

/** Insertions, deletions, substitutions and swaps from `a[i…]` to `b[j…]`; exact up to `allowed`. */
function distance(a: string, b: string, i: number, j: number, allowed: number): number {
  while (i < a.length && j < b.length && a.charCodeAt(i) === b.charCodeAt(j)) {
    i++;
    j++;
  }
  if (i >= a.length || j >= b.length) return Math.abs(a.length - i - (b.length - j));
  if (allowed === 0) return 1;
  const swapped = a[i] === b[j + 1] && a[i + 1] === b[j];
  return (
    1 +
    Math.min(
      distance(a, b, i + 1, j + 1, allowed - 1),
      distance(a, b, i + 1, j, allowed - 1),
      distance(a, b, i, j + 1, allowed - 1),
      swapped ? distance(a, b, i + 2, j + 2, allowed - 1) : allowed,
    )
  );
}
