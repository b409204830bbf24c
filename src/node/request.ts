// One GET, through its redirects, within bounds of time and size.
import type { IncomingHttpHeaders, IncomingMessage } from "node:http";
import type { RequestOptions } from "node:https";
import { maskCredentials } from "../errors/locations.js";
import { messageOf } from "../errors/schema-error.js";
import { onDemand } from "../parsers/on-demand.js";
import { usualCertificates } from "./certificates.js";
import { escapeCredentials } from "./credentials.js";
import { codeOf } from "./error-code.js";

const http = onDemand<typeof import("node:http")>("node:http");
const https = onDemand<typeof import("node:https")>("node:https");
const zlib = onDemand<typeof import("node:zlib")>("node:zlib");

/** The bounds and the trust of an `httpLoader`. */
export interface HttpOptions {
  /** Milliseconds for the whole of one document, redirects included, or `Infinity`. Default 30,000. */
  timeout?: number | undefined;
  /** Default 32 MiB, after decompression. */
  maxBytes?: number | undefined;
  /** Default 5. */
  maxRedirects?: number | undefined;
  /** PEM certificates to trust beside the usual ones. */
  ca?: string | undefined;
  /** Accept any certificate. */
  insecure?: boolean | undefined;
}

/** Adds to the request for one URL. It is asked again after each redirect. */
export type Prepare = (url: URL, usual: RequestOptions) => Promise<RequestOptions>;

/** What a server said to one request. */
export interface Hop {
  readonly url: string;
  readonly status: number;
  readonly headers: IncomingHttpHeaders;
}

/** A status that is neither a success nor a redirect. */
export class StatusError extends Error {
  readonly status: number;
  readonly retryAfter: string | undefined;

  constructor(status: number, text: string | undefined, headers: IncomingHttpHeaders) {
    super(`HTTP status ${status} ${text}`);
    this.status = status;
    this.retryAfter = headers["retry-after"];
  }
}

/** The hops are the redirects, and then the answer that has the body. */
export interface Answer {
  readonly hops: readonly Hop[];
  readonly body: Buffer;
}

/** An answer has at least one hop. */
export function lastHop({ hops }: Answer): Hop {
  return hops.at(-1) as Hop;
}

function usualOptions({ ca, insecure }: HttpOptions, signal: AbortSignal): RequestOptions {
  return {
    signal,
    agent: false,
    headers: {
      accept: "application/schema+json, application/json, application/yaml;q=0.9, */*;q=0.1",
      "accept-encoding": "gzip, br",
      "user-agent": "jsonvet",
    },
    ...(insecure && { rejectUnauthorized: false }),
    ...(ca !== undefined && { ca: [...usualCertificates(), ca] }),
  };
}

function send(url: URL, options: RequestOptions): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const client = url.protocol === "https:" ? https() : http();
    const request = client.get(escapeCredentials(url.href), options, (response) => {
      // Node.js would take a reset for the end of a body that has no stated length.
      request.on("error", (error) => {
        if (!response.complete) response.destroy(error);
      });
      resolve(response);
    });
    request.on("error", reject);
    // With no listener for this, a 101 ends the request with neither a response nor an error.
    request.on("upgrade", (response, socket) => {
      socket.destroy();
      resolve(response);
    });
  });
}

/** Undoes one content coding. The output is bounded too, since a small body can hold gigabytes. */
function decompress(bytes: Buffer, coding: string, maxBytes: number): Buffer {
  if (coding === "identity") return bytes;
  const { brotliDecompressSync, unzipSync } = zlib();
  const undo =
    coding === "br" ? brotliDecompressSync : /^(?:(?:x-)?gzip|deflate)$/.test(coding) && unzipSync;
  if (!undo) throw new Error(`the content encoding "${coding}" is not supported`);
  try {
    return undo(bytes, { maxOutputLength: Math.min(Math.ceil(maxBytes), 2 ** 31) });
  } catch (error) {
    throw new Error(
      error instanceof RangeError
        ? tooLarge(maxBytes)
        : `the answer is not valid ${coding}: ${messageOf(error)}`,
    );
  }
}

function tooLarge(maxBytes: number): string {
  return `the answer is larger than ${maxBytes} bytes`;
}

async function bodyOf(response: IncomingMessage, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    size += chunk.length;
    if (size > maxBytes) throw new Error(tooLarge(maxBytes));
    chunks.push(chunk);
  }
  const codings: string[] =
    response.headers["content-encoding"]?.toLowerCase().match(/[\w-]+/g) ?? [];
  return codings.reduceRight<Buffer>(
    (bytes, coding) => decompress(bytes, coding, maxBytes),
    Buffer.concat(chunks),
  );
}

/** Node.js gives each byte of a header as a character, which `URL` would encode as UTF-8 again. */
function escapeBytes(header: string): string {
  return header.replace(
    /[\x80-\xff]/g,
    (byte) => `%${byte.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

async function follow(
  start: URL,
  options: HttpOptions,
  signal: AbortSignal,
  prepare: Prepare | undefined,
): Promise<Answer> {
  const { maxBytes = 32 * 2 ** 20, maxRedirects = 5 } = options;
  const usual = usualOptions(options, signal);
  const hops: Hop[] = [];
  for (let url = start; ; ) {
    const asked = (await prepare?.(url, usual)) ?? usual;
    const response = await send(url, asked);
    const { statusCode: status = 0, headers } = response;
    hops.push({ url: url.href, status, headers });
    // 203 is a success that a proxy has touched.
    if (status === 200 || status === 203) return { hops, body: await bodyOf(response, maxBytes) };
    response.destroy();
    const isConditional = Object.keys(asked.headers ?? {}).some((name) => name.startsWith("if-"));
    if (status === 304 && isConditional) return { hops, body: Buffer.alloc(0) };
    if (status < 300 || status > 399 || !headers.location)
      throw new StatusError(status, response.statusMessage, headers);
    if (hops.length > maxRedirects) throw new Error(`more than ${maxRedirects} redirects`);
    const location = escapeBytes(headers.location);
    if (!URL.canParse(location, url.href)) throw new Error("a redirect leads to no valid URL");
    const next = new URL(location, url);
    if (next.protocol !== "https:" && next.protocol !== url.protocol)
      throw new Error(`a redirect to ${next} is not followed`);
    url = next;
  }
}

/** The longest delay that a timer takes: 24 days. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

/** @throws an `Error` that names the URL, with what went wrong as its `cause`. */
export async function get(url: string, options: HttpOptions, prepare?: Prepare): Promise<Answer> {
  const { timeout = 30_000 } = options;
  const controller = new AbortController();
  const late = Object.assign(new Error(`timed out after ${timeout} ms`), { code: "ETIMEDOUT" });
  let timer: NodeJS.Timeout | undefined;
  // An abort alone would look like a reset, or like the end of a body that has no stated length.
  const deadline = new Promise<never>((_, reject) => {
    timer = setTimeout(() => reject(late), Math.min(Math.ceil(timeout), LONGEST_TIMEOUT));
  });
  try {
    return await Promise.race([
      follow(new URL(url), options, controller.signal, prepare),
      deadline,
    ]);
  } catch (error) {
    // An open socket, such as one to a proxy, would keep the process alive.
    controller.abort();
    const outcome = error === late ? late.message : `failed: ${messageOf(error) || codeOf(error)}`;
    throw new Error(maskCredentials(`GET ${url} ${outcome}`), { cause: error });
  } finally {
    clearTimeout(timer);
  }
}
