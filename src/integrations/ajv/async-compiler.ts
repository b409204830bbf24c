import { getOrAdd } from "../../json/collections.js";
import { trimId } from "../ajv-ids.js";
import { MissingRefError } from "./errors.js";
import type { ValidateFunction } from "./types/keywords.js";
import type { SchemaObject } from "./types/schemas.js";

/** What loading uses of the instance. */
interface Instance {
  readonly opts: { readonly schemaId: "id" | "$id" };
  readonly schemas: Record<string, unknown>;
  readonly refs: Record<string, unknown>;
  compile(schema: SchemaObject, meta?: boolean): ValidateFunction;
  addSchema(schema: SchemaObject, key: string, meta?: boolean): unknown;
  getSchema(key: string): unknown;
}

type Load = (uri: string) => Promise<SchemaObject>;

/** `compileAsync`: it compiles, loads what was missing, and tries again. */
export class AsyncCompiler {
  readonly #instance: Instance;
  readonly #inProgress = new Map<string, Promise<SchemaObject>>();

  constructor(instance: Instance) {
    this.#instance = instance;
  }

  async compile(schema: SchemaObject, meta: boolean, load: Load): Promise<ValidateFunction> {
    await this.#loadMetaschema(schema, load);
    for (;;) {
      try {
        return this.#instance.compile(schema, meta);
      } catch (error) {
        if (!(error instanceof MissingRefError)) throw error;
        const { missingSchema: uri, missingRef } = error;
        if (uri === "" || this.#knows(uri))
          throw new Error(`AnySchema ${uri} is loaded but ${missingRef} cannot be resolved`);
        const loaded = await this.#load(uri, load);
        if (!this.#knows(uri)) await this.#loadMetaschema(loaded, load);
        if (!this.#knows(uri)) this.#instance.addSchema(loaded, uri, meta);
      }
    }
  }

  #knows(uri: string): boolean {
    return Boolean(this.#instance.refs[uri] ?? this.#instance.schemas[uri]);
  }

  async #loadMetaschema(schema: SchemaObject | undefined, load: Load): Promise<void> {
    const $ref = schema?.$schema;
    // One that names itself would be loaded without end.
    if (!$ref || trimId($ref) === trimId(schema[this.#instance.opts.schemaId])) return;
    if (!this.#instance.getSchema($ref)) await this.compile({ $ref }, true, load);
  }

  #load(uri: string, load: Load): Promise<SchemaObject> {
    return getOrAdd(this.#inProgress, uri, () =>
      Promise.resolve(load(uri)).finally(() => this.#inProgress.delete(uri)),
    );
  }
}
