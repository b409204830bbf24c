// Ajv's templates for code. Plugins call them as they load, and a keyword's `error` may be written
// with them. Here they only make text, and none of it is ever run.

/** A piece of JavaScript, as text. */
export class Code {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  get str(): string {
    return this.#text;
  }

  toString(): string {
    return this.#text;
  }
}

/** A variable's name, as text. */
export class Name extends Code {}

/** Whether a value is a piece of code: ours, or that of an Ajv installed beside us. */
export function isCode(value: unknown): boolean {
  return value instanceof Code || (Object(value) === value && "_items" in (value as object));
}

/** A value as a literal. */
export function stringify(value: unknown): Code {
  return new Code(String(isCode(value) ? value : JSON.stringify(value)));
}

const inserted = (value: unknown): Code => stringify(Array.isArray(value) ? value.join() : value);

/** A template for code. */
export function _(parts: TemplateStringsArray, ...values: unknown[]): Code {
  return new Code(String.raw({ raw: parts }, ...values.map(inserted)));
}

/** A template for code that makes a string. */
export function str(parts: TemplateStringsArray, ...values: unknown[]): Code {
  const raw = parts.map((part) => JSON.stringify(part));
  return new Code(String.raw({ raw }, ...values.map((value) => `+${inserted(value)}+`)));
}

/** No code. */
export const nil: Code = new Code("");
