import { onDemand } from "./on-demand.js";

const jsonc = onDemand<Pick<typeof import("jsonc-parser"), "createScanner">>(
  "jsonc-parser/lib/umd/impl/scanner.js",
);

/** The scanner's kinds of token, which its package declares as a `const enum` and so cannot export. */
const enum Token {
  OpenBrace = 1,
  CloseBrace = 2,
  OpenBracket = 3,
  CloseBracket = 4,
  Comma = 5,
  LineComment = 12,
  BlockComment = 13,
  Space = 15,
  End = 17,
}

/** The same text with spaces for its comments and trailing commas, so that offsets stay true. */
export function withoutComments(text: string): string {
  const scanner = jsonc().createScanner(text);
  const pieces: string[] = [];
  let previous = 0;
  let comma = -1;
  for (let token: number = scanner.scan(); token !== Token.End; token = scanner.scan()) {
    const piece = text.slice(scanner.getTokenOffset(), scanner.getPosition());
    const isComment =
      token === Token.LineComment || (token === Token.BlockComment && !scanner.getTokenError());
    pieces.push(isComment ? " ".repeat(piece.length) : piece);
    if (token >= Token.LineComment && token <= Token.Space) continue;
    if (comma >= 0 && (token === Token.CloseBrace || token === Token.CloseBracket))
      pieces[comma] = " ";
    comma =
      token === Token.Comma && previous !== Token.OpenBrace && previous !== Token.OpenBracket
        ? pieces.length - 1
        : -1;
    previous = token;
  }
  return pieces.join("");
}
