// `direction`: a member that is not for this kind of message is not required, and is refused.
// That holds where a schema is a demand. Where it is a test, it is read as it was written.

import { setMember } from "../../json/members.js";
import type { RegExpEngine } from "../../patterns/pattern.js";
import { remembered } from "../../program/graph.js";
import type { SchemaNode } from "../../resources/node.js";
import type { EditableSchema } from "../rewriting.js";
import { Copies, copyOf, referTo } from "./copies.js";
import type { Graph } from "./graph.js";
import { DEMANDS, keywordOf, keywordValue, subschemas } from "./keywords.js";
import { Marks } from "./marks.js";
import { NameSets } from "./name-sets.js";
import { Overlaps } from "./overlaps.js";
import { ALONE, isAlone, Requirements, requiredLists, type Surroundings } from "./requirements.js";

const EXCLUSIONS = {
  request: { flag: "readOnly", message: "a request cannot have this read-only property" },
  response: { flag: "writeOnly", message: "a response cannot have this write-only property" },
};

/** Whether failing `child` can be what makes a value pass `node`. */
function isTest(child: SchemaNode, node: SchemaNode): boolean {
  const keyword = keywordOf(child);
  if (keyword === "contains") return keywordValue(node, "maxContains") !== undefined;
  return keyword === "if" || keyword === "not";
}

/** The last name on the way to a schema, which the tools name its type after. */
function nameOf({ path }: SchemaNode): unknown {
  return path.findLast((step) => typeof step === "string") ?? "schema";
}

export class Direction {
  readonly #copies = new Copies();
  readonly #sets = new NameSets();
  readonly #marks: Marks;
  readonly #requirements: Requirements;
  readonly #overlaps: Overlaps;
  readonly #refusal: EditableSchema;
  #numbered = 0;
  readonly #numberOf = remembered(0, () => ++this.#numbered);

  constructor(graph: Graph, direction: keyof typeof EXCLUSIONS, regExp: RegExpEngine) {
    const { flag, message } = EXCLUSIONS[direction];
    this.#marks = new Marks(graph, this.#sets, flag, regExp);
    this.#requirements = new Requirements(graph, this.#sets, this.#marks);
    this.#overlaps = new Overlaps(graph, this.#sets);
    this.#refusal = { [flag]: true, not: {}, errorMessage: message };
  }

  readonly rewrite = (node: SchemaNode): SchemaNode => this.#asDemand(node, ALONE);

  #changes(node: SchemaNode, context: Surroundings): boolean {
    return !isAlone(context) || this.#marks.mayRefuse(node);
  }

  #asDemand(node: SchemaNode, context: Surroundings): SchemaNode {
    if (!this.#changes(node, context)) return node;
    const label = isAlone(context) ? undefined : this.#label(node, context);
    return this.#copies.get(node, label, () => this.#copyDemand(node, context));
  }

  /** Such as `User-without-id`. No two contexts have the same. */
  #label(node: SchemaNode, { names, inner }: Surroundings): string {
    const lost = this.#sets.list(names).map((name) => name.replace(/[-~]/g, "~$&"));
    const others = [...inner].map(([step, schemas]) => [step, schemas.map(this.#numberOf).sort()]);
    const rest = others.length > 0 ? `~${JSON.stringify(others)}` : "";
    return [nameOf(node), "without", ...lost].join("-") + rest;
  }

  /** A test is copied unchanged. The tools tell schemas apart by location, so it needs its own. */
  readonly #asTest = (node: SchemaNode): SchemaNode =>
    this.#marks.mayRefuse(node)
      ? this.#copies.get(node, `${nameOf(node)}-as-written`, () => this.#copyTest(node))
      : node;

  readonly #copyTest = (node: SchemaNode): EditableSchema =>
    copyOf(node, this.#copyTest, this.#asTest);

  #copyDemand(node: SchemaNode, context: Surroundings): EditableSchema {
    const requirements = this.#requirements;
    const changes = this.#changes(node, context);
    const ofPart = (part: SchemaNode): Surroundings =>
      changes ? requirements.ofPart(part, node, context) : ALONE;
    const copyChild = (child: SchemaNode): EditableSchema => {
      if (isTest(child, node)) return this.#copyTest(child);
      // The member's own schema goes, or its default would be filled in and then refused.
      if (this.#marks.isMarkedMember(child)) return this.#refusal;
      if (DEMANDS.includes(keywordOf(child))) return this.#copyDemand(child, ofPart(child));
      return this.#copyDemand(child, changes ? requirements.ofInner(child, node, context) : ALONE);
    };
    const schema = copyOf(node, copyChild, (target, keyword) =>
      this.#asDemand(target, keyword === "$ref" ? ofPart(target) : ALONE),
    );
    if (!changes) return schema;
    this.#dropRequired(schema, node, context);
    this.#separateBranches(schema, node, ofPart);
    return schema;
  }

  #dropRequired(schema: EditableSchema, node: SchemaNode, context: Surroundings): void {
    for (const [[keyword = "", member], names] of requiredLists(node)) {
      const lost = this.#requirements.lost(node, context, this.#sets.of(names));
      if (lost === 0n) continue;
      const left = names.filter((name) => !this.#sets.has(lost, name));
      if (member !== undefined && schema[keyword] === node.members[keyword])
        schema[keyword] = { ...(schema[keyword] as object) };
      const holder = member === undefined ? schema : (schema[keyword] as EditableSchema);
      // Draft 4 has no empty list.
      if (left.length > 0) setMember(holder, member ?? keyword, left);
      else delete holder[member ?? keyword];
    }
  }

  #separateBranches(
    schema: EditableSchema,
    owner: SchemaNode,
    contextOf: (branch: SchemaNode) => Surroundings,
  ): void {
    const nodes = subschemas(owner, ["oneOf"]);
    if (!nodes.some((node) => this.#changes(node, contextOf(node)))) return;
    const branches = nodes.map((node) => ({
      node,
      lost: this.#requirements.lost(node, contextOf(node), this.#overlaps.required(node)),
      demand: referTo(node, () => this.#asDemand(node, contextOf(node))),
      test: referTo(node, this.#asTest),
    }));
    this.#overlaps.separate(schema, branches);
  }
}
