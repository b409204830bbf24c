// Follows the references between schemas, and loads only the documents that they lead to.
import type { Lookup } from "../../compilation/host.js";
import { SchemaError } from "../../errors/schema-error.js";
import { canonical } from "../../json/equality.js";
import type { JsonType } from "../../json/kinds.js";
import { formatPointer } from "../../json/pointer.js";
import { leadsTo, remembered } from "../../program/graph.js";
import { commonTypes, possible, type Types, type Values } from "../../program/possible.js";
import type { SchemaNode } from "../../resources/node.js";
import { MissingDocument } from "../../resources/registry.js";
import type { Documents } from "./documents.js";
import { DEMANDS, hasHiddenTargets, isAlias, keywordValue, subschemas } from "./keywords.js";
import { perName, type Question } from "./memo.js";

/** In the order of the shortest list. A parent may list hundreds of tags, and each child one of them. */
function commonTags(lists: readonly Values[]): Values {
  const [shortest, ...others] = lists
    .filter((list) => list !== undefined)
    .sort((a, b) => a.length - b.length);
  return others.reduce((left, list) => left?.filter((value) => setOf(list).has(value)), shortest);
}

export const setOf = remembered(undefined, (values: readonly unknown[]) => new Set(values));

function ownValues(node: SchemaNode): Values {
  const [constant, listed] = [keywordValue(node, "const"), keywordValue(node, "enum")];
  const lists = [constant === undefined ? undefined : [constant], listed].filter(Array.isArray);
  return commonTags(lists.map((list) => [...new Set(list.map(canonical))]));
}

function ownTypes(node: SchemaNode): Types {
  const type = keywordValue(node, "type") as JsonType | JsonType[] | undefined;
  return type && [type].flat();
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
    const { resolver, check } = this.lookup;
    return typeof keywordValue(node, "$ref") === "string"
      ? [resolver.follow(node, "$ref", check)]
      : [];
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

  // These three pass over unions: a tag counts as listed only where `const` or `enum` always applies.
  readonly types = possible(this, ownTypes, (all) => all.reduce(commonTypes));
  readonly values = possible(this, ownValues, commonTags);

  /** The values that a schema allows for the member of a name, if it lists them. */
  readonly tagValues = perName((name) => {
    const step = formatPointer(["properties", name]);
    const own = (node: SchemaNode): Values => {
      const property = keywordValue(node, "properties") ? node.child(step) : undefined;
      return property && this.values(property);
    };
    return possible(this, own, commonTags);
  });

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
