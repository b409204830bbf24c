import type { Library, Schema } from "../program/rule.js";
import type { SchemaNode } from "../resources/node.js";
import { leadingTo } from "./analysis.js";

/**
 * The lowered schemas of a compiler's resources. A compilation stops where it meets one, so time and
 * memory grow with the number of schemas, however many validators reach them.
 */
export class SharedSchemas implements Library {
  readonly #schemas = new Map<SchemaNode, Schema>();
  #guards = 0;

  get size(): number {
    return this.#schemas.size;
  }

  get(node: SchemaNode): Schema | undefined {
    return this.#schemas.get(node);
  }

  /** A number that no other reference of a program has. */
  newGuard(): number {
    return this.#guards++;
  }

  /**
   * Takes in the schemas of a finished compilation that mean the same from any root, and returns the
   * others: those that lead to the inline schema, or to a dynamic anchor, which a root can override.
   */
  adopt(schemas: readonly Schema[], isInline: (node: SchemaNode) => boolean): Schema[] {
    const own = new Set(
      leadingTo(schemas, ({ node }) => isInline(node) || node.resource.dynamicAnchors.size > 0),
    );
    for (const schema of schemas) {
      if (own.has(schema)) continue;
      schema.id = this.#schemas.size;
      schema.isShared = true;
      this.#schemas.set(schema.node, schema);
    }
    return [...own].map((schema, index) => Object.assign(schema, { id: this.size + index }));
  }
}
