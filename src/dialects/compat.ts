// `compat: "ajv"`: the drafts as Ajv and editors read them, which many schemas were written for.
import type { Keyword } from "../keywords/definition.js";
import type { Dialect } from "./dialect.js";
import { standardDialect } from "./drafts.js";

/** Ajv has one set of keywords for drafts 4 to 7. */
const FROM_DRAFT_7 = ["const", "contains", "propertyNames", "if", "then", "else"];

export function asAjvReads(dialect: Dialect): Dialect {
  const keywords = new Map(dialect.keywords);
  for (const name of FROM_DRAFT_7.filter((each) => !keywords.has(each))) {
    const keyword = standardDialect("draft-07").keywords.get(name) as Keyword;
    keywords.set(name, { ...keyword, inMetaschema: false });
  }
  return {
    ...dialect,
    draft: { ...dialect.draft, refHidesSiblings: false },
    keywords,
    isLenient: true,
  };
}
