// Files that are YAML only once a template engine has rendered them.

export const TEMPLATE =
  "this file is a template; check what it is rendered to, and leave it out here";

/** What only a template has: a statement of Go, Jinja or ERB, or an expression that is a line by itself. */
export const TEMPLATE_MARK =
  /\{\{-|(?<!\$)\{\{ *(?:\.[A-Z]|(?:if|range|with|include|template|define|end)\b)|\{%|<%|^ *\{\{.*\}\}$/;

/** How the expressions of CI services start. They are written `${{ … }}`. */
const EXPRESSION_CONTEXT = /\{\{ *(?:github|secrets|matrix|steps|needs|runner)\./;

/** For a value at `offset` that starts with `{{`. */
export function explainBraces(text: string, offset: number): string {
  const line = text.slice(text.lastIndexOf("\n", offset) + 1, `${text}\n`.indexOf("\n", offset));
  if (TEMPLATE_MARK.test(line.trimEnd())) return TEMPLATE;
  const isExpression = text.includes("${{") || EXPRESSION_CONTEXT.test(line);
  const cure = isExpression ? "if it is an expression, write ${{" : "put the value in quotes";
  return `{{ starts a mapping, not text; ${cure}`;
}
