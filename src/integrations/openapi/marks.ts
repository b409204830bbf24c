// Which members a schema marks as `readOnly`, or as `writeOnly`: whichever the message may not have.

import { keywordsWith, memberSchemas } from "../../dialects/applicators.js";
import { formatPointer, type Key, valueAt } from "../../json/pointer.js";
import type { RegExpEngine } from "../../patterns/pattern.js";
import { leadsTo, remembered } from "../../program/graph.js";
import { Role } from "../../program/role.js";
import { schemasForMember } from "../../program/subschemas.js";
import type { SchemaNode } from "../../resources/node.js";
import type { Graph } from "./graph.js";
import { keywordOf, keywordValue, subschemas, UNIONS } from "./keywords.js";
import { perName, type Question } from "./memo.js";
import { intersection, type NameSet, type NameSets, union } from "./name-sets.js";

const BY_PATTERN = keywordsWith(Role.Member).filter((name) => name !== "properties");
const MEMBERS = keywordsWith(Role.Member | Role.UnevaluatedMember);

/**
 * The schemas for one named member or for all the items, by their steps: `/properties/name` and
 * `/items`. Two schemas at the same step of the same value describe the same inner value.
 */
export const innerSchemas = remembered(new Map(), (node: SchemaNode): Map<string, SchemaNode> => {
  const isList = keywordValue(node, "prefixItems") || Array.isArray(node.members.items);
  const inner = subschemas(node, isList ? ["properties"] : ["properties", "items"]);
  return new Map(inner.map((child) => [formatPointer(child.steps), child]));
});

export class Marks {
  /** Whether a schema may refuse a marked member, at any depth. */
  readonly mayRefuse: Question<boolean>;
  readonly #graph: Graph;
  readonly #sets: NameSets;
  readonly #flag: string;
  readonly #regExp: RegExpEngine;

  constructor(graph: Graph, sets: NameSets, flag: string, regExp: RegExpEngine) {
    this.#graph = graph;
    this.#sets = sets;
    this.#flag = flag;
    this.#regExp = regExp;
    this.mayRefuse = graph.mayApply((node) => subschemas(node).some(this.isMarkedMember));
  }

  readonly isMarkedMember = (node: SchemaNode): boolean =>
    MEMBERS.includes(keywordOf(node)) && this.#isMarked(node);

  /** Those of `names` that a schema marks. */
  among(node: SchemaNode, names: NameSet): NameSet {
    if (names === 0n) return names;
    if (!this.#marksByPattern(node)) return names & this.#names(node);
    return this.#sets.of(this.#sets.list(names).filter((name) => this.#marks(name)(node)));
  }

  /** The steps in the schema itself, such as `/items`, that lead to a marked member. */
  ownSteps(node: SchemaNode): NameSet {
    const marking = [...innerSchemas(node)].filter(([, inner]) => this.mayRefuse(inner));
    return this.#sets.of(marking.map(([step]) => step));
  }

  /** The same, with the steps of all that always applies with it. */
  readonly steps = this.#alwaysNamed((node) => this.ownSteps(node));

  /** The schemas at a step that lead to a mark. */
  readonly at: (step: string) => Question<SchemaNode[]> = perName((step) =>
    remembered([], (node: SchemaNode) => {
      if (!this.#sets.has(this.steps(node), step)) return [];
      const inner = innerSchemas(node).get(step);
      const own = inner && this.mayRefuse(inner) ? [this.#graph.resolved(inner)] : [];
      const shared = this.#unions(node).flatMap((branches) =>
        branches.map(this.at(step)).reduce((a, b) => a.filter((each) => b.includes(each))),
      );
      return [...new Set([...own, ...this.#graph.parts(node).flatMap(this.at(step)), ...shared])];
    }),
  );

  /** In 3.0 it counts beside a `$ref` too, where many descriptions put it and mean it. */
  readonly #isMarked = this.#always((node) => valueAt(node.value, [this.#flag]) === true);

  readonly #names = this.#alwaysNamed((node) => {
    const marked = subschemas(node, ["properties"]).filter(this.#isMarked);
    return this.#sets.of(marked.map(({ steps }) => String(steps[1])));
  });

  /** What a pattern marks cannot be listed, so there each name is asked about. */
  readonly #marksByPattern = leadsTo(
    (node: SchemaNode) => subschemas(node, BY_PATTERN).some(this.#isMarked),
    (node) => [...this.#graph.parts(node), ...subschemas(node, UNIONS)],
  );

  readonly #marks = perName((name) =>
    this.#always((node) => schemasForMember(this.#members(node), name).some(this.#isMarked)),
  );

  readonly #members = remembered(undefined, (node: SchemaNode) => {
    const under = (keyword: string): [Key, SchemaNode][] =>
      subschemas(node, [keyword]).map((each) => [each.steps[1] ?? "", each]);
    return memberSchemas(under, this.#regExp);
  });

  /** The branches of each union, without those that only make it nullable. */
  #unions(node: SchemaNode): SchemaNode[][] {
    return UNIONS.map((keyword) =>
      subschemas(node, [keyword]).filter((branch) => !this.#isOnlyNull(branch)),
    ).filter((branches) => branches.length > 0);
  }

  readonly #isOnlyNull: Question<boolean> = remembered(false, (node) => {
    const values = this.#graph.values(node);
    return (
      String(keywordValue(node, "type")) === "null" ||
      (values?.length === 1 && values[0] === null) ||
      this.#graph.parts(node).some(this.#isOnlyNull)
    );
  });

  /** Whether something holds for a schema, or for one of its parts, or for every branch of a union. */
  #always(own: Question<boolean>): Question<boolean> {
    const holds: Question<boolean> = remembered(
      false,
      (node: SchemaNode) =>
        own(node) ||
        this.#graph.parts(node).some(holds) ||
        this.#unions(node).some((branches) => branches.every(holds)),
    );
    return holds;
  }

  /** The same, for all names at once. */
  #alwaysNamed(own: Question<NameSet>): Question<NameSet> {
    const all: Question<NameSet> = remembered(0n, (node) => {
      if (!this.mayRefuse(node)) return 0n;
      const shared = this.#unions(node).map((branches) => intersection(branches.map(all)));
      return union([own(node), ...this.#graph.parts(node).map(all), ...shared]);
    });
    return all;
  }
}
