// The documents of one description as they were written, for following its Reference Objects.
import { DEFAULT_BASE, displayUri } from "../../errors/locations.js";
import { getMember, isObject } from "../../json/members.js";
import { formatPointer, type Key, parsePointer, toFragment, valueAt } from "../../json/pointer.js";
import { type Loader, RETRIEVED_FROM } from "../../resources/loading.js";
import { resolveUri } from "../../resources/uri.js";
import { asSchemaDocument, DIALECT, DIALECT_URL } from "./dialects.js";

/** A place in a document. The URL is absolute, and has any credentials that it was given. */
export interface DocumentPlace {
  readonly url: string;
  readonly path: readonly string[];
}

export function formatAddress({ url, path }: { url: string; path: readonly Key[] }): string {
  return `${url}#${toFragment(formatPointer(path))}`;
}

/** The URL by which a compiler knows a document. */
export function documentUri(url: string): string {
  return resolveUri(DEFAULT_BASE, url)?.uri ?? url;
}

/** Where a loaded document came from in the end, if it says. */
function retrievedFrom(document: unknown): string | undefined {
  return (document as { [RETRIEVED_FROM]?: string } | undefined)?.[RETRIEVED_FROM];
}

/** `copy`, as the loader's answer in place of `original`. */
function inPlaceOf(original: unknown, copy: unknown): unknown {
  const value = retrievedFrom(original);
  if (copy === original || value === undefined) return copy;
  return Object.defineProperty(copy, RETRIEVED_FROM, { value });
}

export class Documents {
  readonly #loader: Loader | undefined;
  /** Each document, or the promise of it. */
  readonly #known = new Map<string, unknown>();
  /** Kept only where they are final. */
  readonly #failures: Map<string, unknown> | undefined;

  /** @param retries Whether a document that failed to load is asked for again. */
  constructor(loader: Loader | undefined, retries: boolean) {
    this.#loader = loader;
    this.#failures = retries ? undefined : new Map();
  }

  get canLoad(): boolean {
    return this.#loader !== undefined;
  }

  add(url: string, document: unknown): void {
    const own = this.#baseOf(documentUri(url), document);
    for (const name of [url, own]) this.#known.set(documentUri(name), document);
  }

  /** The user's loader, asked once for each document. */
  readonly load = (url: string): unknown => {
    if (DIALECT_URL.test(url)) return DIALECT;
    const uri = documentUri(url);
    if (this.#failures?.has(uri)) throw this.#failures.get(uri);
    if (this.#known.get(uri) !== undefined) return this.#known.get(uri);
    const keep = (loaded: unknown): unknown => {
      const document = inPlaceOf(loaded, asSchemaDocument(loaded));
      this.add(url, document);
      return document;
    };
    const fail = (error: unknown): never => {
      this.#known.delete(uri);
      this.#failures?.set(uri, error);
      throw error;
    };
    try {
      const answer = this.#loader?.(url);
      if (!(answer instanceof Promise)) return keep(answer);
      const loading = answer.then(keep, fail);
      loading.catch(() => {});
      this.#known.set(uri, loading);
      return loading;
    } catch (error) {
      return fail(error);
    }
  };

  /** The value at an address, or a promise if its document is on the way. A failure is for `compile` to tell. */
  valueAt({ url, path }: DocumentPlace): unknown {
    try {
      const document = this.load(displayUri(url));
      if (!(document instanceof Promise)) return valueAt(document, path);
      return document.then(
        (loaded) => valueAt(loaded, path),
        () => undefined,
      );
    } catch {
      return undefined;
    }
  }

  /** Where a reference by pointer leads. As with schemas, none leads from the web to this machine. */
  resolve(from: string, reference: string): DocumentPlace | undefined {
    const base = this.#baseOf(from, this.#known.get(documentUri(from)));
    const address = resolveUri(reference.startsWith("#") ? from : base, reference);
    const path = address && parsePointer(address.fragment);
    if (address === undefined || path === undefined) return undefined;
    const leavesWeb = /^https?:/.test(base) && /^(?:file|json-schema):/.test(address.uri);
    return leavesWeb && !reference.startsWith("#")
      ? undefined
      : { url: address.withCredentials, path };
  }

  #baseOf(url: string, document: unknown): string {
    const self = isObject(document) ? getMember(document, "$self") : undefined;
    return [retrievedFrom(document), self].reduce<string>(
      (base, next) => (typeof next === "string" && resolveUri(base, next)?.withCredentials) || base,
      url,
    );
  }
}
