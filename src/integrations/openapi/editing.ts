// Copies of documents whose schemas can be edited and moved, while references keep their targets.

import type { ResolvedSchema } from "../../index.js";
import { deepCopy } from "../../json/copy.js";
import { isObject, isPlainObject, setMember } from "../../json/members.js";
import { valueAt } from "../../json/pointer.js";
import { documentRoot } from "../../schema-documents.js";
import type { SchemaObject } from "../rewriting.js";
import { formatAddress } from "./documents.js";

const IDENTIFIERS = /^(?:\$?id|\$schema|\$\w*[aA]nchor)$/;
/** What belongs to a schema's place, and not to what it checks. */
const UNMOVED_KEYWORDS =
  /^(?:\$defs|definitions|title|description|default|deprecated|readOnly|writeOnly|examples?|x-.*)$/;

/** The schema objects in a keyword's list or map, which may be malformed. */
export function schemasIn(value: unknown): SchemaObject[] {
  return typeof value === "object" ? Object.values(value ?? {}).filter(isObject) : [];
}

/** What these schemas have under `properties` for one name. */
export function schemasForProperty(schemas: readonly SchemaObject[], name: string): SchemaObject[] {
  return schemasIn(schemas.map((schema) => valueAt(schema, ["properties", name])));
}

/** The `const` or `enum` of each schema that has one, as a list. */
export function valueLists(schemas: readonly SchemaObject[]): unknown[][] {
  return schemas.map((each) => ("const" in each ? [each.const] : each.enum)).filter(Array.isArray);
}

export function urlOfSchema({ document, path }: ResolvedSchema): string {
  return formatAddress({ url: document, path });
}

export class Editing {
  /** The copy of each document, by its URL. */
  readonly documents = new Map<string, unknown>();
  /** The schemas that are open to edits, those that edits made included. */
  open: SchemaObject[] = [];
  /** The copy of each schema, by the URL of the original. */
  readonly #copies = new Map<string, SchemaObject>();
  /** Where each copy was when its document was last closed, or else where it started. */
  readonly #urls = new WeakMap<object, string>();
  readonly #moved = new WeakSet<object>();
  readonly #targets = new WeakMap<object, SchemaObject>();
  /** Schemas whose `$ref` has yet to be written. */
  readonly #redirected = new WeakSet<object>();

  /** Copies the documents that hold these schemas, which are all new to it. */
  begin(schemas: readonly ResolvedSchema[]): void {
    this.open = [];
    for (const schema of schemas) {
      const root = documentRoot(schema);
      if (!this.documents.has(root.document))
        this.documents.set(root.document, deepCopy(root.value));
      const copy = valueAt(this.documents.get(root.document), schema.path);
      if (!isObject(copy)) continue;
      this.#copies.set(urlOfSchema(schema), copy);
      this.#urls.set(copy, urlOfSchema(schema));
      this.open.push(copy);
    }
    for (const schema of schemas) {
      const [copy, target] = [schema, schema.references.$ref].map(
        (each) => each && this.copyAt(urlOfSchema(each)),
      );
      if (copy && target) this.#targets.set(copy, target);
    }
  }

  /** Ends the edits to these documents, and points each reference at its target's new place. */
  close(urls: readonly string[]): void {
    const locate = (value: unknown, url: string, path: string[]): void => {
      if (!Array.isArray(value) && !isPlainObject(value)) return;
      if (this.#urls.has(value)) {
        const place = formatAddress({ url, path });
        if (place !== this.#urls.get(value)) this.#moved.add(value);
        this.#urls.set(value, place);
      }
      for (const [name, part] of Object.entries(value)) locate(part, url, [...path, name]);
    };
    for (const url of urls) locate(this.documents.get(url), url, []);
    for (const schema of this.open) {
      const target = this.targetOf(schema);
      if (target && (this.#moved.has(target) || this.#redirected.has(schema)))
        schema.$ref = this.#urls.get(target);
    }
  }

  /** Drops a document that has no URL to be found by again, with those of `schemas` that it holds. */
  forget(url: string, schemas: Iterable<ResolvedSchema>): void {
    this.documents.delete(url);
    for (const schema of schemas)
      if (schema.document === url) this.#copies.delete(urlOfSchema(schema));
  }

  copyAt(originalUrl: string): SchemaObject | undefined {
    return this.#copies.get(originalUrl);
  }

  urlOf(schema: SchemaObject): string {
    return this.#urls.get(schema) as string;
  }

  targetOf(schema: SchemaObject): SchemaObject | undefined {
    return this.#targets.get(schema);
  }

  /** The schema, and all that its reference and these keywords apply to the same value. */
  inPlace(schema: SchemaObject, keywords = ["allOf"]): SchemaObject[] {
    const found = new Set([schema]);
    for (const each of found) {
      const target = this.targetOf(each);
      if (target) found.add(target);
      for (const next of keywords.flatMap((name) => subschemasOf(each, name))) found.add(next);
    }
    return [...found];
  }

  /** A new schema, for the caller to put somewhere. */
  create(keywords: SchemaObject = {}): SchemaObject {
    this.#urls.set(keywords, "");
    this.open.push(keywords);
    return keywords;
  }

  refer(target: SchemaObject, from = this.create()): SchemaObject {
    from.$ref ??= "";
    this.#targets.set(from, target);
    this.#redirected.add(from);
    return from;
  }

  /** Keeps a schema where references can reach it, and where it applies to nothing. */
  define(owner: SchemaObject, name: string, schema: SchemaObject): void {
    owner.definitions ??= {};
    const { definitions } = owner;
    if (!isObject(definitions)) return;
    if (Object.hasOwn(definitions, name)) this.define(owner, `${name}_`, schema);
    else setMember(definitions, name, schema);
  }

  /** Moves all that a schema checks, apart from the keywords in `kept`, into another. */
  extract(schema: SchemaObject, into: SchemaObject, kept: readonly string[] = []): SchemaObject {
    for (const name of Object.keys(schema)) {
      if (IDENTIFIERS.test(name) || UNMOVED_KEYWORDS.test(name) || kept.includes(name)) continue;
      setMember(into, name, schema[name]);
      delete schema[name];
    }
    const target = this.targetOf(schema);
    this.#targets.delete(schema);
    return target ? this.refer(target, into) : into;
  }

  /** A second copy, without the names that only one schema may have. */
  clone<Value>(value: Value): Value {
    if (Array.isArray(value)) return value.map((item) => this.clone(item)) as Value;
    if (!isPlainObject(value)) return value;
    const isSchema = this.#urls.has(value);
    const kept = Object.entries(value).filter(([name]) => !isSchema || !IDENTIFIERS.test(name));
    const copy = Object.fromEntries(kept.map(([name, part]) => [name, this.clone(part)]));
    const target = this.targetOf(value);
    if (isSchema) this.create(copy);
    return (target ? this.refer(target, copy) : copy) as Value;
  }
}

export function subschemasOf(schema: SchemaObject, keyword: string): SchemaObject[] {
  return schemasIn(keyword === "then" || keyword === "else" ? [schema[keyword]] : schema[keyword]);
}
