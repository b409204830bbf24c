import type { Links } from "./compilation/workspace.js";
import { annotationsOf, dialectOf } from "./dialects/dialect.js";
import { freeze } from "./json/copy.js";
import type { JsonObject } from "./json/members.js";
import { formatPointer, type Key } from "./json/pointer.js";
import { Role } from "./program/role.js";
import type { SchemaNode } from "./resources/node.js";
import type { ResolvedSchema, Validator } from "./validator.js";

export function resolvedGraph(links: Links<Validator>): ResolvedSchema {
  const views = new Map<SchemaNode, ResolvedSchema>();

  function view(node: SchemaNode): ResolvedSchema {
    const known = views.get(node);
    if (known !== undefined) return known;
    const dialect = dialectOf(node);
    const keywords = Object.entries(node.members).filter(([name]) => dialect.keywords.has(name));
    const made: ResolvedSchema = Object.freeze({
      location: node.location,
      document: node.resource.document.url,
      path: freeze(node.path),
      draft: dialect.draft.name,
      value: freeze(node.value as JsonObject | boolean),
      keywords: freeze(Object.fromEntries(keywords)),
      annotations: freeze(
        Object.fromEntries(
          annotationsOf(node.members, dialect).map(({ keyword, value }) => [keyword, value]),
        ),
      ),
      get references() {
        const targets = keywords.flatMap(([name]) => {
          const isReference = dialect.keywords.get(name)?.role === Role.Reference;
          const target = isReference ? links.follow(node, name) : undefined;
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
