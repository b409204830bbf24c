// Reads a regular expression into a tree. `RegExp` has already accepted the text, so no fault is looked for.

/** ECMA-262, with inline flags as in `(?i:…)` and `(?i)`. A `RegExp` is one. */
export interface Expression {
  readonly source: string;
  readonly flags: string;
}

export const enum TermKind {
  /** One character: a literal, an escape, a class or `.`. */
  Character,
  /** A test of the characters on either side: `\b`, `\B`, and `^` or `$` under the flag `m`. */
  Boundary,
  /** The start or the end of the text. */
  Edge,
  Group,
  Repeat,
  Lookaround,
}

/** Captures and laziness are left out, since they do not change whether a text matches. */
export type Term =
  | ({ readonly kind: TermKind.Character } & Expression)
  | ({ readonly kind: TermKind.Boundary } & Expression)
  | { readonly kind: TermKind.Edge; readonly isEnd: boolean }
  | Group
  | {
      readonly kind: TermKind.Repeat;
      readonly body: Term;
      readonly min: number;
      readonly max: number;
    }
  | {
      readonly kind: TermKind.Lookaround;
      readonly body: Term;
      readonly isBehind: boolean;
      readonly isNegated: boolean;
    };

export interface Group {
  readonly kind: TermKind.Group;
  readonly branches: readonly (readonly Term[])[];
}

const MAX_DEPTH = 250;
/** Longer than any string in V8, so such a count is no bound. Unlike `Infinity`, it is a small integer there. */
export const ANY_LENGTH = 1e9;

/** An escape, a class, the start of a group, a count, or one character. */
const TOKEN =
  /\\(?:u[\dA-Fa-f]{4}|x[\dA-Fa-f]{2}|c[A-Za-z]|[0-3][0-7]{0,2}|[4-7][0-7]?|[^c])|\[(?:\\.|[^\\\]])*\]|\((?:\?(?:<?[=!]|<[^>]*>|([ims]*)-?([ims]*)[:)]))?|(?:([*+?])|\{(\d+)(,(\d*))?\})\??|./gs;
/** With the `u` flag there are also properties, code points and escaped pairs. */
const UNICODE_TOKEN = /\\[pPu]\{[^}]*\}|\\u[dD][89abAB]..\\u[dD][c-fC-F]..|/;

/**
 * `undefined` if the expression has a back-reference, which no such tree can express.
 *
 * @throws if its groups are nested too deeply.
 */
export function parseExpression({ source, flags }: Expression): Group | undefined {
  const tokens = source.matchAll(
    flags.includes("u") ? new RegExp(UNICODE_TOKEN.source + TOKEN.source, "gsu") : TOKEN,
  );
  // Without the `u` flag, `\1` and `\k` are references only if there is a group to refer to.
  let captures = 0;
  let lowestReference = Infinity;
  let hasName = false;
  let hasNamedReference = false;

  function group(flags: string, depth: number): Group {
    if (depth > MAX_DEPTH) throw new Error(`its groups are nested over ${MAX_DEPTH} deep`);
    let terms: Term[] = [];
    const branches = [terms];
    for (let match = tokens.next().value; match && match[0] !== ")"; match = tokens.next().value) {
      const [token, on, off = "", sign, least, comma, most] = match;
      if (token === "|") {
        terms = [];
        branches.push(terms);
      } else if (sign || least) {
        const min = Number(least ?? sign === "+");
        const max = sign === "?" ? 1 : sign || comma ? Number(most || ANY_LENGTH) : min;
        const body = terms.pop() as Term;
        terms.push({ kind: TermKind.Repeat, body, min, max: max < ANY_LENGTH ? max : Infinity });
      } else if (on !== undefined) {
        const inner = [..."imsu"]
          .filter((flag) => (flags + on).includes(flag) && !off.includes(flag))
          .join("");
        // As in RE2, `(?i)` holds to the end of its group, in later branches too.
        if (token.endsWith(")")) flags = inner;
        else terms.push(group(inner, depth + 1));
      } else if (token[0] === "(") {
        const body = group(flags, depth + 1);
        const isNegated = token.endsWith("!");
        if (isNegated || token.endsWith("=")) {
          terms.push({ kind: TermKind.Lookaround, body, isBehind: token[2] === "<", isNegated });
        } else {
          captures++;
          hasName ||= token !== "(";
          terms.push(body);
        }
      } else {
        if (/^\\[1-9]/.test(token))
          lowestReference = Math.min(lowestReference, parseInt(source.slice(match.index + 1), 10));
        hasNamedReference ||= token === "\\k";
        terms.push(leaf(token, flags));
      }
    }
    return { kind: TermKind.Group, branches };
  }

  const tree = group(flags, 0);
  return lowestReference <= captures || (hasName && hasNamedReference) ? undefined : tree;
}

function leaf(token: string, flags: string): Term {
  const isEdge = token === "^" || token === "$";
  if (isEdge && !flags.includes("m")) return { kind: TermKind.Edge, isEnd: token === "$" };
  const kind =
    isEdge || token === "\\b" || token === "\\B" ? TermKind.Boundary : TermKind.Character;
  // A backslash stands alone only before a `c` that no letter follows, and then means itself.
  return { kind, source: token === "\\" ? "\\\\" : token, flags };
}

/** Whether the term can match no characters, where `holds` says which conditions are met. */
export function matchesEmpty(term: Term, holds: (condition: Term) => boolean): boolean {
  switch (term.kind) {
    case TermKind.Character:
      return false;
    case TermKind.Group:
      return term.branches.some((terms) => terms.every((each) => matchesEmpty(each, holds)));
    case TermKind.Repeat:
      return term.min === 0 || matchesEmpty(term.body, holds);
    default:
      return holds(term);
  }
}
