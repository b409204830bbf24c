import { getOrAdd } from "../json/collections.js";
import { failure, type Job, LoadAttempts, type Loading } from "./loading.js";
import type { MissingDocument } from "./registry.js";

/** Runs jobs with a loader that may return promises. Documents load in parallel, each once. */
export class AsyncLoading {
  readonly #loading: Loading;
  readonly #underWay = new Map<string, Promise<void>>();

  constructor(loading: Loading) {
    this.#loading = loading;
  }

  async run<T>(job: Job<T>): Promise<T> {
    const attempts = new LoadAttempts(this.#loading.limits);
    for (let step = job.next(); ; step = job.next()) {
      if (step.done) return step.value;
      const loads = attempts
        .untried(step.value)
        .map((missing) =>
          this.#loadSoon(missing).catch((error) => attempts.failed(missing, error)),
        );
      await Promise.all(loads);
    }
  }

  async #loadSoon(missing: MissingDocument): Promise<void> {
    const load = getOrAdd(this.#underWay, missing.url, () =>
      Promise.resolve(this.#loading.ask(missing))
        .catch((error) => failure(missing, error))
        .then((document) => this.#loading.keep(missing, document))
        .finally(() => this.#underWay.delete(missing.url)),
    );
    await load;
  }
}
