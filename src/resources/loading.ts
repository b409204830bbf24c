import { displayUri } from "../errors/locations.js";
import { messageOf, SchemaError } from "../errors/schema-error.js";
import { LimitError, type Limits } from "../json/limits.js";
import { MissingDocument, type Registry } from "./registry.js";
import { resolveUri } from "./uri.js";

/** Returns the parsed document at `url`, which has no fragment, or a promise of it. */
export type Loader = (url: string) => unknown;

/** A hidden member by which a document tells the URL that a redirect led to. It passes through a wrapped loader. */
export const RETRIEVED_FROM: unique symbol = Symbol.for("jsonvet.retrievedFrom");

/** Work that pauses with the documents it lacks, and goes on once they are in the registry. */
export type Job<T> = Generator<MissingDocument[], T, void>;

/** A job that tries `step` again after each document that it lacks. */
export function* untilLoaded<T>(step: () => T): Job<T> {
  for (;;) {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof MissingDocument)) throw error;
      yield [error];
    }
  }
}

/** What one job has asked for. A failure waits, since another document may embed that resource. */
export class LoadAttempts {
  readonly #errors = new Map<string, unknown>();
  #left: number;

  constructor(limits: Limits) {
    this.#left = limits.maxDocuments;
  }

  /** The documents worth asking for. With none left, the first failure stands. */
  untried(missing: readonly MissingDocument[]): MissingDocument[] {
    const untried = missing.filter(({ url }) => !this.#errors.has(url));
    if (untried.length === 0) throw this.#errors.get((missing[0] as MissingDocument).url);
    this.#left -= untried.length;
    if (this.#left >= 0) return untried;
    throw new LimitError("maxDocuments", "the schema's references lead to too many documents");
  }

  failed({ url }: MissingDocument, error: unknown): void {
    this.#errors.set(url, error);
  }
}

/** Runs jobs, filling a registry through a loader. Each document is loaded once. */
export class Loading {
  readonly #registry: Registry;
  readonly #loader: Loader | undefined;
  readonly limits: Limits;

  constructor(registry: Registry, loader: Loader | undefined, limits: Limits) {
    this.#registry = registry;
    this.#loader = loader;
    this.limits = limits;
  }

  run<T>(job: Job<T>): T {
    const attempts = new LoadAttempts(this.limits);
    for (let step = job.next(); ; step = job.next()) {
      if (step.done) return step.value;
      for (const missing of attempts.untried(step.value)) {
        try {
          this.#loadNow(missing);
        } catch (error) {
          attempts.failed(missing, error);
        }
      }
    }
  }

  #loadNow(missing: MissingDocument): void {
    const document = this.ask(missing);
    if (document instanceof Promise) {
      document.catch(() => {});
      throw missing.makeError("load-failed", "the loader returned a promise; use compileAsync");
    }
    this.keep(missing, document);
  }

  ask(missing: MissingDocument): unknown {
    try {
      return this.#loader?.(displayUri(missing.address.withCredentials));
    } catch (error) {
      return failure(missing, error);
    }
  }

  keep({ url, address, makeError }: MissingDocument, document: unknown): void {
    if (document === undefined) {
      const cure = this.#loader
        ? "the loader returned nothing"
        : "add it with addResource, or set a loader";
      const reason = `the schema "${displayUri(url)}" is not known; ${cure}`;
      throw makeError("resource-not-found", reason);
    }
    const last = (document as { [RETRIEVED_FROM]?: string } | null)?.[RETRIEVED_FROM];
    const source = resolveUri(address.withCredentials, last ?? "") ?? address;
    if (!this.#registry.has(url)) this.#registry.addLoaded(url, source, document);
  }
}

export function failure({ url, makeError }: MissingDocument, error: unknown): never {
  if (error instanceof SchemaError && error.code === "unsupported-scheme") {
    throw makeError(error.code, error.reason, error);
  }
  throw makeError("load-failed", `cannot load "${displayUri(url)}": ${messageOf(error)}`, error);
}
