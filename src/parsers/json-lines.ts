// JSON Lines, read piece by piece so that memory does not grow with the file.
import { isUtf8 } from "node:buffer";
import { checkLength, detectEncoding, utf16Decoder } from "./decode.js";

const LINE_FEED = 10;

type Convert = (bytes?: Buffer) => Buffer;

/** The same bytes as UTF-8, without a byte-order mark. */
function* asUtf8(chunks: Iterable<Buffer>): Generator<Buffer> {
  let convert: Convert | undefined;
  let head = Buffer.alloc(0);
  function* start(): Generator<Buffer, Convert> {
    const [encoding, mark] = detectEncoding(head);
    const next = encoding === "utf-8" ? undefined : utf16Decoder(encoding);
    const chosen: Convert = (bytes) =>
      next ? Buffer.from(next(bytes)) : (bytes ?? Buffer.alloc(0));
    yield chosen(head.subarray(mark));
    return chosen;
  }
  for (const chunk of chunks) {
    if (convert !== undefined) {
      yield convert(chunk);
      continue;
    }
    head = Buffer.concat([head, chunk]);
    if (head.length >= 4) convert = yield* start();
  }
  convert ??= yield* start();
  yield convert();
}

/** Runs of whole lines, as UTF-8. */
export function* blocksOfLines(chunks: Iterable<Buffer>): Generator<Buffer> {
  let unfinished: Buffer[] = [];
  let length = 0;
  for (const chunk of asUtf8(chunks)) {
    const end = chunk.lastIndexOf(LINE_FEED) + 1;
    if (end > 0) {
      yield Buffer.concat([...unfinished, chunk.subarray(0, end)]);
      [unfinished, length] = [[], 0];
    }
    unfinished.push(Buffer.from(chunk.subarray(end)));
    length += chunk.length - end;
    checkLength(length, "one of its lines");
  }
  yield Buffer.concat(unfinished);
}

/** The lines of a block, and its text if all is UTF-8. A line that is not stays bytes. */
export function linesOf(block: Buffer): { lines: (string | Buffer)[]; text?: string } {
  if (isUtf8(block)) {
    const text = block.toString("utf8");
    const lines = text.split(text.includes("\n") ? "\n" : "\r");
    if (lines.at(-1) === "") lines.pop();
    return { lines, text };
  }
  const lines: (string | Buffer)[] = [];
  for (let start = 0; start < block.length; ) {
    const feed = block.indexOf(LINE_FEED, start);
    const line = block.subarray(start, feed < 0 ? block.length : feed);
    start += line.length + 1;
    lines.push(isUtf8(line) ? line.toString("utf8") : line);
  }
  return { lines };
}
