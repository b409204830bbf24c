// A keyword's `error`. Its parts may be functions that return code; those that come to literals,
// the keyword's value and the data are read here, and any other is refused.
import { isCode } from "../code.js";
import { refuse } from "../errors.js";
import type { KeywordUse } from "../keyword-use.js";
import type { KeywordErrorDefinition } from "../types/keywords.js";
import type { LocatedData, Walk } from "../walk.js";
import { defaultMessage } from "./keyword.js";

/** What stands for each of the two in a template. */
const PLACEHOLDERS = { value: "<keyword's value>", data: "<keyword's data>" };

type Expression = (given: Record<keyof typeof PLACEHOLDERS, unknown>) => unknown;

const TOKEN = /"(?:[^"\\]|\\.)*"|'[^'\\]*'|-?[\w$.]+|\S/g;

function fromText(text: string): Expression {
  if (text === PLACEHOLDERS.value) return ({ value }) => value;
  if (text === PLACEHOLDERS.data) return ({ data }) => data;
  return (given) =>
    text.replace(/<keyword's (value|data)>/g, (_, name: "value" | "data") => String(given[name]));
}

function plus(a: unknown, b: unknown): unknown {
  return typeof a === "number" && typeof b === "number" ? a + b : `${a}${b}`;
}

/** Reads literals, sums of them and object literals. Throws on anything else. */
function parse(code: string): Expression {
  const tokens = [...(code.match(TOKEN) ?? [])].reverse();
  const take = (token: string): boolean => tokens.at(-1) === token && Boolean(tokens.pop());
  const literal = (token = ""): unknown =>
    token.startsWith("'") ? token.slice(1, -1) : JSON.parse(token);

  function object(): Expression {
    const members: [string, Expression][] = [];
    while (!take("}")) {
      const name = tokens.pop() ?? "";
      if (!take(":")) throw new SyntaxError(code);
      members.push([/^["']/.test(name) ? String(literal(name)) : name, sum()]);
      take(",");
    }
    return (given) => Object.fromEntries(members.map(([name, part]) => [name, part(given)]));
  }

  function term(): Expression {
    if (take("{")) return object();
    const value = literal(tokens.pop());
    return typeof value === "string" ? fromText(value) : () => value;
  }

  function sum(): Expression {
    const terms = [term()];
    while (take("+")) terms.push(term());
    return (given) => terms.map((each) => each(given)).reduce(plus);
  }

  const expression = sum();
  if (tokens.length > 0) throw new SyntaxError(code);
  return expression;
}

function expressionOf(use: KeywordUse, part: unknown): Expression {
  const { keyword, value: schema, schema: parentSchema, publicContext } = use;
  const { value, data } = PLACEHOLDERS;
  const context = { keyword, schema, parentSchema, it: publicContext, params: {}, data };
  const made =
    typeof part === "function" ? part({ ...context, schemaCode: value, schemaValue: value }) : part;
  if (typeof made === "string") return fromText(made);
  if (!isCode(made)) return () => ({ ...made });
  try {
    return parse(String(made));
  } catch {
    return refuse(
      `the code in the "error" of the keyword "${keyword}"`,
      'have its function set its own "errors"',
    );
  }
}

/** Reports that a user's keyword failed. */
export function customFailure(
  use: KeywordUse,
  error: KeywordErrorDefinition | undefined,
): (located: LocatedData, walk: Walk, value: unknown) => false {
  const plain = defaultMessage(use.keyword);
  if (error === undefined) return (located, walk) => walk.fail(use, located, {}, plain);
  const message = expressionOf(use, error.message ?? plain);
  const params = expressionOf(use, error.params);
  return (located, walk, value) => {
    const given = { value, data: located.value };
    return walk.fail(use, located, params(given) as object, String(message(given)));
  };
}
