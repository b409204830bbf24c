import { formatPointer, type Key, toFragment } from "../json/pointer.js";
/** Where a schema is written. Most locations are never asked for, so it holds only their parts. */
export interface Place {
  /** The keyword that holds the schema, then its name or index inside that keyword, if any. */
  readonly steps: readonly Key[];
  /** Where those steps start; or the schema's whole location, as for the root of a resource. */
  readonly from: Place | string;
}

/** The canonical URI: the resource's, and the pointer from the resource's root. */
export function locationOf({ steps, from }: Place): string {
  return typeof from === "string" ? from : locationOf(from) + toFragment(formatPointer(steps));
}
