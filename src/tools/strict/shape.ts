import type { JsonType } from "../../json/kinds.js";
import type { ResolvedSchema } from "../../validator.js";
import type { Output } from "./targets.js";

export interface Member {
  readonly shape: Shape;
  readonly isRequired: boolean;
}

/** The values of one type that a shape takes. */
export interface Typed {
  readonly type: JsonType;
  readonly keywords: Output;
  readonly items?: Shape;
  /** Whether it is an array that must be empty, but takes nulls since the target cannot say so. */
  readonly isPadded?: boolean;
  readonly members?: ReadonlyMap<string, Member>;
}

/** A strict schema as a graph, before it is decided which parts become definitions. */
export interface Shape {
  /** What it is named after. */
  readonly source: ResolvedSchema;
  readonly description?: unknown;
  /** Whether the original refers to it, so that it is a definition however often it is used. */
  isReferred?: boolean;
  /** At most one of these three is filled. With none, nothing is valid. */
  branches?: readonly Shape[];
  typed?: readonly Typed[];
  values?: readonly unknown[];
  /** The types of the `values`. */
  types?: readonly JsonType[];
  /** Set while it is worked out; met again then, it contains itself. */
  isOpen?: boolean;
}

export function isPossible({ branches, typed, values, isOpen }: Shape): boolean {
  return isOpen === true || Boolean((branches ?? typed ?? values)?.length);
}

export function shapesIn({ branches = [], typed = [] }: Shape): Shape[] {
  const members = typed.flatMap(({ members }) => [...(members?.values() ?? [])]);
  return [
    ...branches,
    ...typed.flatMap(({ items }) => items ?? []),
    ...members.map(({ shape }) => shape),
  ];
}
