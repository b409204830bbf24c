/** A place in a text. Both numbers start at 1; the column counts UTF-16 code units, as editors do. */
export interface Position {
  line: number;
  column: number;
}

/** The offset after a leading byte-order mark, which RFC 8259 lets a reader skip, and no editor shows. */
export function startOfText(text: string): number {
  return text.charCodeAt(0) === 0xfeff ? 1 : 0;
}

/** Builds a function from offsets in `text` to positions. LF, CRLF and CR each end a line. */
export function positionFinder(text: string): (offset: number) => Position {
  const starts = [startOfText(text)];
  const lineEnd = /\r\n?|\n/g;
  return (offset) => {
    // Lines are counted only as far as they are asked for.
    while ((starts.at(-1) as number) <= offset)
      starts.push(lineEnd.test(text) ? lineEnd.lastIndex : Infinity);
    let low = 0;
    let high = starts.length;
    while (high - low > 1) {
      const middle = (low + high) >>> 1;
      if ((starts[middle] as number) <= offset) low = middle;
      else high = middle;
    }
    return { line: low + 1, column: offset - (starts[low] as number) + 1 };
  };
}
