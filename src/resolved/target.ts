// The draft that a schema is converted to.

import { SchemaError } from "../errors/schema-error.js";
import type { KeywordSettings } from "../keywords/definition.js";
import type { Resolved } from "./view.js";

/** The drafts that a schema can be converted to. */
export type TargetDraft = "draft-07" | "2020-12";

export const TARGET_DRAFTS: readonly TargetDraft[] = ["draft-07", "2020-12"];

export function isTargetDraft(draft: unknown): draft is TargetDraft {
  return TARGET_DRAFTS.includes(draft as TargetDraft);
}

/** What converting one schema needs from the code that writes the whole document. */
export interface DraftConversion {
  readonly to: TargetDraft;
  readonly settings: KeywordSettings;
  /** A schema to write where `target` must hold once more, beside its own place. */
  repeat(target: Resolved): unknown;
}

export function lacks({ location }: Resolved, keyword: string, to: string, detail = ""): never {
  throw new SchemaError("not-expressible", location, `${to} has no "${keyword}"${detail}`);
}
