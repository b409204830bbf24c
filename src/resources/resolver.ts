import { closest } from "../errors/closest.js";
import { DEFAULT_BASE, displayUri } from "../errors/locations.js";
import { type ErrorFactory, SchemaError } from "../errors/schema-error.js";
import { isObject } from "../json/members.js";
import { formatPointer, parsePointer, valueAt } from "../json/pointer.js";
import { indexTarget } from "./indexing.js";
import type { Resource, SchemaNode } from "./node.js";
import type { Registry } from "./registry.js";
import type { Dialects } from "./syntax.js";
import { resolveUri } from "./uri.js";

/** Where a reference leads, and the fragment that named the place. */
interface Target {
  node: SchemaNode;
  fragment: string;
}

/** Follows references for one compilation, whose inline schema the registry never sees. */
export class Resolver {
  readonly #registry: Registry;
  readonly #dialects: Dialects;
  /** The resources of the inline schema, if there is one. */
  inline: ReadonlyMap<string, Resource> | undefined = undefined;

  constructor(registry: Registry, dialects: Dialects) {
    this.#registry = registry;
    this.#dialects = dialects;
  }

  readonly isInline = (node: SchemaNode): boolean =>
    node.resource.document.resources === this.inline;

  /** @throws {MissingDocument} if the reference leads to a document that is not loaded. */
  resolve(reference: string, from: Resource | undefined, makeError: ErrorFactory): Target {
    const address = resolveUri(from?.base ?? DEFAULT_BASE, reference);
    if (address === undefined) {
      throw makeError("invalid-url", `"${reference}" is not a URI reference; correct it`);
    }
    const { uri, fragment } = address;
    let resource = from?.uri === uri ? from : from?.document.resources.get(uri);
    if (resource === undefined) {
      this.#registry.checkAccess(from?.document.url ?? "", uri, makeError);
      resource = this.inline?.get(uri) ?? this.#registry.find(address, this.#dialects, makeError);
    }
    const node = /^[^/]/.test(fragment)
      ? anchored(resource, fragment, makeError)
      : this.#pointed(resource, fragment, makeError);
    return { node, fragment };
  }

  /** The schema at a URL that a user gave, which its errors then name. */
  find(url: string, from?: Resource): SchemaNode {
    const makeError: ErrorFactory = (code, reason, cause) =>
      new SchemaError(code, url, reason, cause === undefined ? {} : { cause });
    return this.resolve(url, from, makeError).node;
  }

  /** Where a node's reference leads, after `check` has had the target and a host has rewritten it. */
  follow(node: SchemaNode, keyword: string, check: (target: SchemaNode) => void): SchemaNode {
    const reference = String(node.members[keyword]);
    const target = this.resolve(reference, node.resource, node.errorsAt(keyword)).node;
    check(target);
    return node.standIn?.(target, keyword) ?? target;
  }

  #pointed(resource: Resource, pointer: string, makeError: ErrorFactory): SchemaNode {
    const steps = parsePointer(pointer);
    if (steps === undefined) {
      throw makeError("invalid-pointer", `"${pointer}" is not a JSON Pointer; write "~" as "~0"`);
    }
    const [node, rest] = resource.root.nearest(steps);
    if (rest.length === 0) return node;
    if (valueAt(node.value, rest) !== undefined) return indexTarget(node, rest, this.#dialects);
    const { value } = resource.root;
    const lost = steps.findIndex(
      (_, index) => valueAt(value, steps.slice(0, index + 1)) === undefined,
    );
    const parent = valueAt(value, steps.slice(0, lost));
    const cure = advice(steps[lost] as string, isObject(parent) ? Object.keys(parent) : []);
    const place = `${displayUri(resource.uri)}#${formatPointer(steps.slice(0, lost + 1))}`;
    throw makeError("pointer-not-found", `there is nothing at "${place}"; ${cure}`);
  }
}

function anchored(resource: Resource, name: string, makeError: ErrorFactory): SchemaNode {
  const node = resource.anchors.get(name);
  if (node !== undefined) return node;
  const cure = name.includes("/")
    ? 'a pointer starts with "#/"'
    : advice(name, [...resource.anchors.keys()]);
  const reason = `there is no anchor "${displayUri(resource.uri)}#${name}"; ${cure}`;
  throw makeError("anchor-not-found", reason);
}

function advice(name: string, known: readonly string[]): string {
  const near = closest(name, known);
  return near === undefined ? "add it, or correct the reference" : `did you mean "${near}"?`;
}
