import type { Keyword } from "../keywords/definition.js";

/** The drafts of JSON Schema that the library reads. */
export type DraftName = "draft-04" | "draft-06" | "draft-07" | "2019-09" | "2020-12";

export type KeywordTable = Readonly<Record<string, Keyword>>;

/** `"strict"` asserts, and also refuses a format that is not known. */
export type FormatUse = "annotate" | "assert" | "strict";

/** All that differs between drafts. Nothing outside these tables asks which draft it has. */
export interface Draft {
  readonly name: DraftName;
  readonly metaschema: string;
  readonly idKeyword: "id" | "$id";
  /** Whether an id may name an anchor by its fragment. */
  readonly anchorsInId: boolean;
  readonly refHidesSiblings: boolean;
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
