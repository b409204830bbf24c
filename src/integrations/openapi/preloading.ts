// Loads every document that a description refers to, so that later calls need not wait for one.
import { SchemaError } from "../../errors/schema-error.js";
import { LimitError } from "../../json/limits.js";
import { type DocumentPlace, type Documents, formatAddress } from "./documents.js";
import { type ObjectKind, referenceIn, schemasAndReferencesIn } from "./structure.js";

/** @param compile Compiles the schema at a URL, and so loads what that refers to. */
export async function preload(
  url: string,
  documents: Documents,
  maxDocuments: number,
  compile: (url: string) => Promise<unknown>,
): Promise<void> {
  const urls = new Set<string>();
  const parts = new Map<string, [DocumentPlace, ObjectKind]>([
    [url, [{ url, path: [] }, "document"]],
  ]);
  for (const [{ url, path }, kind] of parts.values()) {
    if (urls.add(url).size > maxDocuments)
      throw new LimitError("maxDocuments", "the description refers to too many documents");
    for (const place of schemasAndReferencesIn(await documents.valueAt({ url, path }), kind)) {
      if (place.kind !== "schema") {
        const target = documents.resolve(url, referenceIn(place.value) as string);
        if (target !== undefined) parts.set(formatAddress(target), [target, place.kind]);
        continue;
      }
      // A schema's fault is for its own compilation to report.
      await compile(formatAddress({ url, path: [...path, ...place.path] })).catch((error) => {
        if (!(error instanceof SchemaError)) throw error;
      });
    }
  }
}
