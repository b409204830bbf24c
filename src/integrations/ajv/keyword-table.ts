import { isSchemaObject } from "./document.js";
import type { AjvDraft } from "./drafts.js";
import type { AjvKeyword } from "./keywords/keyword.js";
import type { JSONType, SchemaObject } from "./types/schemas.js";

/** The keywords of one instance, in the order in which they are checked. */
export class AjvKeywordTable {
  readonly #draft: AjvDraft;
  readonly #uncheckedKeywords: Set<string>;
  #keywords: Map<string, AjvKeyword>;
  #ranks: Map<string, number> | undefined;
  /** Whether each standard keyword is still there. Their standard forms rely on one another. */
  hasAllStandardKeywords = true;
  /** The order in which the types' keywords are checked. Any other type is added with its first keyword. */
  readonly types = new Set<JSONType>(["number", "string", "array", "object"]);

  constructor(draft: AjvDraft) {
    this.#draft = draft;
    this.#uncheckedKeywords = new Set(draft.uncheckedKeywords);
    this.#keywords = new Map(Object.entries(draft.keywords));
  }

  get(name: string): AjvKeyword | undefined {
    return this.#keywords.get(name);
  }

  knows(name: string): boolean {
    return this.#keywords.has(name) || this.#uncheckedKeywords.has(name);
  }

  /** @param keyword Nothing, for a name that checks nothing. */
  add(name: string, keyword: AjvKeyword | undefined, before?: string): void {
    if (keyword === undefined) {
      this.#uncheckedKeywords.add(name);
      return;
    }
    for (const type of keyword.type ?? []) this.types.add(type);
    const entries = [...this.#keywords];
    const index = entries.findIndex(([other]) => other === before);
    if (index < 0) this.#keywords.set(name, keyword);
    else this.#keywords = new Map(entries.toSpliced(index, 0, [name, keyword]));
    this.#ranks = undefined;
  }

  remove(name: string): void {
    this.#uncheckedKeywords.delete(name);
    this.#keywords.delete(name);
    if (Object.hasOwn(this.#draft.keywords, name) && name !== "id")
      this.hasAllStandardKeywords = false;
  }

  /** The keywords that a schema has, in order. */
  usedBy(schema: unknown): string[] {
    this.#ranks ??= new Map([...this.#keywords.keys()].map((name, rank) => [name, rank]));
    const ranks = this.#ranks;
    const used: string[] = [];
    if (!isSchemaObject(schema)) return used;
    for (const name in schema)
      if (this.#keywords.has(name) && schema[name] !== undefined) used.push(name);
    return used.sort((a, b) => (ranks.get(a) as number) - (ranks.get(b) as number));
  }

  unknownIn(schema: SchemaObject): string[] {
    // Ajv's strict mode overlooks `$anchor`, so programs add it themselves, and must still be able to.
    return Object.keys(schema).filter((name) => !this.knows(name) && name !== "$anchor");
  }
}
