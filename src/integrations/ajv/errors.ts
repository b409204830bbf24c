import { withoutFragment } from "../../resources/uri.js";
import { trimId } from "../ajv-ids.js";
import type { ErrorObject, ErrorsTextOptions } from "./types/errors.js";

/** A `$ref` leads to no schema that is known. */
export class MissingRefError extends Error {
  /** The absolute reference. */
  readonly missingRef: string;
  /** The same without its fragment: what `loadSchema` is asked for. */
  readonly missingSchema: string;

  constructor(
    resolver: { resolve(base: string, reference: string): string },
    baseId: string,
    reference: string,
    message = `can't resolve reference ${reference} from id ${baseId}`,
  ) {
    super(message);
    this.missingRef = resolver.resolve(baseId, trimId(reference));
    this.missingSchema = withoutFragment(this.missingRef);
  }
}

/** What an `$async` schema rejects with, and what an async keyword may throw to give its errors. */
export class ValidationError extends Error {
  readonly errors: Partial<ErrorObject>[];
  readonly ajv = true;
  readonly validation = true;

  constructor(errors: Partial<ErrorObject>[]) {
    super("validation failed");
    this.errors = errors;
  }
}

/** Whether an error is a `ValidationError`: ours, or that of an Ajv installed beside us. */
export function isValidationError(error: unknown): error is ValidationError {
  const { ajv, validation } = Object(error);
  return ajv === true && validation === true;
}

export function errorsText(
  errors: readonly ErrorObject[] | null | undefined,
  { separator = ", ", dataVar = "data" }: ErrorsTextOptions = {},
): string {
  if (!errors?.length) return "No errors";
  return errors.map((error) => `${dataVar}${error.instancePath} ${error.message}`).join(separator);
}

/** For what Ajv has and jsonvet has not. */
export function refuse(what: string, cure: string): never {
  throw new Error(`jsonvet/ajv does not support ${what}; ${cure}`);
}
