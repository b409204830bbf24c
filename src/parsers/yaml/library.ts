import type { CST, Document } from "yaml";
import { DocumentError } from "../document.js";
import { onDemand } from "../on-demand.js";

export const yaml = onDemand<typeof import("yaml")>("yaml");

/** Tags, merge keys and repeated keys are left to `Conversion`. */
const OPTIONS = {
  schema: "core",
  intAsBigInt: true,
  resolveKnownTags: false,
  merge: false,
  uniqueKeys: false,
  prettyErrors: false,
};

/** The library fills the stack at about 800 levels. If a regular expression is compiled just then, V8 aborts. */
const DEEPEST = 750;

function* tokensOf(text: string): Generator<CST.Token> {
  const { Lexer, Parser } = yaml();
  const parser = new Parser();
  for (const lexeme of new Lexer().lex(text)) {
    yield* parser.next(lexeme);
    // The stack also holds the document and the innermost value.
    if (parser.stack.length > DEEPEST + 2)
      throw new DocumentError(
        `the YAML is nested over ${DEEPEST} levels deep`,
        text,
        parser.offset - lexeme.length,
      );
  }
  yield* parser.end();
}

/** @throws {DocumentError} if the text is nested too deeply. */
export function parseTrees(text: string): Document.Parsed[] {
  return [...new (yaml().Composer)(OPTIONS).compose(tokensOf(text))];
}

/** Whether a mapping has a key twice, which the parser is told to let pass. */
export function repeatsKey(text: string): boolean {
  let isRepeated = false;
  for (const tree of parseTrees(text)) {
    yaml().visit(tree, {
      Map(_, { items }) {
        const names = items.map(({ key }) => String(key)).filter((name) => name !== "<<");
        isRepeated ||= new Set(names).size < names.length;
      },
    });
  }
  return isRepeated;
}

/** The offset of a text's first syntax error, if it has one. */
export function firstYamlError(text: string): number | undefined {
  return parseTrees(text).flatMap(({ errors }) => errors)[0]?.pos[0];
}
