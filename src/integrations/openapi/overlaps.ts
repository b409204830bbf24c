// A `oneOf` demands one branch, and tests the others. A direction changes what each of them
// matches, so where two can match the same value, the test must be made another way.

import { keywordsWith } from "../../dialects/applicators.js";
import { append } from "../../json/collections.js";
import type { JsonType } from "../../json/kinds.js";
import { leadsTo, remembered } from "../../program/graph.js";
import { Role } from "../../program/role.js";
import type { SchemaNode } from "../../resources/node.js";
import type { EditableSchema } from "../rewriting.js";
import { Copy, referTo } from "./copies.js";
import type { Graph } from "./graph.js";
import { hasHiddenTargets, keywordValue, subschemas } from "./keywords.js";
import type { Question } from "./memo.js";
import { intersection, type NameSet, type NameSets, union } from "./name-sets.js";

const ITEMS = keywordsWith(Role.Item | Role.UnevaluatedItem | Role.Contained);

interface Branch {
  readonly node: SchemaNode;
  /** The names that it always requires as written, and no longer does. */
  readonly lost: NameSet;
  /** References to it, as a demand and as it was written. */
  readonly demand: EditableSchema;
  readonly test: EditableSchema;
}

/**
 * A branch that no longer requires a member may match a value meant for another branch. So each group
 * of branches is made to refuse what an earlier group matches. The list is halved at each step, so
 * that branches share those schemas.
 */
function giveWay(oneOf: unknown[], groups: Branch[][], before: EditableSchema[]): void {
  if (groups.length > 1) {
    const half = Math.ceil(groups.length / 2);
    const first = groups.slice(0, half).flat();
    const { node } = first.at(-1) as Branch;
    const any = Copy.of({ anyOf: first.map(({ demand }) => demand) }, node, "or-earlier");
    giveWay(oneOf, groups.slice(0, half), before);
    giveWay(oneOf, groups.slice(half), [...before, referTo(any, () => any)]);
  } else if (before.length > 0) {
    for (const { node } of groups.flat()) {
      const index = Number(node.steps[1]);
      oneOf[index] = { allOf: [oneOf[index]], not: { anyOf: before } };
    }
  }
}

/** Refuses what matches two branches as they were written. */
function refuseTwoMatches(branches: readonly Branch[], isOneGroup: boolean): EditableSchema {
  const tests = branches.map(({ test }) => test);
  const allOf: EditableSchema[] = [{ not: { oneOf: tests } }, { anyOf: tests }];
  // Where the `oneOf` fails too, its own issue is enough.
  if (isOneGroup) allOf.push({ oneOf: branches.map(({ demand }) => demand) });
  return { not: { allOf }, errorMessage: "the value must match only one of the alternatives" };
}

export class Overlaps {
  readonly #graph: Graph;
  readonly #sets: NameSets;

  constructor(graph: Graph, sets: NameSets) {
    this.#graph = graph;
    this.#sets = sets;
  }

  /** The names in the `required` of a schema and its parts. */
  readonly required = this.#ofParts((node) => (keywordValue(node, "required") ?? []) as string[]);

  /** Edits the copy of a schema whose `oneOf` has these branches. */
  separate(schema: EditableSchema, branches: readonly Branch[]): void {
    if (!this.#mayOverlap(branches)) return;
    const groups = new Map<string, Branch[]>();
    const count = ({ lost }: Branch): number => this.#sets.list(lost).length;
    for (const branch of [...branches].sort((a, b) => count(a) - count(b)))
      append(groups, branch.lost.toString(32), branch);
    const oneOf = [...(schema.oneOf as unknown[])];
    giveWay(oneOf, [...groups.values()], []);
    schema.oneOf = oneOf;
    const refusal = refuseTwoMatches(branches, groups.size === 1);
    schema.allOf = [...((schema.allOf ?? []) as unknown[]), refusal];
  }

  /** A direction changes nothing for a scalar, nor for an array whose items are not described. */
  #mayOverlap(branches: readonly Branch[]): boolean {
    const taking = (type: JsonType): Branch[] =>
      branches.filter(({ node }) => this.#graph.types(node)?.includes(type) ?? true);
    const arrays = taking("array");
    if (arrays.length > 1 && arrays.some(({ node }) => this.#describesItems(node))) return true;
    const objects = taking("object");
    if (objects.length < 2) return false;
    const tags = objects.map(({ node, lost }) => this.required(node) & ~lost & this.#listed(node));
    return !this.#sets.list(intersection(tags)).some((name) => this.#tellsApart(name, objects));
  }

  /** Whether no two branches allow the same value for a property. */
  #tellsApart(name: string, branches: readonly Branch[]): boolean {
    const all = branches.flatMap(({ node }) => this.#graph.tagValues(name)(node) ?? []);
    return all.every((value) => Object(value) !== value) && new Set(all).size === all.length;
  }

  /** The properties whose values a schema or its parts list. */
  readonly #listed = this.#ofParts((node) =>
    subschemas(node, ["properties"])
      .filter(this.#graph.values)
      .map(({ steps }) => String(steps[1])),
  );

  readonly #describesItems = leadsTo(
    (node: SchemaNode) => hasHiddenTargets(node) || subschemas(node, ITEMS).length > 0,
    (node) => this.#graph.demands(node),
  );

  #ofParts(own: Question<string[]>): Question<NameSet> {
    const all: Question<NameSet> = remembered(0n, (node) =>
      union([this.#sets.of(own(node)), ...this.#graph.parts(node).map(all)]),
    );
    return all;
  }
}
