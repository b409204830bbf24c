// Rewritten schemas. A rewrite copies a schema as plain JSON, edits that, and makes nodes of it.
// References stay as they were written, and each target is rewritten only when it is followed.
import type { SchemaError, SchemaErrorCode } from "../../errors/schema-error.js";
import { getOrAdd } from "../../json/collections.js";
import { isObject } from "../../json/members.js";
import { formatPointer, type Key, toFragment } from "../../json/pointer.js";
import type { Place } from "../../program/place.js";
import { eachPlace } from "../../resources/indexing.js";
import { replaceChildren, SchemaNode, type StandIn } from "../../resources/node.js";
import type { EditableSchema } from "../rewriting.js";
import { holdsDefinitions, subschemas } from "./keywords.js";

interface Origin {
  /** The schema that was copied, if any. */
  readonly source?: SchemaNode;
  readonly standIn: StandIn;
}

/** Where each copied object came from. One that an edit added has its parent's references. */
const ORIGINS = new WeakMap<object, Origin>();

export class Copy extends SchemaNode {
  /** The schema, as the user wrote it, that this is a copy of or was added to. */
  readonly written: SchemaNode;
  /** The steps from there, for a schema that was added. */
  readonly #added: readonly Key[];

  /** @param label Tells it from the usual copy of `beside`, whose place it takes otherwise. */
  static of(value: unknown, beside: SchemaNode, label?: string): Copy {
    return label === undefined
      ? new Copy(value, beside.parent, beside.steps, beside, [])
      : new Copy(value, beside, ["definitions", label], beside, ["definitions", label]);
  }

  private constructor(
    value: unknown,
    parent: SchemaNode | undefined,
    steps: readonly Key[],
    source: SchemaNode,
    added: readonly Key[],
    standIn?: StandIn,
  ) {
    super(value, parent, steps);
    this.written = source instanceof Copy ? source.written : source;
    this.#added = source instanceof Copy ? [...source.#added, ...added] : added;
    this.resource = source.resource;
    this.standIn = ORIGINS.get(value as object)?.standIn ?? standIn;
    this.checked = true;
    for (const [keyword, member] of Object.entries(this.members)) {
      const places = this.resource.dialect.keywords.get(keyword)?.subschemas;
      if (places === undefined || holdsDefinitions(keyword)) continue;
      eachPlace(places, keyword, member, (child, path) => {
        if (typeof child !== "boolean" && !isObject(child)) return;
        const copied = ORIGINS.get(child as object)?.source;
        const rest = copied ? [] : path;
        this.children.push(new Copy(child, this, path, copied ?? this, rest, this.standIn));
      });
    }
  }

  /** Issues and errors name the place that the user wrote, wherever an edit has moved it. */
  override get place(): Place {
    const from = this.written.location + toFragment(formatPointer(this.#added));
    return { steps: this.steps, from };
  }

  override error(
    code: SchemaErrorCode,
    steps: readonly Key[],
    reason: string,
    cause?: unknown,
  ): SchemaError {
    return this.written.error(code, [...this.#added, ...steps], reason, cause);
  }
}

/**
 * A schema as JSON that is free to edit.
 *
 * @param copyChild Gives the JSON for each subschema that it applies.
 * @param rewrite Gives the node for each schema that it refers to.
 */
export function copyOf(
  node: SchemaNode,
  copyChild: (child: SchemaNode) => unknown,
  rewrite: StandIn,
): EditableSchema {
  const copy: EditableSchema = { ...(node.value as EditableSchema) };
  replaceChildren(copy, subschemas(node), (child) =>
    isObject(child.value) ? copyChild(child) : child.value,
  );
  ORIGINS.set(copy, {
    source: node,
    standIn: (target, keyword) => rewrite(node.standIn?.(target, keyword) ?? target, keyword),
  });
  return copy;
}

/** A reference to what `rewrite` makes of a schema, once it is followed. */
export function referTo(
  node: SchemaNode,
  rewrite: (node: SchemaNode) => SchemaNode,
): EditableSchema {
  const { resource, pointer } = node instanceof Copy ? node.written : node;
  const reference = { $ref: `${resource.document.url}#${toFragment(pointer)}` };
  ORIGINS.set(reference, { standIn: () => rewrite(node) });
  return reference;
}

/** The copies that one rewrite has made of the schemas that are referred to. */
export class Copies {
  readonly #made = new WeakMap<SchemaNode, Map<string | undefined, Copy>>();

  /** @param label Names each copy of a schema but the usual one. */
  get(node: SchemaNode, label: string | undefined, make: () => EditableSchema): SchemaNode {
    if (!isObject(node.value)) return node;
    const made = getOrAdd(this.#made, node, () => new Map());
    return getOrAdd(made, label, () => Copy.of(make(), node, label));
  }
}
