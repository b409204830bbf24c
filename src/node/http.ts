import type { IncomingMessage } from "node:http";
import { checked } from "../errors/arguments.js";
import { maskCredentials } from "../errors/locations.js";
import { messageOf, SchemaError } from "../errors/schema-error.js";
import { isObject } from "../json/members.js";
import { RETRIEVED_FROM } from "../resources/loading.js";
import { type Document, DocumentError, type Syntax } from "./document.js";
import { onDemand } from "./on-demand.js";
import { parseDocument, syntaxOf } from "./parse.js";

const http = onDemand<typeof import("node:http")>("node:http");
const https = onDemand<typeof import("node:https")>("node:https");
const zlib = onDemand<typeof import("node:zlib")>("node:zlib");
const tls = onDemand<typeof import("node:tls")>("node:tls");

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

const OPTIONS = {
  timeout: "number?",
  maxBytes: "number?",
  maxRedirects: "number?",
  ca: "string?",
  insecure: "boolean?",
};

function request(
  url: URL,
  { ca, insecure }: HttpOptions,
  signal: AbortSignal,
): Promise<IncomingMessage> {
  const options = {
    signal,
    agent: false,
    headers: {
      accept: "application/schema+json, application/json, application/yaml;q=0.9, */*;q=0.1",
      "accept-encoding": "gzip, br",
      "user-agent": "jsonvet",
    },
    ...(insecure && { rejectUnauthorized: false }),
    ...(ca !== undefined && { ca: [...tls().rootCertificates, ca] }),
  };
  return new Promise((resolve, reject) => {
    (url.protocol === "https:" ? https() : http()).get(url, options, resolve).on("error", reject);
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

/** A document that came over HTTP, and the URL that gave it at last. */
export interface Download {
  readonly document: Document;
  readonly url: string;
}

async function download(start: URL, options: HttpOptions, signal: AbortSignal): Promise<Download> {
  const { maxBytes = 32 * 2 ** 20, maxRedirects = 5 } = options;
  let url = start;
  let named: Syntax | undefined;
  for (let redirects = 0; ; redirects++) {
    // A redirect often leads from a name to a store that has only numbers.
    named = syntaxOf(url.pathname) ?? named;
    const response = await request(url, options, signal);
    const { statusCode = 0, statusMessage, headers } = response;
    // 203 is a success that a proxy has touched.
    if (statusCode === 200 || statusCode === 203) {
      const declared = /^[^;]*\b(yaml|toml)\b/i
        .exec(headers["content-type"] ?? "")?.[1]
        ?.toLowerCase();
      const document = parseDocument(
        await bodyOf(response, maxBytes),
        (declared as Syntax | undefined) ?? named,
      );
      if (redirects > 0 && isObject(document.value))
        Object.defineProperty(document.value, RETRIEVED_FROM, { value: url.href });
      return { document, url: url.href };
    }
    response.destroy();
    if (statusCode < 300 || statusCode > 399 || !headers.location)
      throw new Error(`HTTP status ${statusCode} ${statusMessage}`);
    if (redirects >= maxRedirects) throw new Error(`more than ${maxRedirects} redirects`);
    if (!URL.canParse(headers.location, url.href))
      throw new Error("a redirect leads to no valid URL");
    const next = new URL(headers.location, url);
    if (next.protocol !== "https:" && next.protocol !== url.protocol)
      throw new Error(`a redirect to ${next} is not followed`);
    url = next;
  }
}

/** The longest delay that a timer takes: 24 days. */
const LONGEST_TIMEOUT = 2 ** 31 - 1;

export async function fetchDocument(url: string, options: HttpOptions): Promise<Download> {
  if (!/^https?:/i.test(url) || !URL.canParse(url))
    throw new SchemaError(
      "unsupported-scheme",
      url,
      `"${url}" is not an http or https URL; add it with addResource`,
    );
  const { timeout = 30_000 } = options;
  const signal = AbortSignal.timeout(Math.min(Math.ceil(timeout), LONGEST_TIMEOUT));
  try {
    return await download(new URL(url), options, signal);
  } catch (error) {
    if (error instanceof DocumentError) throw error;
    const outcome = signal.aborted
      ? `timed out after ${timeout} ms`
      : `failed: ${messageOf(error) || (error as NodeJS.ErrnoException).code}`;
    throw new Error(maskCredentials(`GET ${url} ${outcome}`), { cause: error });
  }
}

/** A loader for http and https URLs, for `compileAsync`. Given options, it returns such a loader. */
export function httpLoader(url: string): Promise<unknown>;
export function httpLoader(options?: HttpOptions): (url: string) => Promise<unknown>;
export function httpLoader(given: string | HttpOptions = {}): unknown {
  if (typeof given === "string") return httpLoader()(given);
  const options = checked(given, OPTIONS, "httpLoader");
  for (const name of ["timeout", "maxBytes", "maxRedirects"] as const) {
    if (!((options[name] ?? 0) >= 0))
      throw new TypeError(`httpLoader: "${name}" must be 0 or more`);
  }
  return async (url: string) => (await fetchDocument(url, options)).document.value;
}
