import { leadsTo } from "../program/graph.js";
import type { Schema } from "../program/rule.js";
import type { SchemaNode } from "../resources/node.js";
import { withinCompilation } from "./analysis.js";

/**
 * The lowered schemas of a compiler's resources. A compilation stops where it meets one, so time and
 * memory grow with the number of schemas, however many validators reach them.
 */
export class SharedSchemas {
  readonly library: Schema[] = [];
  /** The node of each, by id. */
  readonly nodes: SchemaNode[] = [];
  readonly #schemas = new Map<SchemaNode, Schema>();
  #guards = 0;

  get(node: SchemaNode): Schema | undefined {
    return this.#schemas.get(node);
  }

  /** A number that no other reference of a program has. */
  newGuard(): number {
    return this.#guards++;
  }

  /**
   * Takes out of a finished compilation the schemas that mean the same from any root. It leaves those
   * that lead to the inline schema, or to a dynamic anchor, which a root can override.
   */
  adopt(schemas: Map<SchemaNode, Schema>, isInline: (node: SchemaNode) => boolean): void {
    const tied = new Set<Schema>();
    for (const [node, schema] of schemas)
      if (isInline(node) || node.resource.dynamicAnchors.size > 0) tied.add(schema);
    const stays = leadsTo((schema) => tied.has(schema), withinCompilation);
    for (const [node, schema] of schemas) {
      if (stays(schema)) continue;
      schema.id = this.library.push(schema) - 1;
      schema.isShared = true;
      this.nodes.push(node);
      this.#schemas.set(node, schema);
      schemas.delete(node);
    }
    let id = this.library.length;
    for (const schema of schemas.values()) schema.id = id++;
  }
}
