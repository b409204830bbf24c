// Rewrites a description as the plain JSON Schema that the options make of it. What a `required` or
// a discriminator means depends on other schemas, so a second compiler first resolves it as written.
import { DEFAULT_BASE, displayUri } from "../../errors/locations.js";
import { Compiler, type CompilerOptions, SchemaError } from "../../index.js";
import { deepCopy } from "../../json/copy.js";
import { defaultLimits } from "../../json/limits.js";
import { formatPointer, toFragment } from "../../json/pointer.js";
import { resolveUri } from "../../resources/uri.js";
import type { SchemaObject } from "../rewriting.js";
import { applyDirection } from "./direction.js";
import { type Documents, documentUri, inPlaceOf, retrievedFrom } from "./documents.js";
import { Editing } from "./editing.js";
import { applyLooseNullable } from "./loose-nullable.js";
import { applySelection, type DiscriminatorNames } from "./selection.js";
import { type Description, type Resumable, Survey } from "./survey.js";

/** The options that change what a schema accepts. */
export interface TranslationOptions {
  /**
   * The kind of message to validate. A request neither needs nor may have a `readOnly` member, and a
   * response a `writeOnly` one. Unset, both are annotations.
   */
  direction?: "request" | "response" | undefined;
  /** `"select"` applies the one schema that the tag names. `"hint"`, the default, only guides errors. */
  discriminator?: "hint" | "select" | undefined;
  /** `"loose"` lets `null` through wherever `nullable` is true. `"strict"`, the default, only adds it to a `type`. */
  nullable?: "strict" | "loose" | undefined;
}

/** The compiler that is given the translation. */
interface Target {
  addResource(url: string, document: unknown): unknown;
}

/** The target tells of a fault, if it ever gets there. */
function ignoreFault(error: unknown): undefined {
  if (error instanceof SchemaError) return undefined;
  throw error;
}

function isSamePlace(...urls: [string, string]): boolean {
  const [a, b] = urls.map((url) => resolveUri(DEFAULT_BASE, url));
  return a?.uri === b?.uri && a?.fragment === b?.fragment;
}

export class Translation {
  /** Knows the documents as they were written. */
  readonly original: Compiler;
  readonly #description: Omit<Description, "resolve">;
  readonly #reading: TranslationOptions;
  readonly #editing = new Editing();
  /** The documents that were added since the last compilation. */
  readonly #waiting = new Map<string, unknown>();
  /** The references made for names in discriminators that lead nowhere, and where each name is written. */
  readonly #unresolved = new Map<SchemaObject, { name: string; place: string }>();
  #turn: Promise<unknown> = Promise.resolve();

  constructor(
    url: string,
    documents: Documents,
    options: CompilerOptions,
    reading: TranslationOptions,
  ) {
    this.original = new Compiler(options);
    this.#reading = reading;
    this.#description = {
      url: documentUri(url),
      documents,
      maxDocuments: options.limits?.maxDocuments ?? defaultLimits.maxDocuments,
      isKnown: (document) => this.#editing.documents.has(document),
    };
  }

  add(url: string, document: unknown): void {
    this.original.addResource(url, document);
    if (!this.#description.isKnown(documentUri(url))) this.#waiting.set(url, deepCopy(document));
  }

  /** A loader of the translated documents. */
  readonly load = (url: string): unknown => {
    const document = this.#description.documents.load(url);
    const last = resolveUri(documentUri(url), retrievedFrom(document) ?? "")?.uri ?? url;
    return inPlaceOf(document, this.#editing.documents.get(last) ?? document);
  };

  /** What to compile in place of `source`, once `target` has been given the documents. */
  translate(source: unknown, target: Target): unknown {
    const job = this.#translate(source, target, (each) => {
      try {
        return this.original.compile(each).schema;
      } catch (error) {
        return ignoreFault(error);
      }
    });
    for (let step = job.next(); ; step = job.next(step.value)) {
      const { loading } = this.#description.documents;
      if (loading !== undefined)
        throw new SchemaError(
          "load-failed",
          loading,
          "the loader returned a promise; use compileAsync",
        );
      if (step.done) return step.value;
    }
  }

  /** Calls take turns, so that the first does the work for all. */
  translateAsync(source: unknown, target: Target): Promise<unknown> {
    const job = this.#translate(source, target, (each) =>
      this.original.compileAsync(each).then(({ schema }) => schema, ignoreFault),
    );
    const result = this.#turn.then(async () => {
      let step = job.next();
      while (!step.done) step = job.next(await step.value);
      return step.value;
    });
    this.#turn = result.catch(() => {});
    return result;
  }

  /** Moves an error at a reference that was made for a discriminator to the name that the user wrote. */
  relocate(error: unknown): unknown {
    if (!(error instanceof SchemaError)) return error;
    for (const [reference, { name, place }] of this.#unresolved) {
      if (!isSamePlace(error.url, `${this.#editing.urlOf(reference)}/$ref`)) continue;
      const reason = /^[\w-]+$/.test(name)
        ? `there is no schema "${name}" in "#/components/schemas"; name one, or give a reference`
        : error.reason;
      return new SchemaError(error.code, place, reason, { cause: error.cause });
    }
    return error;
  }

  *#translate(
    source: unknown,
    target: Target,
    resolve: Description["resolve"],
  ): Resumable<unknown> {
    const editing = this.#editing;
    const survey = new Survey({ ...this.#description, resolve });
    const waiting = [...this.#waiting];
    for (const [url] of waiting) {
      yield* survey.add(url);
      yield* survey.addPart({ url: documentUri(url), path: [] }, "document");
    }
    const isUrl = typeof source === "string" || source instanceof URL;
    const address = isUrl ? resolveUri(DEFAULT_BASE, String(source)) : undefined;
    let start = address && `${address.uri}#${toFragment(address.fragment)}`;
    if (start === undefined || !(editing.copyAt(start) || survey.schemas.has(start)))
      start = yield* survey.add(source);

    this.#edit(survey);
    for (const [url, document] of waiting) {
      target.addResource(url, editing.documents.get(documentUri(url)) ?? document);
      this.#waiting.delete(url);
    }
    if (start === undefined) return source;
    const schema = editing.copyAt(start);
    if (schema === undefined) return source;
    if (isUrl) return displayUri(editing.urlOf(schema));
    const inline = survey.schemas.get(start);
    if (inline === undefined) return source;
    editing.forget(inline.document, survey.schemas.values());
    return schema;
  }

  #edit(survey: Survey): void {
    const { direction, discriminator, nullable } = this.#reading;
    const editing = this.#editing;
    const schemas = [...survey.schemas.values()];
    editing.begin(schemas);
    if (discriminator === "select") applySelection(editing, this.#namesIn(survey));
    if (direction !== undefined) applyDirection(direction, editing);
    if (nullable === "loose") applyLooseNullable(editing);
    editing.close([...new Set(schemas.map(({ document }) => document))]);
  }

  #namesIn({ schemas, mappings }: Survey): DiscriminatorNames {
    const editing = this.#editing;
    const components = new Map<string, SchemaObject>();
    for (const [url, { path }] of schemas) {
      const schema = editing.copyAt(url);
      if (schema && path.length === 3 && path[0] === "components" && path[1] === "schemas")
        components.set(String(path[2]), schema);
    }
    const owners = new Map(
      [...mappings.keys()].map((url) => [editing.copyAt(url)?.discriminator, url]),
    );
    return {
      components,
      mapped: (discriminator, name) => {
        const owner = owners.get(discriminator) ?? "";
        const url = mappings.get(owner)?.get(name) ?? name;
        const schema = editing.copyAt(url);
        if (schema) return editing.refer(schema);
        const entry = Object.entries(discriminator.mapping ?? {}).find(([, each]) => each === name);
        const path = ["discriminator", ...(entry ? ["mapping", entry[0]] : ["defaultMapping"])];
        const reference = editing.create({ $ref: url });
        this.#unresolved.set(reference, { name, place: owner + toFragment(formatPointer(path)) });
        return reference;
      },
    };
  }
}
