import { positionFinder } from "../../json/position.js";
import { DocumentError, type ParsedDocument, type Range } from "../document.js";
import { adviseOnYaml } from "./advice.js";
import { Conversion } from "./conversion.js";
import { explainYamlError } from "./errors.js";
import { parseTrees, yaml } from "./library.js";

/** The lexer marks what follows it as a scalar's text, which may well start with a `#`. */
function commentsIn(text: string): Range[] {
  const { Lexer, CST } = yaml();
  const comments: Range[] = [];
  let start = 0;
  let isScalar = false;
  for (const token of new Lexer().lex(text)) {
    const isMark: boolean = !isScalar && [CST.SCALAR, CST.DOCUMENT, CST.FLOW_END].includes(token);
    if (!isScalar && token.startsWith("#")) comments.push({ start, end: start + token.length });
    if (!isMark) start += token.length;
    isScalar = isMark && token === CST.SCALAR;
  }
  return comments;
}

export function parseYaml(given: string): ParsedDocument[] {
  // A lone CR is a line break in YAML, which the parser does not know.
  const text = given.replace(/\r(?!\n)/g, "\n");
  const documents: ParsedDocument[] = [];
  // The documents share it, so that the lines of the file are counted once.
  const positionAt = positionFinder(text);
  let found: Range[] | undefined;
  const comments = (): Range[] => (found ??= commentsIn(text));
  for (const { errors, contents, directives, range } of parseTrees(text)) {
    const [error] = errors;
    if (error !== undefined) {
      const [reason, offset] = explainYamlError(error, text);
      throw new DocumentError(`invalid YAML: ${reason}`, text, offset);
    }
    // As after a closing `---`.
    if (contents === null || (contents.range[0] === contents.range[1] && !contents.tag)) continue;
    const conversion = new Conversion(text, contents);
    const source = {
      conversion,
      range: { start: text.lastIndexOf("\n", range[0] - 1) + 1, end: range[2] },
      lineAt: (offset: number): number => positionAt(offset).line,
      asksForOldVersion: Boolean(directives.yaml.explicit) && directives.yaml.version === "1.1",
    };
    documents.push({
      value: conversion.value,
      text,
      positionAt,
      locate: (path, name) => conversion.locate(path, name),
      advise: (issues, retry) => adviseOnYaml(source, issues, retry),
      comments,
    });
  }
  // YAML that holds only comments stands for null, and some formats allow that.
  return documents.length > 0
    ? documents
    : [{ value: null, text, positionAt, locate: () => undefined, comments }];
}
