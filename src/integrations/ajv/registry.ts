import { parsePointer } from "../../json/pointer.js";
import { withoutFragment } from "../../resources/uri.js";
import { trimId } from "../ajv-ids.js";
import {
  AjvDocument,
  baseOf,
  isSchemaObject,
  type Location,
  refuseAmbiguity,
  resolveId,
} from "./document.js";
import type { InstanceOptions } from "./types/options.js";
import type { Schema } from "./types/schemas.js";

type Names = Record<string, Location | undefined>;

/** The schemas of one instance, by key and by id. */
export class AjvRegistry {
  readonly keys: Names = Object.create(null);
  readonly ids: Names = Object.create(null);
  readonly #options: InstanceOptions;
  readonly #spellings = new Map<string, string>();
  #documents = new WeakMap<object, AjvDocument>();

  constructor(options: InstanceOptions) {
    this.#options = options;
  }

  /** Makes a name known, and reads its schema only when that is needed. */
  addOnDemand(name: string, read: () => Location | undefined): void {
    let location: Location | undefined;
    const get = (): Location | undefined => {
      location ??= read();
      return location;
    };
    for (const names of [this.keys, this.ids]) {
      const set = (value: Location): unknown =>
        Reflect.defineProperty(names, name, { value, writable: true });
      Object.defineProperty(names, name, { get, set, enumerable: true, configurable: true });
    }
  }

  documentOf(schema: unknown): AjvDocument | undefined {
    return isSchemaObject(schema) ? this.#documents.get(schema) : undefined;
  }

  /** @param key Its base, if it has no id. */
  read(schema: Schema, key: string, meta: boolean): AjvDocument {
    if (!isSchemaObject(schema) && typeof schema !== "boolean")
      throw new Error("schema must be object or boolean");
    const document = new AjvDocument(schema, this.idOf(schema) || key, meta, this.#options);
    for (const [id, inner] of document.ids) {
      const known = this.ids[id];
      if (known instanceof AjvDocument) refuseAmbiguity(id, known, inner.schema);
    }
    if (isSchemaObject(schema)) this.#documents.set(schema, document);
    return document;
  }

  idOf(schema: Schema): string {
    const { schemaId } = this.#options;
    const id = isSchemaObject(schema) ? schema[schemaId] : undefined;
    if (id !== undefined && typeof id !== "string")
      throw new Error(`schema ${schemaId} must be string`);
    return trimId(id);
  }

  expectFree(name: string): void {
    if (this.keys[name] ?? this.ids[name])
      throw new Error(`schema with key or id "${name}" already exists`);
  }

  /** Makes the document known by its id, and its subschemas by theirs. */
  publish(document: AjvDocument): void {
    const { base } = document;
    // As in Ajv, `getSchema("#/…")` looks into the latest schema that has no id.
    if (base === "") this.ids[base] = document;
    else if (!base.startsWith("#")) {
      this.expectFree(base);
      this.ids[base] = document;
      document.isShared = true;
    }
    for (const [id, inner] of document.ids) {
      if (!id.startsWith("#") && !(this.ids[id] instanceof AjvDocument)) this.ids[id] = inner;
    }
  }

  remove(document: AjvDocument): void {
    if (isSchemaObject(document.schema)) this.#documents.delete(document.schema);
    for (const names of [this.keys, this.ids]) {
      for (const name of [document.base, ...document.ids.keys(), ...document.fragments])
        if (names[name]?.document === document) delete names[name];
    }
  }

  removeNamed(name: string): void {
    const location = this.keys[name] ?? this.ids[name];
    // Removing a schema by its key leaves it known by its id, as in Ajv.
    if (location instanceof AjvDocument && location.base === name) this.remove(location);
    else if (isSchemaObject(location?.schema)) this.#documents.delete(location.schema);
    if (location instanceof AjvDocument)
      for (const each of location.fragments) delete this.ids[each];
    this.#spellings.delete(name);
    delete this.keys[name];
    delete this.ids[name];
  }

  /** Removes all but the metaschemas; with a pattern, those whose key or id matches it. */
  removeAll(pattern: RegExp | undefined): void {
    for (const name of Object.keys({ ...this.keys, ...this.ids })) {
      const isMeta = (this.keys[name] ?? this.ids[name])?.document.meta;
      if (!isMeta && (pattern === undefined || pattern.test(name))) this.removeNamed(name);
    }
    if (pattern === undefined) this.#documents = new WeakMap();
  }

  /** The schema with a key or an id, or at a reference. It is the same object each time. */
  get(name: string): Location | undefined {
    const known = this.keys[name] ?? this.ids[name];
    if (known !== undefined) return known;
    const found = this.find(trimId(name));
    if (found?.document.isShared && !(found instanceof AjvDocument)) {
      this.ids[name] = found;
      found.document.fragments.push(name);
    }
    return found;
  }

  /** @param from The document that holds the reference. Its own ids come first. */
  find(uri: string, from?: AjvDocument): Location | undefined {
    const resource = withoutFragment(uri);
    const fragment = uri.slice(resource.length + 1);
    const isPointer = fragment.startsWith("/");
    const whole = this.#named(uri, from);
    if (whole !== undefined && !isPointer) return whole;
    const start = this.#named(resource, from) ?? this.#respelled(resource, from);
    if (start === undefined || fragment === "") return start ?? whole;
    return isPointer
      ? (this.#pointed(start, fragment) ?? whole)
      : start.document.ids.get(`${withoutFragment(start.base)}#${decoded(fragment)}`);
  }

  #named(uri: string, from: AjvDocument | undefined): Location | undefined {
    if (from !== undefined && (uri === from.base || uri === withoutFragment(from.base)))
      return from;
    return from?.ids.get(uri) ?? this.ids[uri] ?? this.keys[uri];
  }

  /** References are resolved, which respells them; ids and keys stay as they were written. */
  #respelled(uri: string, from: AjvDocument | undefined): Location | undefined {
    const plain = (name: string): string => resolveId("", name, this.#options).replace(/\/$/, "");
    const wanted = plain(uri);
    if (from !== undefined && plain(from.base) === wanted) return from;
    for (const name of [...Object.keys(this.ids), ...Object.keys(this.keys)]) {
      // A name with a fragment is no resource's.
      if (name.includes("#")) continue;
      if (!this.#spellings.has(name)) this.#spellings.set(name, plain(name));
      if (this.#spellings.get(name) === wanted) return this.#named(name, from);
    }
    return undefined;
  }

  #pointed(
    { schema: start, base: outer, document }: Location,
    pointer: string,
  ): Location | undefined {
    let [schema, base]: [unknown, string] = [start, outer];
    for (const written of pointer.split("/").slice(1)) {
      const text = decoded(written);
      const step = parsePointer(`/${text}`)?.join("/") ?? text;
      if (!isSchemaObject(schema) || !Object.hasOwn(schema, step)) return undefined;
      schema = schema[step];
      base = baseOf(schema, base, this.#options);
    }
    return schema === undefined ? undefined : { schema: schema as Schema, base, document };
  }
}

function decoded(text: string): string {
  try {
    return text.includes("%") ? decodeURIComponent(text) : text;
  } catch {
    // A "%" that starts no escape stands for itself.
    return text;
  }
}
