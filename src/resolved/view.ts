// `validator.schema`: a read-only view of the documents, with their references resolved.

import type { Links } from "../compilation/workspace.js";
import { type DraftName, dialectOf } from "../dialects/dialect.js";
import { freeze } from "../json/copy.js";
import type { JsonObject } from "../json/members.js";
import { formatPointer, type Key } from "../json/pointer.js";
import { isAnnotation } from "../keywords/annotations.js";
import type { SchemaNode } from "../resources/node.js";

/** By name and not by role, since a user may register one in a draft that lacks it. */
export const REFERENCES = ["$ref", "$dynamicRef", "$recursiveRef"];

/** The members of the public `ResolvedSchema` that need no `Validator`, which imports this file. */
export interface SchemaView<Self> {
  /** Its canonical URI: the id of its resource, and a pointer from there. */
  readonly location: string;
  /** The URL of the document that holds it. */
  readonly document: string;
  /** The way to it from the root of that document. */
  readonly path: readonly Key[];
  readonly draft: DraftName;
  /** The schema as it was written. */
  readonly value: JsonObject | boolean;
  /** The keywords that its dialect knows and that take effect, with their values. */
  readonly keywords: JsonObject;
  /** Its metadata, format, content and unknown keywords. */
  readonly annotations: JsonObject;
  /** Where `$ref`, `$dynamicRef` and `$recursiveRef` lead; a dynamic one, from this root. */
  readonly references: Readonly<Record<string, Self>>;
  readonly parent: Self | undefined;
  /** The schemas directly inside it, definitions included. */
  readonly subschemas: readonly Self[];
  /** The subschema under a keyword, such as `at("properties", "name")` or `at("not")`. */
  at(...path: Key[]): Self | undefined;
}

export interface Resolved<V = unknown> extends SchemaView<Resolved<V>> {
  compile(): V;
}

export function resolvedGraph<V>(links: Links<V>): Resolved<V> {
  const views = new Map<SchemaNode, Resolved<V>>();

  function view(node: SchemaNode): Resolved<V> {
    const known = views.get(node);
    if (known !== undefined) return known;
    const dialect = dialectOf(node);
    const { members } = node;
    const entries = Object.entries(members);
    const keywords = entries.filter(([name]) => dialect.keywords.has(name));
    const annotations = entries.filter(([name]) =>
      isAnnotation(dialect.keywords.get(name), members),
    );
    const made: Resolved<V> = Object.freeze({
      location: node.location,
      document: node.resource.document.url,
      path: freeze(node.path),
      draft: dialect.draft.name,
      value: freeze(node.value as JsonObject | boolean),
      keywords: freeze(Object.fromEntries(keywords)),
      annotations: freeze(Object.fromEntries(annotations)),
      get references() {
        const targets = keywords.flatMap(([name]) => {
          const target = REFERENCES.includes(name) ? links.follow(node, name) : undefined;
          return target === undefined ? [] : [[name, view(target)]];
        });
        return Object.freeze(Object.fromEntries(targets));
      },
      get parent() {
        return node.parent && view(node.parent);
      },
      get subschemas() {
        return Object.freeze(node.children.map(view));
      },
      compile: () => links.compile(node),
      at(...path: Key[]) {
        const child = node.child(formatPointer(path));
        return child && view(child);
      },
    });
    views.set(node, made);
    return made;
  }

  return view(links.root);
}
