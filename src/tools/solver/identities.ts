// Numbers formulas and sets, so that those with the same structure, recursive ones too, get one number.
import { append, getOrAdd } from "../../json/collections.js";
import { fingerprint } from "../../json/equality.js";
import { reachable } from "../../program/graph.js";
import { EVERY_VALUE, type Formula, VALUE_TYPES, type ValueSet } from "./formula.js";
import type { Judge } from "./judge.js";

type Node = Formula | ValueSet;

/** What a node negates, if it does. */
function negated(node: Node): Node | undefined {
  if ("formula" in node) return node.complementOf;
  return node.kind === "not" ? node.part : undefined;
}

function childrenOf(node: Node): readonly Node[] {
  if ("formula" in node) return VALUE_TYPES.map((type) => node.formula(type));
  if ("parts" in node) return node.parts;
  if (node.kind === "opaque") return node.sets;
  if (node.kind === "members" && typeof node.names !== "string") return [node.names, node.values];
  return node.kind === "members" || node.kind === "items" || node.kind === "contains"
    ? [node.values]
    : [];
}

/** All that tells a node from others, apart from its children. */
function labelOf(node: Node, text: (value: unknown) => string): string {
  if ("formula" in node) return "set";
  if (node.kind === "values") return `values ${[...new Set(node.values.map(text))].sort()}`;
  if ("meaning" in node) return node.kind + text(node.meaning);
  if (node.kind === "below") return `below ${text(node.limit)} ${node.orEqual}`;
  if (node.kind === "multiple") return `multiple ${text(node.divisor)}`;
  if (node.kind === "items") return `items ${node.from} ${node.to}`;
  if (node.kind === "members" && typeof node.names === "string") return `member ${node.names}`;
  return "min" in node ? `${node.kind} ${node.min}` : node.kind;
}

export class Identities {
  readonly #numbers = new WeakMap<Node, number>();
  #last = 0;

  /** A node's number. That of its negation is the negative. */
  of(node: Node): number {
    const positive = negated(node);
    return positive ? -this.of(positive) : getOrAdd(this.#numbers, node, () => ++this.#last);
  }

  /**
   * Gives equal numbers to the equal parts of these sets. Nodes start in one class for each label,
   * and a class is split for as long as the children of its nodes differ.
   */
  unify(roots: readonly ValueSet[], judge: Judge): void {
    const children = new Map<Node, readonly Node[]>();
    const parents = new Map<Node, Node[]>();
    const plain = (node: Node): Node => negated(node) ?? node;
    const nodes = reachable([EVERY_VALUE, ...roots].map(plain), (node) => {
      const found = childrenOf(node);
      judge.spend(found.length + 1);
      children.set(node, found);
      for (const child of found) append(parents, plain(child), node);
      return found.map(plain);
    });

    const classes = new Map<Node, number>(nodes.map((node) => [node, 0]));
    const sizes = [nodes.length];
    const classOf = (node: Node): number =>
      (classes.get(plain(node)) as number) * 2 + +(plain(node) !== node);
    /** Splits these nodes from the rest of their classes, and by their keys. Returns those that moved. */
    const split = (some: Iterable<Node>, keyOf: (node: Node) => string): Node[] => {
      const groups = new Map<string, Node[]>();
      for (const node of some) append(groups, `${classOf(node)} ${keyOf(node)}`, node);
      // The largest group comes last, and keeps its number if it is all that is left.
      return [...groups.values()]
        .sort((a, b) => a.length - b.length)
        .flatMap((group) => {
          const old = classes.get(group[0] as Node) as number;
          if (sizes[old] === group.length) return [];
          sizes[old] = (sizes[old] as number) - group.length;
          for (const node of group) classes.set(node, sizes.length);
          sizes.push(group.length);
          return group;
        });
    };
    const childrenKey = (node: Node): string => {
      const numbers = (children.get(node) as Node[]).map(classOf);
      judge.spend(numbers.length + 1);
      return String("parts" in node ? numbers.sort((a, b) => a - b) : numbers);
    };

    const others = new Map<unknown, number>();
    split(nodes, (node) => labelOf(node, (value) => fingerprint(value, Infinity, others)));
    for (let moved = split(nodes, childrenKey); moved.length > 0; )
      moved = split(new Set(moved.flatMap((node) => parents.get(node) ?? [])), childrenKey);
    for (const [node, number] of classes) this.#numbers.set(node, this.#last + 1 + number);
    this.#last += sizes.length;
  }
}
