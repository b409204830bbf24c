// Finds every schema of a description, loading the documents that it refers to on the way.

import type { ResolvedSchema } from "../../index.js";
import { LimitError } from "../../json/limits.js";
import { resourceOf } from "../../schema-documents.js";
import { isDiscriminator } from "./discriminator.js";
import { type Address, type Documents, formatAddress } from "./documents.js";
import { urlOfSchema } from "./editing.js";
import { type Kind, referenceIn, schemasAndReferencesIn } from "./structure.js";

/** Work that yields what may be a promise, and is resumed with its value. */
export type Resumable<T> = Generator<unknown, T, unknown>;

/** What a survey needs to know. */
export interface Description {
  /** The URL of the entry document. */
  readonly url: string;
  readonly documents: Documents;
  readonly maxDocuments: number;
  /** Whether a document was surveyed before. */
  isKnown(url: string): boolean;
  /** The resolved form of a schema or URL, or a promise of it; `undefined` if it does not compile. */
  resolve(source: unknown): unknown;
}

export class Survey {
  /** By URL, since each compilation has its own object for one place. */
  readonly schemas = new Map<string, ResolvedSchema>();
  /** For the URL of each schema with a discriminator, the URL of each schema that it names. */
  readonly mappings = new Map<string, Map<string, string>>();
  readonly #description: Description;
  readonly #followed = new Set<string>();

  constructor(description: Description) {
    this.#description = description;
  }

  /** Takes in a schema and all that it leads to. Returns its URL, if it compiles. */
  *add(source: unknown): Resumable<string | undefined> {
    if (typeof source === "string" && this.schemas.has(source)) return source;
    const start = (yield this.#description.resolve(source)) as ResolvedSchema | undefined;
    const pending = start ? [start] : [];
    const found: ResolvedSchema[] = [];
    for (const schema of pending) {
      const url = urlOfSchema(schema);
      if (this.schemas.has(url) || this.#description.isKnown(schema.document)) continue;
      this.schemas.set(url, schema);
      found.push(schema);
      // Only a compilation can wait for a loader.
      if (
        "$ref" in schema.keywords &&
        !schema.references.$ref &&
        this.#description.documents.loading
      )
        yield this.#description.resolve(url);
      if (schema.parent === undefined) this.#checkCount();
      for (const next of [
        schema.subschemas,
        Object.values(schema.references),
        schema.parent ?? [],
      ].flat())
        pending.push(next);
    }
    for (const schema of found) yield* this.#addMappings(schema);
    return start && urlOfSchema(start);
  }

  /** Takes in the schemas of a part of the description, and of the parts that it refers to. */
  *addPart(address: Address, kind: Kind): Resumable<void> {
    const { documents } = this.#description;
    const key = formatAddress(address);
    if (this.#followed.has(key)) return;
    this.#followed.add(key);
    this.#checkCount();
    for (const place of schemasAndReferencesIn(yield documents.valueAt(address), kind)) {
      const { url } = address;
      if (place.kind === "schema") {
        yield* this.add(formatAddress({ url, path: [...address.path, ...place.path] }));
        continue;
      }
      const target = documents.resolve(url, referenceIn(place.value) as string);
      if (target !== undefined) yield* this.addPart(target, place.kind);
    }
  }

  *#addMappings(schema: ResolvedSchema): Resumable<void> {
    const { discriminator } = schema.keywords;
    if (!isDiscriminator(discriminator)) return;
    const { url, documents } = this.#description;
    const { mapping = {}, defaultMapping = [] } = discriminator;
    const targets = new Map<string, string>();
    for (const name of [Object.values(mapping), defaultMapping].flat()) {
      const component = { url, path: ["components", "schemas", name] };
      const resource = resourceOf(schema);
      const address = documents.valueAt(component) ? component : documents.resolve(resource, name);
      const target = address
        ? formatAddress(address)
        : name.startsWith("#")
          ? resource + name
          : name;
      targets.set(name, (yield* this.add(target)) ?? target);
    }
    this.mappings.set(urlOfSchema(schema), targets);
  }

  #checkCount(): void {
    if (this.#description.documents.count > this.#description.maxDocuments)
      throw new LimitError("maxDocuments", "the description refers to too many documents");
  }
}
