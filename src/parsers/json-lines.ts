// JSON Lines, read piece by piece so that memory does not grow with the file.
import { isUtf8 } from "node:buffer";
import { checkLength, detectEncoding, utf16Decoder } from "./decode.js";

const LINE_FEED = 10;

const NO_BYTES = Buffer.alloc(0);

/** Takes a file's chunks in turn, and none at its end. Each may be overwritten once it has been taken. */
type ChunkReader = (chunk?: Buffer) => Buffer;

/** Gives the same bytes as UTF-8, without a byte-order mark. */
function utf8Reader(): ChunkReader {
  let convert: ChunkReader | undefined;
  let head = NO_BYTES;
  return (chunk) => {
    if (convert !== undefined) return convert(chunk);
    head = Buffer.concat([head, chunk ?? NO_BYTES]);
    if (chunk !== undefined && head.length < 4) return NO_BYTES;
    const [encoding, mark] = detectEncoding(head);
    const next = encoding === "utf-8" ? undefined : utf16Decoder(encoding);
    convert = (bytes) => (next ? Buffer.from(next(bytes)) : (bytes ?? NO_BYTES));
    const start = convert(head.subarray(mark));
    return chunk === undefined ? Buffer.concat([start, convert()]) : start;
  };
}

/** Gives the lines that each chunk completes, as UTF-8. They are no bytes at all if it completes none. */
export function blockReader(): ChunkReader {
  const asUtf8 = utf8Reader();
  let unfinished: Buffer[] = [];
  let length = 0;
  return (given) => {
    const chunk = asUtf8(given);
    const end = given === undefined ? chunk.length : chunk.lastIndexOf(LINE_FEED) + 1;
    let block = NO_BYTES;
    if (end > 0 || given === undefined) {
      block = Buffer.concat([...unfinished, chunk.subarray(0, end)]);
      [unfinished, length] = [[], 0];
    }
    unfinished.push(Buffer.from(chunk.subarray(end)));
    length += chunk.length - end;
    checkLength(length, "one of its lines");
    return block;
  };
}

/** Runs of whole lines, as UTF-8. */
export function* blocksOfLines(chunks: Iterable<Buffer>): Generator<Buffer> {
  const read = blockReader();
  for (const chunk of chunks) {
    const block = read(chunk);
    if (block.length > 0) yield block;
  }
  yield read();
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
