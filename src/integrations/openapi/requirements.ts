// Which names a `required` loses. The mark may be in any schema that applies to the same value,
// so each schema is read in the context of those around it.
import { isObject } from "../../json/members.js";
import { formatPointer } from "../../json/pointer.js";
import { remembered } from "../../program/graph.js";
import type { SchemaNode } from "../../resources/node.js";
import type { Graph } from "./graph.js";
import { keywordValue } from "./keywords.js";
import { innerSchemas, type Marks } from "./marks.js";
import { perName, type Question } from "./memo.js";
import { type NameSet, type NameSets, union } from "./name-sets.js";

/**
 * The marks that other schemas for the same value add to a schema's own. It holds only those that
 * matter, so it is nearly always empty, and one copy of the schema then serves all its uses.
 */
export interface Surroundings {
  readonly names: NameSet;
  /** The other schemas for its members and items, by step. */
  readonly inner: ReadonlyMap<string, readonly SchemaNode[]>;
}

export const ALONE: Surroundings = { names: 0n, inner: new Map() };

export const isAlone = ({ names, inner }: Surroundings): boolean =>
  names === 0n && inner.size === 0;

/** Each list of members that a schema requires, always or beside another, and its path. */
export function requiredLists(node: SchemaNode): [path: string[], names: string[]][] {
  const lists: [string[], unknown][] = [[["required"], keywordValue(node, "required")]];
  for (const keyword of ["dependentRequired", "dependencies"]) {
    const demands = keywordValue(node, keyword);
    for (const [name, demand] of Object.entries(isObject(demands) ? demands : {}))
      lists.push([[keyword, name], demand]);
  }
  return lists.filter((list): list is [string[], string[]] => Array.isArray(list[1]));
}

export class Requirements {
  readonly #graph: Graph;
  readonly #sets: NameSets;
  readonly #marks: Marks;

  constructor(graph: Graph, sets: NameSets, marks: Marks) {
    this.#graph = graph;
    this.#sets = sets;
    this.#marks = marks;
  }

  /** Those of `names` that a schema may not require. */
  lost(node: SchemaNode, context: Surroundings, names: NameSet): NameSet {
    return (context.names & names) | this.#marks.among(node, names);
  }

  /** The context of `part`, which applies to the same value as `node`. */
  ofPart(part: SchemaNode, node: SchemaNode, context: Surroundings): Surroundings {
    const marks = this.#marks;
    const elsewhere = marks.steps(node) & (~marks.steps(part) | this.#sharedSteps(node));
    return this.#context(
      part,
      this.lost(node, context, this.#required(part)),
      elsewhere | this.#sets.of([...context.inner.keys()]),
      (step) => this.#schemasAt(step, node, context),
    );
  }

  /** The context of `inner`, which applies to members or items of the value of `node`. */
  ofInner(inner: SchemaNode, node: SchemaNode, context: Surroundings): Surroundings {
    const marks = this.#marks;
    const step = formatPointer(inner.steps);
    if (!innerSchemas(node).has(step)) return ALONE;
    const itself = this.#graph.resolved(inner);
    const others = this.#schemasAt(step, node, context).filter((each) => each !== itself);
    if (others.length === 0) return ALONE;
    return this.#context(
      inner,
      union(others.map((other) => marks.among(other, this.#required(inner)))),
      union(others.map(marks.steps)),
      (next) => others.flatMap(marks.at(next)),
    );
  }

  #schemasAt(step: string, node: SchemaNode, context: Surroundings): SchemaNode[] {
    return [...(context.inner.get(step) ?? []), ...this.#marks.at(step)(node)];
  }

  /** Keeps, of the schemas at `steps`, those that `node` lacks and that can change it. */
  #context(
    node: SchemaNode,
    names: NameSet,
    steps: NameSet,
    schemasAt: (step: string) => SchemaNode[],
  ): Surroundings {
    const marks = this.#marks;
    const inner = new Map<string, SchemaNode[]>();
    for (const step of this.#sets.list(steps & this.#steps(node))) {
      const own = new Set(marks.at(step)(node));
      const matters = (other: SchemaNode): boolean =>
        !own.has(other) &&
        (marks.among(other, this.#requiredAt(step)(node)) !== 0n ||
          (marks.steps(other) & this.#stepsAt(step)(node)) !== 0n);
      const others = [...new Set(schemasAt(step))].filter(matters);
      if (others.length > 0) inner.set(step, others);
    }
    return { names, inner };
  }

  /** The names that a schema may require, and does not mark itself. */
  readonly #required: Question<NameSet> = remembered(0n, (node) => {
    const own = this.#sets.of(requiredLists(node).flatMap(([, names]) => names));
    const names = union([own, ...this.#graph.demands(node).map(this.#required)]);
    return names & ~this.#marks.among(node, names);
  });

  /** The steps at which a schema may make demands. */
  readonly #steps = this.#anywhere((node) => this.#sets.of([...innerSchemas(node).keys()]));
  readonly #requiredAt = this.#atStep(this.#required);
  readonly #stepsAt = this.#atStep(this.#steps);

  /** The steps that lead to a mark in two places: in the schema itself, or in those in its place. */
  readonly #sharedSteps = remembered(0n, (node: SchemaNode) => {
    let seen = this.#marks.ownSteps(node);
    let shared = 0n;
    for (const steps of this.#graph.demands(node).map(this.#marks.steps)) {
      shared |= seen & steps;
      seen |= steps;
    }
    return shared;
  });

  /** Joins the answers for a schema and for all that may apply to the same value. */
  #anywhere(own: Question<NameSet>): Question<NameSet> {
    const all: Question<NameSet> = remembered(0n, (node) =>
      union([own(node), ...this.#graph.demands(node).map(all)]),
    );
    return all;
  }

  /** Joins the answers for all that a schema may apply at a step. */
  #atStep(ask: Question<NameSet>): (step: string) => Question<NameSet> {
    return perName((step) =>
      this.#anywhere((node) => {
        const inner = innerSchemas(node).get(step);
        return inner ? ask(inner) : 0n;
      }),
    );
  }
}
