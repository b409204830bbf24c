import { constants, isUtf8 } from "node:buffer";
import { DocumentError } from "./document.js";

type Encoding = "utf-8" | "utf-16le" | "utf-16be";

/** Refuses a document of more bytes than one string can hold. */
export function checkLength(bytes: number, what = "it"): void {
  if (bytes <= constants.MAX_STRING_LENGTH) return;
  const limit = constants.MAX_STRING_LENGTH.toLocaleString("en");
  throw new DocumentError(
    `${what} is over ${limit} bytes, the limit for one document; write one record a line, as JSON Lines (.jsonl), which can be of any size`,
  );
}

/** The encoding that a file's first bytes show, and the length of its byte-order mark. */
export function detectEncoding(bytes: Uint8Array): [Encoding, number] {
  const [first, second, third, fourth] = bytes;
  if (first === 0x1f && second === 0x8b)
    throw new DocumentError("the file is compressed with gzip; decompress it first");
  if ((first === 0 && second === 0) || (third === 0 && fourth === 0)) {
    throw new DocumentError(
      "the file is binary or UTF-32, not text that can be read; save it as UTF-8",
    );
  }
  if (first === 0xef && second === 0xbb && third === 0xbf) return ["utf-8", 3];
  if (first === 0xff && second === 0xfe) return ["utf-16le", 2];
  if (first === 0xfe && second === 0xff) return ["utf-16be", 2];
  // Every syntax starts with an ASCII character, which UTF-16 pads with a zero byte.
  if (first === 0 || second === 0) return [first === 0 ? "utf-16be" : "utf-16le", 0];
  return ["utf-8", 0];
}

/** Refuses bytes that are not UTF-8, and does not guess at a code page. */
export function decodeUtf8(bytes: Buffer, firstLine = 1): string {
  const text = bytes.toString("utf8");
  if (isUtf8(bytes)) return text;
  const reencoded = Buffer.from(text);
  let validBytes = 0;
  while (bytes[validBytes] === reencoded[validBytes]) validBytes++;
  const offset = bytes
    .subarray(0, validBytes)
    .toString("utf8")
    .replace(/\ufffd$/, "").length;
  throw new DocumentError(
    "the bytes here are not UTF-8; save the file as UTF-8",
    text,
    offset,
    firstLine,
  );
}

/** Decodes piece by piece; call it with no bytes at the end. */
export function utf16Decoder(encoding: Encoding): (bytes?: Uint8Array) => string {
  const decoder = new TextDecoder(encoding, { fatal: true, ignoreBOM: true });
  return (bytes) => {
    try {
      return decoder.decode(bytes, { stream: bytes !== undefined });
    } catch {
      throw new DocumentError("the file starts as UTF-16, but is not; save it as UTF-8");
    }
  };
}

export function decode(bytes: Buffer): string {
  checkLength(bytes.length);
  const [encoding, mark] = detectEncoding(bytes);
  if (encoding === "utf-8") return decodeUtf8(bytes.subarray(mark));
  const next = utf16Decoder(encoding);
  return next(bytes.subarray(mark)) + next();
}
