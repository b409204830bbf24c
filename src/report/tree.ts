import { type Failure, type Issue, issueLine } from "../errors/issue.js";
import { displayUri } from "../errors/locations.js";
import type { Key } from "../json/pointer.js";
import { checkFormat, type FlagOutput, type OutputUnit, outputUnit } from "./output.js";
import { LocatedUnit, MOST_EXCESS_LENGTH, type Unit } from "./unit.js";
import type { Wording } from "./word/wording.js";

export interface Refusal {
  valid: false;
  issues: Issue[];
  tree: ErrorNode;
  truncated: boolean;
}

type Described = Failure & { keyword: string; params: object };

/** A failure, with the failures that caused it. The root stands for the schema as a whole. */
export class ErrorNode implements Failure {
  /** `""` for a schema as a whole. */
  readonly keyword: string;
  readonly message: string;
  readonly path: Key[];
  readonly instanceLocation: string;
  readonly keywordLocation: string;
  readonly absoluteKeywordLocation: string;
  readonly params: object;
  #causes: ErrorNode[] | (() => ErrorNode[]);

  /** @internal */
  constructor(failure: Described, causes: ErrorNode[] | (() => ErrorNode[])) {
    this.keyword = failure.keyword;
    this.message = failure.message;
    this.path = failure.path;
    this.instanceLocation = failure.instanceLocation;
    this.keywordLocation = failure.keywordLocation;
    this.absoluteKeywordLocation = failure.absoluteKeywordLocation;
    this.params = failure.params;
    this.#causes = causes;
  }

  /** The branches that `issues` leaves out are explained on first use: read it before changing the data. */
  get causes(): readonly ErrorNode[] {
    if (typeof this.#causes === "function") this.#causes = this.#causes();
    return this.#causes;
  }

  /** The failures in one of the specification's output formats. */
  output(format: "flag"): FlagOutput;
  output(format: "basic" | "detailed"): OutputUnit;
  output(format: "flag" | "basic" | "detailed"): FlagOutput | OutputUnit;
  output(format: "flag" | "basic" | "detailed"): FlagOutput | OutputUnit {
    checkFormat(format, "flag", "basic", "detailed");
    if (format === "flag") return { valid: false };
    const top = { ...outputUnit(false, this), errors: [] };
    const lists: OutputUnit[][] = [top.errors];
    for (const [node, depth] of this.#descendants()) {
      const output = outputUnit(false, node);
      const isLeaf = node.causes.length === 0;
      if (isLeaf || format === "basic") output.error = node.message;
      else lists[depth + 1] = output.errors = [];
      lists[format === "basic" ? 0 : depth]?.push(output);
    }
    return top;
  }

  /** One `- at '/pointer': message` a line, indented by cause. `"alt"` adds each keyword's location. */
  toString(style: "simple" | "alt" = "simple"): string {
    const lines: string[] = [];
    for (const [node, depth] of this.#descendants()) {
      const keyword = style === "alt" ? ` [${displayUri(node.absoluteKeywordLocation)}]` : "";
      lines.push("  ".repeat(depth) + issueLine(node, keyword));
    }
    return lines.join("\n");
  }

  toJSON(): Described & { causes: readonly ErrorNode[] } {
    return { ...this, causes: this.causes };
  }

  /** In document order. A node with no causes is its own only line. */
  *#descendants(): Generator<[ErrorNode, number]> {
    const isHeading = this.keyword === "" && this.causes.length > 0;
    const stack = (isHeading ? this.causes : [this])
      .map((node): [ErrorNode, number] => [node, 0])
      .reverse();
    for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
      yield next;
      for (const cause of [...next[0].causes].reverse()) stack.push([cause, next[1] + 1]);
    }
  }
}

/** A unit with no violation of its own and one failing child says nothing that the child does not. */
function condensed(start: LocatedUnit): [LocatedUnit, Unit[]] {
  for (let located = start; ; ) {
    const failed = located.unit.failures();
    if (failed.length !== 1 || located.unit.violation !== undefined) return [located, failed];
    located = new LocatedUnit(failed[0] as Unit, located);
  }
}

/** A node still to be built, and the place among its siblings that waits for it. */
interface Pending {
  located: LocatedUnit;
  siblings: ErrorNode[];
  index: number;
  /** Whether its parent is a union or the like, which shows all of its branches or none. */
  listed: boolean;
}

/** Builds the nodes beneath the root. Past `maxErrors` of them, or too many long ones, a node keeps only its own message. */
export function causesOf(root: LocatedUnit, wording: Wording): ErrorNode[] {
  const top: ErrorNode[] = [];
  // Side branches come last, so that they cannot use up the share of those that the issues name.
  const main: Pending[] = [];
  const aside: Pending[] = [];
  let excessLength = 0;
  const schedule = (
    parent: LocatedUnit,
    failed: Unit[],
    siblings: ErrorNode[],
    stack: Pending[],
  ): void => {
    const { violation, relevant } = parent.unit;
    const listed = violation !== undefined;
    if (listed) excessLength += failed.length * parent.excessLength;
    if (listed && excessLength > MOST_EXCESS_LENGTH) return;
    for (let index = failed.length - 1; index >= 0; index--) {
      const unit = failed[index] as Unit;
      (listed && !relevant.includes(unit) ? aside : stack).push({
        located: new LocatedUnit(unit, parent),
        siblings,
        index,
        listed,
      });
    }
  };
  schedule(root, root.unit.failures(), top, main);
  let nodesLeft = wording.settings.limits.maxErrors;
  for (const stack of [main, aside]) {
    for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
      if (nodesLeft <= 0 && next.index > 0 && !next.listed) continue;
      const [located, failed] = nodesLeft > 0 ? condensed(next.located) : [next.located, []];
      const causes: ErrorNode[] = [];
      next.siblings[next.index] = new ErrorNode(wording.describe(located), causes);
      if (failed.length === 0 || stack === aside) nodesLeft--;
      excessLength += located.excessLength;
      if (excessLength > MOST_EXCESS_LENGTH) nodesLeft = 0;
      schedule(located, failed, causes, stack);
    }
  }
  return top;
}
