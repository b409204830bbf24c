// Follows the references between schemas, and loads only the documents that they lead to.
import type { Lookup } from "../../compilation/host.js";
import { SchemaError } from "../../errors/schema-error.js";
import { canonical } from "../../json/equality.js";
import { formatPointer } from "../../json/pointer.js";
import { leadsTo, remembered } from "../../program/graph.js";
import type { SchemaNode } from "../../resources/node.js";
import { MissingDocument } from "../../resources/registry.js";
import type { Documents } from "./documents.js";
import { DEMANDS, hasHiddenTargets, isAlias, keywordValue, subschemas } from "./keywords.js";
import { perName, type Question } from "./memo.js";

/** The values that a schema lists, or `undefined` if it does not list them. */
export type Values = ReadonlySet<unknown> | undefined;

function common(lists: readonly Values[]): Values {
  const [shortest, ...others] = lists
    .filter((list) => list !== undefined)
    .sort((a, b) => a.size - b.size);
  if (shortest === undefined || others.length === 0) return shortest;
  return new Set([...shortest].filter((value) => others.every((list) => list.has(value))));
}

export class Graph {
  readonly lookup: Lookup;
  readonly #documents: Documents;

  constructor(lookup: Lookup, documents: Documents) {
    this.lookup = lookup;
    this.#documents = documents;
  }

  /** Where its `$ref` leads, as a list of one or none. */
  readonly target = remembered([], (node: SchemaNode): SchemaNode[] => {
    const reference = keywordValue(node, "$ref");
    if (typeof reference !== "string") return [];
    const target = this.lookup.resolver.resolve(reference, node.resource, (code, reason, cause) =>
      node.error(code, ["$ref"], reason, cause),
    ).node;
    this.lookup.check(target);
    return [node.standIn?.(target, "$ref") ?? target];
  });

  /** What always applies to the same value: the target of its `$ref`, and the items of its `allOf`. */
  parts(node: SchemaNode): SchemaNode[] {
    return [...this.target(node), ...subschemas(node, ["allOf"])];
  }

  /** All that the same value may have to pass: those, and what the data chooses among. */
  demands(node: SchemaNode): SchemaNode[] {
    return [...this.target(node), ...subschemas(node, DEMANDS)];
  }

  /** The schema at the end of a chain of aliases. */
  resolved(node: SchemaNode): SchemaNode {
    return this.#aliased(node) ?? node;
  }

  readonly #aliased = remembered(undefined, (node: SchemaNode): SchemaNode | undefined => {
    const [target] = isAlias(node) ? this.target(node) : [];
    return target && this.resolved(target);
  });

  /** What `const` and `enum` allow, in a schema and its parts. */
  readonly values: Question<Values> = remembered(undefined, (node) => {
    const constant = keywordValue(node, "const");
    const lists = [constant === undefined ? undefined : [constant], keywordValue(node, "enum")];
    const own = lists.filter(Array.isArray).map((list) => new Set(list.map(canonical)));
    return common([...own, ...this.parts(node).map(this.values)]);
  });

  /** The same for the property of a name. */
  readonly propertyValues: (name: string) => Question<Values> = perName((name) =>
    remembered(undefined, (node: SchemaNode) => {
      const step = formatPointer(["properties", name]);
      const property = keywordValue(node, "properties") ? node.child(step) : undefined;
      const own = property && this.values(property);
      return common([own, ...this.parts(node).map(this.propertyValues(name))]);
    }),
  );

  /** Whether a schema may apply one that passes `test`. If not, a rewrite can leave it as it is. */
  mayApply(test: Question<boolean>): Question<boolean> {
    return leadsTo(
      (node) => hasHiddenTargets(node) || test(node),
      (node) => [...this.target(node), ...subschemas(node)],
    );
  }

  /** For work on a schema that the root may not need, whose faults must not stop the compilation. */
  unlessBroken<T>(work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (error instanceof SchemaError) return undefined;
      if (!(error instanceof MissingDocument)) throw error;
      const url = error.address.withCredentials;
      if (this.#documents.valueAt({ url, path: [] }) === undefined) return undefined;
      throw error;
    }
  }
}
