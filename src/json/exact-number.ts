const NUMBER = /^(-?)(0|[1-9]\d*)(?:\.(\d+))?(?:[eE]([+-]?\d+))?$/;

/** Whether the whole of `text` is a number in JSON's syntax. */
export function isNumberText(text: string): boolean {
  return NUMBER.test(text);
}

/** What tells an `ExactNumber` from an object, for bundles that never make one and so can drop that class. */
export abstract class NumberObject {}

/**
 * A JSON number that a double would change, such as `0.10000000000000000001` or `1e999`.
 * Its value is `sign × digits × 10^exponent`; it is never expanded, so a huge exponent is free.
 */
export class ExactNumber extends NumberObject {
  readonly sign: -1 | 0 | 1;
  /** The significant digits, with no leading or trailing zero. Empty for zero. */
  readonly digits: string;
  readonly exponent: bigint;
  /** The number as it was written. */
  readonly text: string;

  /** @param text A number in JSON's syntax. */
  constructor(text: string) {
    super();
    const match = NUMBER.exec(text);
    if (match === null) throw new SyntaxError(`${JSON.stringify(text)} is not a JSON number`);
    const [, minus, whole, fraction = "", exponent = "0"] = match;
    const all = whole + fraction;
    let start = 0;
    let end = all.length;
    while (all[start] === "0") start++;
    while (end > start && all[end - 1] === "0") end--;
    this.sign = start === end ? 0 : minus ? -1 : 1;
    this.digits = all.slice(start, end);
    this.exponent =
      start === end ? 0n : BigInt(exponent) + BigInt(all.length - end - fraction.length);
    this.text = text;
  }

  override toString(): string {
    return this.text;
  }

  /** The text, as a string: `JSON.stringify` has no portable way to write the number itself. */
  toJSON(): string {
    return this.text;
  }
}
