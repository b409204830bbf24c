import { getOrAdd } from "../../json/collections.js";
import { withoutFragment } from "../../resources/uri.js";
import type { Location } from "./document.js";

/**
 * The dynamic anchors in force on one way through the schemas. A target is compiled once for each
 * scope that it is reached in, so `$dynamicRef` and `$recursiveRef` become ordinary references.
 */
export class AnchorScope {
  readonly #anchors: ReadonlyMap<string, Location>;
  readonly #inner = new WeakMap<object, AnchorScope>();

  constructor(anchors: ReadonlyMap<string, Location> = new Map()) {
    this.#anchors = anchors;
  }

  /** The scope inside the resource that holds a location. The outermost anchor of a name stands. */
  enter(location: Location): AnchorScope {
    const offered = anchorsAround(location);
    if (offered === undefined) return this;
    return getOrAdd(this.#inner, offered, () => {
      const anchors = new Map([...offered, ...this.#anchors]);
      return anchors.size === this.#anchors.size ? this : new AnchorScope(anchors);
    });
  }

  /** A dynamic reference is an ordinary one unless it first lands on a dynamic anchor. */
  redirect(reference: string, first: Location): Location {
    const name = reference.slice(withoutFragment(reference).length + 1);
    const isAnchored = anchorsAround(first)?.get(name)?.schema === first.schema;
    return (isAnchored && this.#anchors.get(name)) || first;
  }
}

function anchorsAround({ document, base }: Location): ReadonlyMap<string, Location> | undefined {
  const { dynamicAnchors } = document;
  return dynamicAnchors.size === 0 ? undefined : dynamicAnchors.get(withoutFragment(base));
}
