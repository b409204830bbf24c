// Ajv's templates for code. Whatever is put into one, and is not itself code, becomes a literal.
import type { AddedKeywordDefinition, KeywordCxt as Context } from "./types/keywords.js";
import type { Untyped } from "./types/schemas.js";

/**
 * The templates of a real Ajv take our code for data, and write it as JSON. So while a keyword
 * writes, the JSON of a piece is a marker that no schema can guess, and `textOf` puts the piece back.
 */
let marked: { readonly tag: string; readonly pieces: string[] } | undefined;

/** A piece of JavaScript, as text. */
export class Code {
  readonly #text: string;

  constructor(text: string) {
    this.#text = text;
  }

  get str(): string {
    return this.#text;
  }

  /** Whether it is no code, or that of an empty string. */
  emptyStr(): boolean {
    return this.#text === "" || this.#text === '""';
  }

  toString(): string {
    return this.#text;
  }

  /** @internal */
  toJSON(): unknown {
    return marked ? `<${marked.tag}:${marked.pieces.push(this.#text) - 1}>` : {};
  }
}

/** A variable's name, as text. */
export class Name extends Code {
  constructor(text: string) {
    super(text);
    if (!/^[a-z_$][\w$]*$/i.test(text)) throw new Error("CodeGen: name must be a valid identifier");
  }
}

/** Whether a value is code: ours, or that of an Ajv beside us. No JSON value has a method. */
export function isCode(value: unknown): value is Code {
  return typeof (value as Partial<Code> | undefined)?.emptyStr === "function";
}

/** Runs `write`, during which our code may be put into the templates of a real Ajv. */
export function withAnyTemplates<Result>(write: () => Result): Result {
  const outer = marked;
  marked = { tag: Math.random().toString(36).slice(2), pieces: [] };
  try {
    return write();
  } finally {
    marked = outer;
  }
}

function textOf(code: Code | string): string {
  if (marked === undefined) return String(code);
  const { tag, pieces } = marked;
  // Markers stand inside string literals. A quote that touches them goes, with its empty string.
  const markers = new RegExp(`((?<!\\\\)")?((?:<${tag}:\\d+>)+)(")?`, "g");
  return String(code).replace(markers, (_, opening, run: string, closing) => {
    const sum = [...run.matchAll(/:(\d+)/g)].map(([, index]) => pieces[Number(index)]).join("+");
    return `${opening ? "" : '"+'}${sum}${closing ? "" : '+"'}`;
  });
}

/** A value as a literal. */
export function stringify(value: unknown): Code {
  if (isCode(value)) return new Code(textOf(value));
  // These two would end a comment.
  const json = String(JSON.stringify(value))
    .replaceAll("\u2028", "\\u2028")
    .replaceAll("\u2029", "\\u2029");
  return new Code(textOf(json));
}

function inserted(value: unknown): string {
  if (typeof value === "number") return String(value);
  return stringify(Array.isArray(value) ? value.join() : value).str;
}

/** A template for code. */
export function _(parts: TemplateStringsArray, ...values: unknown[]): Code {
  return new Code(String.raw({ raw: parts }, ...values.map(inserted)));
}

/** A template for code that makes a string. */
export function str(parts: TemplateStringsArray, ...values: unknown[]): Code {
  const terms = parts
    .flatMap((part, index) => (index === 0 ? [part] : [values[index - 1], part]))
    .map((term) => inserted(typeof term === "object" ? term : String(term)))
    .filter((term) => term !== '""');
  // As in Ajv, literals that meet become one, so that `.length` may follow.
  const add = (sum: string, term: string): string =>
    sum.endsWith('"') && term.startsWith('"') ? sum.slice(0, -1) + term.slice(1) : `${sum}+${term}`;
  return new Code(terms.length === 0 ? '""' : terms.reduce(add));
}

/** No code. */
export const nil: Code = new Code("");

const operand = (code: Code): Code => (code instanceof Name ? code : _`(${code})`);

function joinedBy(operator: Code, operands: readonly Code[]): Code {
  const [first = nil, ...others] = operands.filter((code) => code !== nil);
  return others.reduce((left, right) => _`${operand(left)} ${operator} ${operand(right)}`, first);
}

/** Code that is true if each of these is. */
export const and = (...operands: Code[]): Code => joinedBy(_`&&`, operands);

/** Code that is true if any of these is. */
export const or = (...operands: Code[]): Code => joinedBy(_`||`, operands);

/** The negation of some code, or of a value. */
export function not(code: Code): Code;
export function not(code: Code | number | boolean | null): Code | boolean;
export function not(code: Code | number | boolean | null): Code | boolean {
  return isCode(code) ? _`!${operand(code)}` : !code;
}

/** The member of `it` that makes contexts. Two copies of jsonvet agree on it. */
export const NEW_CONTEXT = Symbol.for("jsonvet.newKeywordContext");

/** What a keyword's `code` is given. */
export type KeywordCxt = Context;

/** Makes the context of another keyword of the same schema, from the `it` of a keyword's `code`. */
export const KeywordCxt: new (it: Untyped, definition: Untyped, keyword: string) => Context =
  class {
    constructor(it: Untyped, definition: AddedKeywordDefinition, keyword: string) {
      // biome-ignore lint/correctness/noConstructorReturn: only `it` knows the code that is being written.
      return it[NEW_CONTEXT](definition, keyword);
    }
  };
