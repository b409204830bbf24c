import { dirname } from "node:path";
import { getMember, isObject } from "../../json/members.js";
import { type Document, DocumentError } from "../../node/document.js";
import { parseDocuments, syntaxOf } from "../../node/parse.js";
import type { Validator } from "../../validator.js";
import { eachFile } from "../each-file.js";
import { readInput } from "../inputs.js";
import { judge, reportDocuments } from "../instances.js";
import { type Options, UsageError } from "../options.js";
import { type Locator, problemOf } from "../problem.js";
import { failed, type Outcome } from "../reports/report.js";
import { Verdicts } from "../reports/verdicts.js";
import type { Schemas } from "../schemas.js";
import { nameOf, urlOf } from "../sources.js";
import type { Output } from "../streams.js";

/** The comments by which editors find the schema of a YAML or TOML file. */
const COMMENT = /^#(?:[ \t]*yaml-language-server:[ \t]*\$schema=|:schema[ \t])[ \t]*(\S.*)/;

/** The nearest comment above the document, or else any in the file, or else its `$schema`. */
function schemaNamedBy(document: Document): string | undefined {
  const { text, value } = document;
  const comments = (document.comments?.() ?? []).flatMap(({ start, end }) => {
    const name = COMMENT.exec(text.slice(start, end))?.[1]?.trim();
    const isAlone = name && text.slice(text.lastIndexOf("\n", start) + 1, start).trim() === "";
    return isAlone ? { name, start } : [];
  });
  const first = document.locate([], false)?.start ?? Infinity;
  const comment = comments.findLast(({ start }) => start < first) ?? comments[0];
  const member = isObject(value) ? getMember(value, "$schema") : undefined;
  return comment?.name ?? (typeof member === "string" ? member : undefined);
}

export async function check(options: Options, schemas: Schemas, output: Output): Promise<number> {
  if (options.operands.length === 0) throw new UsageError("jv check needs at least one FILE");
  const verdicts = new Verdicts(options, output, false);
  const compiler = await schemas.compiler();
  const validators = new Map<string, Promise<Validator>>();

  async function judgeOne(name: string, document: Document, locator: Locator): Promise<Outcome> {
    const named = schemaNamedBy(document);
    if (named === undefined) {
      const reason =
        'it names no schema; add "$schema" or a "# yaml-language-server: $schema=" comment';
      return failed("instance", name, [problemOf(name, new DocumentError(reason))]);
    }
    const url = urlOf(named, dirname(name));
    if (!validators.has(url)) validators.set(url, compiler.compileAsync(url));
    let validator: Validator;
    try {
      validator = await (validators.get(url) as Promise<Validator>);
    } catch (error) {
      return failed("instance", name, schemas.problems(nameOf(url), error));
    }
    const outcome = judge(validator, name, document, locator);
    // The member that names the schema is not data, so a closed object need not declare it.
    const refused = outcome.problems.some(
      ({ pointer, issue }) => pointer === "/$schema" && issue?.keyword.endsWith("Properties"),
    );
    if (!refused) return outcome;
    return judge(
      validator,
      name,
      { ...document, value: { ...(document.value as object), $schema: undefined } },
      locator,
    );
  }

  await eachFile(options.operands, "instance", verdicts, (name) => {
    const documents = parseDocuments(readInput(name), options.syntax ?? syntaxOf(name));
    return reportDocuments(
      name,
      documents,
      (document, locator) => judgeOne(name, document, locator),
      verdicts,
    );
  });
  return verdicts.end();
}
