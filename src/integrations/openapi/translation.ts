// Rewrites the schemas that a compilation reaches as the plain JSON Schema that the options mean.
import type { Host } from "../../compilation/host.js";
import type { RegExpEngine } from "../../patterns/pattern.js";
import { untilLoaded } from "../../resources/loading.js";
import type { SchemaNode } from "../../resources/node.js";
import { Copy, copyOf } from "./copies.js";
import { Direction } from "./direction.js";
import type { Documents } from "./documents.js";
import { Graph } from "./graph.js";
import { holdsDefinitions, keywordOf } from "./keywords.js";
import { looseNullable } from "./loose-nullable.js";
import { Selection } from "./selection.js";

/** The options that change what a schema accepts. */
export interface TranslationOptions {
  /**
   * The kind of message to validate. A request neither needs nor may have a `readOnly` member, and a
   * response a `writeOnly` one. Unset, both are annotations.
   */
  direction?: "request" | "response" | undefined;
  /** `"select"` applies the one schema that the tag names. `"hint"`, the default, only guides errors. */
  discriminator?: "hint" | "select" | undefined;
  /** `"loose"` lets `null` through wherever `nullable` is true. `"strict"`, the default, only adds it to a `type`. */
  nullable?: "strict" | "loose" | undefined;
}

type Rewrite = (node: SchemaNode) => SchemaNode;

/** The tools also read the unused definitions of a whole document, so those are rewritten too. */
function withDefinitions(root: SchemaNode, rewrite: Rewrite, graph: Graph): SchemaNode {
  const rewritten = rewrite(root);
  const definitions = root.children.filter((child) => holdsDefinitions(keywordOf(child)));
  const copies = definitions.map((each) => graph.unlessBroken(() => rewrite(each)) ?? each);
  if (rewritten === root && copies.every((each, index) => each === definitions[index])) return root;
  const same = (node: SchemaNode): unknown => copyOf(node, same, (target) => target);
  const whole = Copy.of(same(rewritten), root);
  for (const each of copies) whole.children.push(each);
  return whole;
}

/** @param url That of the entry document. */
export function rewriterFor(
  { direction, discriminator, nullable, regExp }: TranslationOptions & { regExp: RegExpEngine },
  url: string,
  documents: Documents,
): Host["rewriter"] {
  if (direction === undefined && discriminator !== "select" && nullable !== "loose") return;
  return (lookup) => {
    const graph = new Graph(lookup, documents);
    // Each rewrite reads what the one before it made.
    const steps: Rewrite[] = [];
    if (discriminator === "select") steps.push(new Selection(graph, url).rewrite);
    if (direction !== undefined) steps.push(new Direction(graph, direction, regExp).rewrite);
    if (nullable === "loose") steps.push(looseNullable(graph));
    const rewrite: Rewrite = (node) => {
      lookup.check(node);
      return steps.reduce((each, step) => step(each), node);
    };
    return function* (root, asWritten) {
      if (root instanceof Copy) return root;
      // A rewrite asks for one document at a time. This loads them in parallel first.
      if (documents.canLoad) yield* asWritten;
      return yield* untilLoaded(() =>
        root.parent === undefined ? withDefinitions(root, rewrite, graph) : rewrite(root),
      );
    };
  };
}
