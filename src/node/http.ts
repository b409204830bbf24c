import type { IncomingMessage } from "node:http";
import { checked } from "../arguments.js";
import { SchemaError } from "../errors/schema-error.js";
import { messageOf } from "../errors/thrown.js";
import { type Document, DocumentError } from "./document.js";
import { onDemand } from "./on-demand.js";
import { parseDocument, syntaxOf } from "./parse.js";

const http = onDemand<typeof import("node:http")>("node:http");
const https = onDemand<typeof import("node:https")>("node:https");
const tls = onDemand<typeof import("node:tls")>("node:tls");

/** The bounds and the trust of an `httpLoader`. */
export interface HttpOptions {
  /** Milliseconds for the whole of one document, redirects included. Default 30,000. */
  timeout?: number | undefined;
  /** Default 32 MiB. */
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
      "user-agent": "jsonvet",
    },
    ...(insecure && { rejectUnauthorized: false }),
    ...(ca !== undefined && { ca: [...tls().rootCertificates, ca] }),
  };
  return new Promise((resolve, reject) => {
    (url.protocol === "https:" ? https() : http()).get(url, options, resolve).on("error", reject);
  });
}

async function download(start: URL, options: HttpOptions, signal: AbortSignal): Promise<Document> {
  const { maxBytes = 32 * 2 ** 20, maxRedirects = 5 } = options;
  let url = start;
  for (let redirects = 0; ; redirects++) {
    const response = await request(url, options, signal);
    const { statusCode = 0, statusMessage, headers } = response;
    if (statusCode === 200) {
      const chunks: Buffer[] = [];
      let size = 0;
      for await (const chunk of response) {
        size += chunk.length;
        if (size > maxBytes) throw new Error(`the answer is larger than ${maxBytes} bytes`);
        chunks.push(chunk);
      }
      const syntax = /yaml/.test(headers["content-type"] ?? "") ? "yaml" : syntaxOf(url.pathname);
      return parseDocument(Buffer.concat(chunks), syntax);
    }
    response.destroy();
    if (statusCode < 300 || statusCode > 399 || !headers.location)
      throw new Error(`HTTP status ${statusCode} ${statusMessage}`);
    if (redirects >= maxRedirects) throw new Error(`more than ${maxRedirects} redirects`);
    const next = new URL(headers.location, url);
    if (next.protocol !== "https:" && next.protocol !== url.protocol)
      throw new Error(`a redirect to ${next} is not followed`);
    url = next;
  }
}

export async function fetchDocument(url: string, options: HttpOptions): Promise<Document> {
  if (!/^https?:/i.test(url))
    throw new SchemaError(
      "unsupported-scheme",
      url,
      `"${url}" is not an http or https URL; add it with addResource`,
    );
  const { timeout = 30_000 } = options;
  const signal = AbortSignal.timeout(timeout);
  try {
    return await download(new URL(url), options, signal);
  } catch (error) {
    if (signal.aborted)
      throw new Error(`GET ${url} timed out after ${timeout} ms`, { cause: error });
    if (error instanceof DocumentError) throw error;
    throw new Error(
      `GET ${url} failed: ${messageOf(error) || (error as NodeJS.ErrnoException).code}`,
      { cause: error },
    );
  }
}

/** A loader for http and https URLs, for `compileAsync`. Given options, it returns such a loader. */
export function httpLoader(url: string): Promise<unknown>;
export function httpLoader(options?: HttpOptions): (url: string) => Promise<unknown>;
export function httpLoader(given: string | HttpOptions = {}): unknown {
  if (typeof given === "string") return httpLoader()(given);
  const options = checked(given, OPTIONS, "httpLoader");
  return async (url: string) => (await fetchDocument(url, options)).value;
}
