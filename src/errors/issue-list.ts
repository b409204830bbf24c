import type { Issue } from "./issue.js";

/** Up to this many, comparing issues one by one is quicker than hashing their text. */
const FEW_ISSUES = 8;

function identity({ instanceLocation, message }: Issue): string {
  return `${instanceLocation}\n${message}`;
}

/** Gathers issues so that nothing is said twice. */
export class IssueList {
  readonly #issues: Issue[] = [];
  #identities: Set<string> | undefined;

  get size(): number {
    return this.#issues.length;
  }

  /** Whether the same was already said about the same place. */
  has(issue: Issue): boolean {
    if (this.size > FEW_ISSUES) this.#identities ??= new Set(this.#issues.map(identity));
    if (this.#identities !== undefined) return this.#identities.has(identity(issue));
    return this.#issues.some(
      ({ message, instanceLocation }) =>
        message === issue.message && instanceLocation === issue.instanceLocation,
    );
  }

  add(issue: Issue): void {
    this.#issues.push(issue);
    this.#identities?.add(identity(issue));
  }

  /** The issues, without a wrong type where the allowed values are listed too. */
  toArray(): Issue[] {
    const listing = this.#issues.filter(({ keyword }) => keyword === "enum" || keyword === "const");
    if (listing.length === 0) return this.#issues;
    const places = new Set(listing.map(({ instanceLocation }) => instanceLocation));
    return this.#issues.filter(
      ({ keyword, instanceLocation }) => keyword !== "type" || !places.has(instanceLocation),
    );
  }
}
