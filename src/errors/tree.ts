import type { Key } from "../json/pointer.js";
import type { Failure } from "./issue.js";
import { issueLine } from "./issue.js";
import { displayUri } from "./locations.js";
import { checkFormat, type FlagOutput, type OutputUnit, outputUnit } from "./output.js";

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
      const keyword = style === "alt" ? displayUri(node.absoluteKeywordLocation) : undefined;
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
      for (const cause of next[0].causes.toReversed()) stack.push([cause, next[1] + 1]);
    }
  }
}
