import { checked } from "../errors/arguments.js";
import { maskCredentials } from "../errors/locations.js";
import { SchemaError } from "../errors/schema-error.js";
import { isObject } from "../json/members.js";
import { DocumentError, type ParsedDocument } from "../parsers/document.js";
import { parseDocument } from "../parsers/parse.js";
import { EXTENSIONS, syntaxOf } from "../parsers/syntaxes.js";
import { RETRIEVED_FROM } from "../resources/loading.js";
import { STRAY_PERCENT } from "../resources/uri.js";
import { isErrorPage } from "./error-page.js";
import { type Answer, get, type HttpOptions, lastHop } from "./request.js";

const OPTIONS = {
  timeout: "number?",
  maxBytes: "number?",
  maxRedirects: "number?",
  ca: "string?",
  insecure: "boolean?",
};

/** A document that came over HTTP, and the URL that gave it at last. */
interface Download {
  readonly document: ParsedDocument;
  readonly url: string;
}

export function downloadOf(answer: Answer): Download {
  const { hops, body } = answer;
  const { url: last, headers } = lastHop(answer);
  // With a bare `%` it would be no URI, and references would resolve against the first URL.
  const url = last.replace(STRAY_PERCENT, "%25");
  const word = /^[^;]*\b(yaml|toml|json5)\b/i.exec(headers["content-type"] ?? "")?.[1];
  const declared = EXTENSIONS.get(word?.toLowerCase() ?? "");
  // A redirect often leads from a name to a store that has only numbers.
  const named = hops.map((hop) => syntaxOf(new URL(hop.url).pathname)).findLast(Boolean);
  const syntax = declared ?? named;
  const document = parseDocument(body, syntax);
  const isGuess = syntax === undefined && !/^\s*[[{]/.test(document.text);
  // Empty TOML is a table, and so would be a schema that takes anything.
  if (document.text.trim() === "" || isErrorPage(document.value, isGuess)) {
    const start = JSON.stringify(maskCredentials(document.text).trim().slice(0, 80));
    throw new DocumentError(
      `the server's answer is not a schema; it starts with ${start}. If it is one, give it a "$schema"`,
    );
  }
  if (hops.length > 1 && isObject(document.value))
    Object.defineProperty(document.value, RETRIEVED_FROM, { value: url });
  return { document, url };
}

export function checkUrl(url: string): void {
  if (!/^https?:/i.test(url) || !URL.canParse(url)) {
    const reason = `"${url}" is not an http or https URL; add it with addResource`;
    throw new SchemaError("unsupported-scheme", url, reason);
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
  return async (url: string) => {
    checkUrl(url);
    return downloadOf(await get(url, options)).document.value;
  };
}
