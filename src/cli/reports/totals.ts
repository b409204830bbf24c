import { type Outcome, plural } from "./report.js";

/** Counts what a run has reported. */
export class Totals {
  checked = 0;
  failed = 0;
  problems = 0;
  warnings = 0;
  readonly #noun: string;

  /** @param noun What is checked. A schema that is fine counts only if that is "schema". */
  constructor(noun: string) {
    this.#noun = noun;
  }

  add({ role, scope, valid, counts, problems, warnings = [] }: Outcome): void {
    if (scope !== "part" && (role !== "schema" || this.#noun === "schema" || !valid)) {
      this.checked += counts?.documents ?? 1;
      this.failed += counts?.failed ?? +!valid;
    }
    this.problems += problems.length;
    this.warnings += warnings.length;
  }

  toString(): string {
    const all = plural(this.checked, this.#noun);
    const verdict =
      this.failed === 0
        ? `${all} valid`
        : `${plural(this.problems, "problem")} in ${this.failed.toLocaleString("en")} of ${all}`;
    return this.warnings === 0 ? verdict : `${verdict}, ${plural(this.warnings, "warning")}`;
  }
}
