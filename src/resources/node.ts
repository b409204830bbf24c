import { type ErrorFactory, SchemaError, type SchemaErrorCode } from "../errors/schema-error.js";
import { shallowCopy } from "../json/copy.js";
import { isObject, type JsonObject, setMember } from "../json/members.js";
import { formatPointer, type Key, pointerStep, toFragment } from "../json/pointer.js";
import { locationOf, type Place } from "../program/place.js";
import type { Snapshot } from "./snapshot.js";
import type { DialectSyntax } from "./syntax.js";

/** A JSON document that holds one or more schema resources. */
export interface SchemaDocument {
  /** Where it came from; for an inline schema, its `$id` or the default base. */
  url: string;
  readonly resources: Map<string, Resource>;
  readonly snapshot: Snapshot;
}

/** A schema with a URI of its own, and everything inside it up to the next such schema. */
export interface Resource {
  readonly uri: string;
  /** What its references resolve against: the URI, with the credentials that it was given. */
  readonly base: string;
  readonly root: SchemaNode;
  readonly dialect: DialectSyntax;
  readonly document: SchemaDocument;
  readonly anchors: Map<string, SchemaNode>;
  /** By name. `$recursiveAnchor` is the one named `""`. */
  readonly dynamicAnchors: Map<string, SchemaNode>;
}

/** @param keyword The one that holds the reference. */
export type StandIn = (target: SchemaNode, keyword: string) => SchemaNode;

/** A place in a document that holds a schema. It knows nothing of validation. */
export class SchemaNode {
  readonly value: unknown;
  readonly parent: SchemaNode | undefined;
  /** The steps from the parent: a keyword, then the name or index inside it, if any. */
  readonly steps: readonly Key[];
  readonly children: SchemaNode[] = [];
  /** Set by indexing, before the node is used. */
  resource!: Resource;
  /** The nearest node, this one included, that is checked against a metaschema as a whole. */
  checkedWith: SchemaNode = this;
  checked = false;
  /** Only on a node that a host rewrote: what to use in place of a reference's target. */
  declare standIn?: StandIn | undefined;
  #place: Place | undefined;
  #byPointer: Map<string, SchemaNode> | undefined;

  constructor(value: unknown, parent: SchemaNode | undefined, steps: readonly Key[]) {
    this.value = value;
    this.parent = parent;
    this.steps = steps;
  }

  /** The JSON Pointer from the document's root. */
  get pointer(): string {
    return formatPointer(this.path);
  }

  get path(): Key[] {
    return [...(this.parent?.path ?? []), ...this.steps];
  }

  get place(): Place {
    const { steps, parent, resource } = this;
    this.#place ??= {
      steps,
      from: parent && this !== resource.root ? parent.place : `${resource.uri}#`,
    };
    return this.#place;
  }

  get location(): string {
    return locationOf(this.place);
  }

  /** The members that count. Up to draft 7, a `$ref` hides its siblings. */
  get members(): JsonObject {
    if (!isObject(this.value)) return {};
    const hides = this.resource.dialect.draft.refHidesSiblings && Object.hasOwn(this.value, "$ref");
    return hides ? { $ref: this.value.$ref } : this.value;
  }

  /** The subschema at a pointer relative to this node. */
  child(pointer: string): SchemaNode | undefined {
    return this.#index().get(pointer);
  }

  /** The deepest node on a path from this one, and the rest of the path. */
  nearest(path: readonly Key[]): [SchemaNode, Key[]] {
    let node: SchemaNode = this;
    let start = 0;
    let rest = "";
    for (const [index, step] of path.entries()) {
      rest += pointerStep(step);
      const child = node.child(rest);
      if (child !== undefined) [node, start, rest] = [child, index + 1, ""];
    }
    return [node, path.slice(start)];
  }

  /** Makes `child` find a schema that a reference reached outside every known keyword. */
  adopt(node: SchemaNode): void {
    this.#index().set(formatPointer(node.steps), node);
  }

  /** An error at this node, or at `steps` inside it. */
  error(
    code: SchemaErrorCode,
    steps: readonly Key[],
    reason: string,
    cause?: unknown,
  ): SchemaError {
    const url = `${this.resource.document.url}#${toFragment(this.pointer + formatPointer(steps))}`;
    return new SchemaError(code, url, reason, cause === undefined ? {} : { cause });
  }

  /** Makes the errors of something that is written at `steps` inside this node. */
  errorsAt(...steps: Key[]): ErrorFactory {
    return (code, reason, cause) => this.error(code, steps, reason, cause);
  }

  #index(): Map<string, SchemaNode> {
    this.#byPointer ??= new Map(this.children.map((node) => [formatPointer(node.steps), node]));
    return this.#byPointer;
  }
}

/** Puts a replacement for each child into `copy`, a shallow copy of their parent's value. */
export function replaceChildren(
  copy: Record<string, unknown>,
  children: readonly SchemaNode[],
  replacement: (child: SchemaNode) => unknown,
): void {
  // The lists and maps on the way are copied too, each once.
  const copied = new Set<unknown>();
  for (const child of children) {
    let container = copy;
    for (const step of child.steps.slice(0, -1)) {
      if (!copied.has(container[step]))
        setMember(container, String(step), shallowCopy(container[step] as object));
      container = container[step] as typeof copy;
      copied.add(container);
    }
    setMember(container, String(child.steps.at(-1)), replacement(child));
  }
}
