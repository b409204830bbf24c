// JSON Lines, read piece by piece so that memory does not grow with the file.
import { isUtf8 } from "node:buffer";
import { sniff, utf16Decoder } from "./decode.js";

const LINE_FEED = 10;

/** The same bytes as UTF-8, without a byte-order mark. */
function* asUtf8(chunks: Iterable<Buffer>): Generator<Buffer> {
  let convert: ((bytes?: Buffer) => Buffer) | undefined;
  let head = Buffer.alloc(0);
  const start = (): Buffer => {
    const [encoding, mark] = sniff(head);
    const next = encoding === "utf-8" ? undefined : utf16Decoder(encoding);
    convert = (bytes) => (next ? Buffer.from(next(bytes)) : (bytes ?? Buffer.alloc(0)));
    return convert(head.subarray(mark));
  };
  for (const chunk of chunks) {
    if (convert !== undefined) {
      yield convert(chunk);
      continue;
    }
    head = Buffer.concat([head, chunk]);
    if (head.length >= 4) yield start();
  }
  if (convert === undefined) yield start();
  yield (convert as (bytes?: Buffer) => Buffer)();
}

/** Runs of whole lines. A line that is not UTF-8 comes alone, as its bytes. */
export function* blocksOfLines(chunks: Iterable<Buffer>): Generator<string | Buffer> {
  let unfinished: Buffer[] = [];
  for (const chunk of asUtf8(chunks)) {
    const end = chunk.lastIndexOf(LINE_FEED) + 1;
    if (end > 0) {
      yield* decodeBlock(Buffer.concat([...unfinished, chunk.subarray(0, end)]));
      unfinished = [];
    }
    unfinished.push(Buffer.from(chunk.subarray(end)));
  }
  yield* decodeBlock(Buffer.concat(unfinished));
}

function* decodeBlock(block: Buffer): Generator<string | Buffer> {
  if (isUtf8(block)) {
    yield block.toString("utf8");
    return;
  }
  for (let start = 0; start < block.length; ) {
    const line = block.subarray(start, block.indexOf(LINE_FEED, start) + 1 || block.length);
    start += line.length;
    yield isUtf8(line) ? line.toString("utf8") : line;
  }
}
