import { checked, checkTypes } from "../../errors/arguments.js";
import { SchemaError } from "../../errors/schema-error.js";
import { isWhole } from "../../resolved/documents.js";
import { TARGET_DRAFTS, type TargetDraft } from "../../resolved/target.js";
import { Validator } from "../../validator.js";
import { flattened } from "../flattened.js";
import { type ToolInput, validatorOf } from "../input.js";
import { convertDocument } from "./document.js";

/** The options of `convert`. */
export interface ConvertOptions {
  to: TargetDraft;
  /**
   * Keep references to other documents, as they must be once those are converted too. By default,
   * what they lead to is copied in.
   */
  separate?: boolean | undefined;
}

const OPTIONS = { to: TARGET_DRAFTS, separate: "boolean?" };

/**
 * The same schema in another draft. A document keeps its layout, ids and anchors, unless it needs
 * others: then it becomes one schema, as from `bundle` with `flat`.
 *
 * @throws {SchemaError} that names a keyword for which the draft has nothing.
 */
export function convert(input: ToolInput, options: ConvertOptions): unknown {
  const { to, separate } = checked(options, OPTIONS, "convert: options");
  checkTypes({ to }, { to: TARGET_DRAFTS }, "convert");
  const validator = validatorOf(input);
  const settings = Validator.settingsOf(validator);
  const root = validator.schema;
  // A host's schemas, such as OpenAPI's, are parts of something else.
  const isDocument = root.parent === undefined && settings.host === undefined;
  if (separate && !isDocument)
    throw new TypeError('convert: "separate" is for a whole document, and not a part of one');
  try {
    if (isDocument && (separate || isWhole(root))) return convertDocument(root, to, settings);
  } catch (error) {
    // With pointers alone, more can be said.
    if (separate || !(error instanceof SchemaError)) throw error;
  }
  return flattened(validator, to);
}
