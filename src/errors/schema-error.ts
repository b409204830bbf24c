import { escapeControls } from "../json/strings.js";
import { type Issue, listIssues } from "./issue.js";
import { displayUri, maskCredentials } from "./locations.js";

/** The ways a schema can be wrong. */
export type SchemaErrorCode =
  | "metaschema-violation"
  | "not-json"
  | "invalid-keyword"
  | "load-failed"
  | "resource-not-found"
  | "unsupported-scheme"
  | "unsupported-draft"
  | "unsupported-vocabulary"
  | "unknown-format"
  | "metaschema-cycle"
  | "duplicate-id"
  | "duplicate-anchor"
  | "duplicate-resource"
  | "invalid-url"
  | "invalid-id"
  | "invalid-anchor"
  | "invalid-pointer"
  | "invalid-pattern"
  | "pointer-not-found"
  | "anchor-not-found"
  | "not-expressible"
  | "admits-nothing"
  | "sample-not-found";

/** A schema that cannot be compiled. The message names the place and says what to do. */
export class SchemaError extends Error {
  override readonly name = "SchemaError";
  readonly code: SchemaErrorCode;
  /** The document at fault, with a JSON Pointer to the place as its fragment. */
  readonly url: string;
  /** The message without the place and the issues. */
  readonly reason: string;
  /** For a metaschema violation, what to fix, located from the document's root. Otherwise empty. */
  readonly issues: readonly Issue[];

  constructor(
    code: SchemaErrorCode,
    url: string,
    reason: string,
    details: { cause?: unknown; issues?: readonly Issue[] } = {},
  ) {
    const printable = escapeControls(maskCredentials(reason));
    const place = maskCredentials(url);
    super(
      `${escapeControls(displayUri(place)) || "#"}: ${printable}${listIssues(details.issues ?? [])}`,
      details,
    );
    this.code = code;
    this.url = place;
    this.reason = printable;
    this.issues = details.issues ?? [];
  }
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Makes an error at the place that holds a reference or a `$schema`. */
export type ErrorFactory = (code: SchemaErrorCode, reason: string, cause?: unknown) => SchemaError;
