import type { DraftName } from "./dialects/dialect.js";
import { freeze } from "./json/copy.js";
import type { JsonObject } from "./json/members.js";
import { formatPointer, type Key } from "./json/pointer.js";
import { annotationsOf } from "./keywords/annotations.js";
import type { SchemaNode } from "./resources/node.js";
import type { Validator } from "./validator.js";

/** A schema in the resolved graph. It is read-only, and one place is always one object. */
export interface ResolvedSchema {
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
  readonly references: Readonly<Record<string, ResolvedSchema>>;
  readonly parent: ResolvedSchema | undefined;
  /** The schemas directly inside it, definitions included. */
  readonly subschemas: readonly ResolvedSchema[];
  /** The subschema under a keyword, such as `at("properties", "name")` or `at("not")`. */
  at(...path: Key[]): ResolvedSchema | undefined;
  /** A validator with this schema as its root. */
  compile(): Validator;
}

/** What the graph asks of the compiler that made it. */
export interface Links {
  /** The target of a node's reference; `undefined` for a broken one in an unused definition. */
  follow(node: SchemaNode, keyword: string): SchemaNode | undefined;
  compile(node: SchemaNode): Validator;
}

export const REFERENCES = ["$ref", "$dynamicRef", "$recursiveRef"];

export function resolvedGraph(root: SchemaNode, links: Links): ResolvedSchema {
  const views = new Map<SchemaNode, ResolvedSchema>();

  function view(node: SchemaNode): ResolvedSchema {
    const known = views.get(node);
    if (known !== undefined) return known;
    const { dialect, document } = node.resource;
    const keywords = Object.entries(node.members).filter(([name]) => dialect.keywords.has(name));
    const made: ResolvedSchema = Object.freeze({
      location: node.location,
      document: document.url,
      path: freeze(node.path),
      draft: dialect.draft.name,
      value: freeze(node.value as JsonObject | boolean),
      keywords: freeze(Object.fromEntries(keywords)),
      annotations: freeze(Object.fromEntries(annotationsOf(node))),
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

  return view(root);
}
