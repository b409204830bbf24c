import { formatPointer, type Key, toFragment } from "../json/pointer.js";

/** Where a schema is written. Most locations are never asked for, so it holds only their parts. */
export interface Place {
  /** The keyword that holds the schema, then its name or index inside that keyword, if any. */
  readonly steps: readonly Key[];
  /** Where those steps start; or the schema's whole location, for the root of a resource or once it is known. */
  from: Place | string;
}

/** The canonical URI: the resource's, and the pointer from the resource's root. */
export function locationOf(place: Place): string {
  const { steps, from } = place;
  if (typeof from !== "string") place.from = locationOf(from) + toFragment(formatPointer(steps));
  return place.from as string;
}
