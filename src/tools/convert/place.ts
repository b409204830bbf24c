import { formatPointer, type Key } from "../../json/pointer.js";
import type { Resolved } from "../../resolved/view.js";

/** A reference into an unknown keyword may make a second `Resolved` for one place, so places go by this. */
export function placeOf(schema: Resolved, path: readonly Key[] = schema.path): string {
  return `${schema.document}#${formatPointer(path)}`;
}
