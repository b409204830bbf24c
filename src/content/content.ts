import { messageOf } from "../errors/schema-error.js";
import { isBase64 } from "../formats/identifiers.js";
import type { Predicate } from "../formats/table.js";
import { parseJson } from "../json/parse.js";

/** A way of writing bytes as text, for `contentEncoding`. */
export interface ContentEncoding {
  name: string;
  /** The bytes; for text that is not in this encoding, `false` or a string that says why not. */
  decode(text: string): Uint8Array | false | string;
}

/** A kind of document, for `contentMediaType`. */
export interface ContentMediaType {
  name: string;
  /** `true`, `false`, or a string that says why the bytes are not of this type. */
  validate(bytes: Uint8Array): boolean | string;
  /** The JSON value of valid bytes, for `contentSchema`. Only for types that have one. */
  parse?(bytes: Uint8Array): unknown;
}

export interface RegisteredContent {
  readonly encodings: Map<string, ContentEncoding>;
  readonly mediaTypes: Map<string, ContentMediaType>;
}

/** What a schema says of a string's content, and the encodings and media types that users added. */
export interface Content extends RegisteredContent {
  readonly encoding: string | undefined;
  readonly mediaType: string | undefined;
  /** Whether base64 may have line breaks. */
  readonly allowsLines: boolean;
}

interface ContentChecks {
  encoding: Predicate;
  mediaType?: Predicate;
  /** Returns `undefined` for text that fails either check. */
  parse?: (text: string) => unknown;
}

const base64: ContentEncoding = {
  name: "base64",
  decode: (text) => isBase64(text) && Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0)),
};

/** Draft 7 cites RFC 2045, whose base64 comes in lines. The later drafts cite RFC 4648. */
const base64InLines: ContentEncoding = {
  name: "base64",
  decode: (text) => base64.decode(text.replace(/[\r\n]/g, "")),
};

/** Throws if the bytes are not UTF-8. Hermes has no `TextDecoder`. */
function decodeUtf8(bytes: Uint8Array): string {
  if (typeof TextDecoder === "function")
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  return decodeURIComponent(
    Array.from(bytes, (byte) => `%${byte.toString(16).padStart(2, "0")}`).join(""),
  );
}

const parseBytes = (bytes: Uint8Array): unknown => parseJson(decodeUtf8(bytes));

const json: ContentMediaType = {
  name: "application/json",
  parse: parseBytes,
  validate(bytes) {
    try {
      parseBytes(bytes);
      return true;
    } catch (error) {
      return messageOf(error);
    }
  },
};

/** Names are compared as RFC 2045 says: without case, and without a media type's parameters. */
export function contentName(name: string): string {
  return name.replace(/;.*/s, "").trim().toLowerCase();
}

/** `undefined` if the encoding is not known, since nothing can then be said of the content. */
export function contentChecks(content: Content): ContentChecks | undefined {
  const find = <T extends { name: string }>(name = "", own: ReadonlyMap<string, T>, builtIn: T) =>
    own.get(contentName(name)) ?? (contentName(name) === builtIn.name ? builtIn : undefined);
  const builtIn = content.allowsLines ? base64InLines : base64;
  const encoding = find(content.encoding, content.encodings, builtIn);
  const mediaType = find(content.mediaType, content.mediaTypes, json);
  if (content.encoding !== undefined && encoding === undefined) return undefined;

  const decode = (text: string): Uint8Array | false | string =>
    encoding === undefined ? new TextEncoder().encode(text) : encoding.decode(text);
  return {
    encoding(text: string) {
      const bytes = decode(text);
      return typeof bytes === "string" ? bytes : ArrayBuffer.isView(bytes);
    },
    mediaType:
      mediaType &&
      ((text: string) => {
        const bytes = decode(text);
        return !ArrayBuffer.isView(bytes) || mediaType.validate(bytes);
      }),
    parse:
      mediaType?.parse &&
      ((text) => {
        const bytes = decode(text);
        const readable = ArrayBuffer.isView(bytes) && mediaType.validate(bytes) === true;
        return readable ? mediaType.parse?.(bytes) : undefined;
      }),
  };
}
