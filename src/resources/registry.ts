import { DEFAULT_BASE, displayUri } from "../errors/locations.js";
import { type ErrorFactory, SchemaError } from "../errors/schema-error.js";
import { append } from "../json/collections.js";
import { equal } from "../json/equality.js";
import { indexDocument, isSameSchema, type Source } from "./indexing.js";
import type { Resource, SchemaNode } from "./node.js";
import type { Snapshot } from "./snapshot.js";
import type { Dialects } from "./syntax.js";
import type { Address } from "./uri.js";

/** Thrown inside a compilation to say that a step must wait until a document is loaded. */
export class MissingDocument {
  readonly address: Address;
  readonly makeError: ErrorFactory;
  readonly url: string;

  constructor(address: Address, makeError: ErrorFactory) {
    this.address = address;
    this.makeError = makeError;
    this.url = address.uri;
  }
}

/** The documents that one `Compiler` was given or has loaded. Each is indexed when first needed. */
export class Registry {
  readonly #snapshot: (document: unknown, url: string) => Snapshot;
  readonly #builtIn: (url: string) => string | undefined;
  readonly #documents = new Map<string, Source>();
  /** The URL that each redirect ended at, by the one that was asked for. */
  readonly #redirects = new Map<string, string>();
  readonly #roots = new Map<string, SchemaNode>();
  /** Resources by their ids; two that differ are an error once something refers to that id. */
  readonly #identified = new Map<string, Resource[]>();
  readonly #indexing = new Set<string>();
  readonly #remote = new Set<string>();
  /** The URIs that `find` has found. What was compiled may depend on those answers. */
  readonly answered = new Set<string>();

  /** @param builtIn The JSON text of a document that is known without being added. */
  constructor(
    snapshot: (document: unknown, url: string) => Snapshot,
    builtIn: (url: string) => string | undefined,
  ) {
    this.#builtIn = builtIn;
    this.#snapshot = snapshot;
  }

  has(url: string): boolean {
    return this.#documents.has(url) || this.#redirects.has(url) || this.#builtIn(url) !== undefined;
  }

  add({ uri, withCredentials }: Address, document: unknown): void {
    const url = this.#redirects.get(uri) ?? uri;
    const copy = this.#snapshot(document, url);
    if (!this.has(url)) this.#documents.set(url, { url, base: withCredentials, snapshot: copy });
    else if (!equal(this.#source(url).snapshot.value, copy.value, Infinity)) {
      const reason = "a different document is already known by this URL; give this one another";
      throw new SchemaError("duplicate-resource", url, reason);
    }
  }

  /** Whether this very document was added under the URL. */
  holds(url: string, { value }: Snapshot): boolean {
    const known = this.#documents.get(url);
    return known !== undefined && equal(known.snapshot.value, value, Infinity);
  }

  #source(url: string): Source {
    const official = this.#builtIn(url);
    if (official === undefined) return this.#documents.get(url) as Source;
    return { url, base: url, snapshot: { value: JSON.parse(official), nonJson: [], repeats: [] } };
  }

  /** After a redirect the last URL is the base (RFC 3986, 5.1.3), and the first is another name. */
  addLoaded(asked: string, source: Address, document: unknown): void {
    const url = this.#redirects.get(source.uri) ?? source.uri;
    if (url !== asked) this.#redirects.set(asked, url);
    if (this.has(url)) return;
    this.add(source, document);
    if (/^https?:/.test(url)) this.#remote.add(url);
  }

  /** A document that came over HTTP may not lead to one on this machine. */
  checkAccess(from: string, uri: string, makeError: ErrorFactory): void {
    if (this.#remote.has(from) && (uri.startsWith("file:") || uri.startsWith(DEFAULT_BASE))) {
      const reason = "a schema that came over HTTP cannot refer to a local file";
      throw makeError("unsupported-scheme", reason);
    }
  }

  /** Drops what was worked out from the documents, after a change to the dialects. */
  forgetIndex(): void {
    this.#roots.clear();
    this.#identified.clear();
  }

  /**
   * The resource that was retrieved from `uri`, or else has it as its id.
   *
   * @throws {MissingDocument} if no known document holds it.
   */
  find(address: Address, dialects: Dialects, makeError: ErrorFactory): Resource {
    const resource = this.#find(address, dialects, makeError);
    this.answered.add(address.uri);
    return resource;
  }

  #find(address: Address, dialects: Dialects, makeError: ErrorFactory): Resource {
    const { uri } = address;
    if (this.has(uri))
      return this.#index(this.#redirects.get(uri) ?? uri, dialects, makeError).resource;
    let trouble: unknown;
    for (const [url, { snapshot }] of this.#documents) {
      if (this.#roots.has(url) || this.#indexing.has(url)) continue;
      try {
        this.#index(url, dialects, makeError);
      } catch (error) {
        if (!(error instanceof SchemaError || error instanceof MissingDocument)) throw error;
        // A fault in a document matters only to the compilations that reach it.
        if (Object.values(snapshot.value ?? {}).includes(uri)) trouble = error;
      }
    }
    const [resource, ...others] = this.#identified.get(uri) ?? [];
    if (resource === undefined) throw trouble ?? new MissingDocument(address, makeError);
    const other = others.find(({ root }) => !isSameSchema(root, resource.root));
    if (other === undefined) return resource;
    const reason = `the id "${displayUri(uri)}" is also in ${resource.document.url}; change one`;
    throw other.root.error("duplicate-id", [], reason);
  }

  #index(url: string, dialects: Dialects, makeError: ErrorFactory): SchemaNode {
    let root = this.#roots.get(url);
    if (root !== undefined) return root;
    if (this.#indexing.has(url)) {
      const reason = `following $schema leads back to ${displayUri(url)}; end the chain at a draft`;
      throw makeError("metaschema-cycle", reason);
    }
    this.#indexing.add(url);
    try {
      root = indexDocument(this.#source(url), dialects);
    } finally {
      this.#indexing.delete(url);
    }
    root.checked = !this.#documents.has(url);
    this.#roots.set(url, root);
    for (const [uri, resource] of root.resource.document.resources) {
      append(this.#identified, uri, resource);
    }
    return root;
  }
}
