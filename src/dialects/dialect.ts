import type { FormatUse, Keyword } from "../keywords/definition.js";
import type { SchemaNode } from "../resources/node.js";
import type { DraftSyntax } from "../resources/syntax.js";

/** The drafts of JSON Schema that the library reads. */
export type DraftName = "draft-04" | "draft-06" | "draft-07" | "2019-09" | "2020-12";

export type KeywordTable = Readonly<Record<string, Keyword>>;

/** All that differs between drafts. Nothing outside these tables asks which draft it has. */
export interface Draft extends DraftSyntax {
  readonly name: DraftName;
  readonly metaschema: string;
  /** The keywords that apply whatever `$vocabulary` says. */
  readonly core: KeywordTable;
  /** By URI. Empty for the drafts that have no `$vocabulary`. */
  readonly vocabularies: ReadonlyMap<string, KeywordTable>;
}

/** A draft, and the keywords that one metaschema turns on. */
export interface Dialect {
  readonly draft: Draft;
  readonly keywords: ReadonlyMap<string, Keyword>;
  readonly formats: FormatUse;
  /** Whether a malformed annotation is ignored, and not refused. */
  readonly isLenient: boolean;
  /** The URI of the metaschema, unless it is the draft's own. */
  readonly metaschema: string | undefined;
  /** The URIs of the users' vocabularies among the keywords. */
  readonly extensions: readonly string[];
}

/** Indexing knows a dialect only by its syntax, but every one that it is given is whole. */
export function dialectOf(node: SchemaNode): Dialect {
  return node.resource.dialect as Dialect;
}
