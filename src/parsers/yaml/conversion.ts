// YAML 1.2 as JSON values. The parser's own conversion would round numbers and respell keys.
import type { Alias, ParsedNode, Scalar, YAMLMap } from "yaml";
import { closest } from "../../errors/closest.js";
import { visible } from "../../errors/display.js";
import { isNumber } from "../../json/kinds.js";
import { isObject, setMember } from "../../json/members.js";
import { parseNumber } from "../../json/numbers.js";
import type { Key } from "../../json/pointer.js";
import { DocumentError, type Range } from "../document.js";
import { explainRepeatedKey } from "./errors.js";
import { yaml } from "./library.js";
import { explainBraces } from "./templates.js";

/** How many values aliases may add to one document. */
const MOST_ALIASED = 1_000_000;

export type YamlNode = ParsedNode | null;
type Pair = [name: YamlNode, value: YamlNode];

/** What each tag of the core schema (YAML 1.2, section 10.3) says that a value is. */
const TAGS: Readonly<Record<string, [string, (value: unknown) => boolean]>> = {
  null: ["null", (value) => value === null],
  bool: ["true or false", (value) => typeof value === "boolean"],
  int: ["an integer", isNumber],
  float: ["a number", isNumber],
  str: ["text", (value) => typeof value === "string"],
  seq: ["a sequence", Array.isArray],
  map: ["a mapping", isObject],
};
export const CORE_TAG_PREFIX = "tag:yaml.org,2002:";

function scalarValue({ value, source = "", tag }: Scalar): unknown {
  if (typeof value === "bigint") return parseNumber(String(value));
  // The parser takes no `!!float` without a point or an exponent, though the schema does.
  const parts =
    typeof value === "number" || tag === `${CORE_TAG_PREFIX}float`
      ? /^(?:\+|(-))?(?=\.?\d)0*(\d*)\.?(\d*)(e[+-]?\d+)?$/i.exec(source)
      : null;
  if (parts === null) return value;
  const [, sign = "", whole, fraction, exponent = ""] = parts;
  return parseNumber(`${sign}${whole || 0}${fraction && `.${fraction}`}${exponent}`);
}

/** One document's value, and the nodes that its parts came from. */
export class Conversion {
  readonly value: unknown;
  readonly text: string;
  readonly #root: YamlNode;
  readonly #anchors = new Map<string, ParsedNode>();
  readonly #targets = new Map<Alias, ParsedNode>();
  readonly #anchored = new Map<ParsedNode, { value: unknown; size: number }>();
  /** The name and the value of each member of a mapping, merged ones included. */
  readonly #members = new Map<YamlNode, Map<string, Pair>>();
  #size = 0;
  #aliased = 0;

  constructor(text: string, root: YamlNode) {
    this.text = text;
    this.#root = root;
    this.value = this.#convert(root);
  }

  #convert(node: YamlNode): unknown {
    const { isAlias, isMap, isScalar } = yaml();
    if (node === null) return null;
    if (isAlias(node)) return this.#alias(node);
    if (node.anchor) this.#anchors.set(node.anchor, node);
    const start = this.#size++;
    const value = isScalar(node)
      ? scalarValue(node)
      : isMap(node)
        ? this.#mapping(node)
        : node.items.map((item) => this.#convert(item));
    this.#checkTag(node, value);
    if (node.anchor) this.#anchored.set(node, { value, size: this.#size - start });
    return value;
  }

  locate(path: readonly Key[], name: boolean): Range | undefined {
    const [key, value] = this.pairAt(path);
    const isBlank = value === null || value.range[0] === value.range[1];
    const range = ((name || isBlank) && key ? key : value)?.range;
    return range && { start: range[0], end: range[1] };
  }

  /** The name and the value at `path`, or as far along it as the document goes. */
  pairAt(path: readonly Key[]): Pair {
    let found: Pair = [null, this.#root];
    for (const key of path) {
      const node = this.resolved(found[1]);
      const item = yaml().isSeq(node) ? node.items[Number(key)] : undefined;
      const next: Pair | undefined =
        item === undefined ? this.#members.get(node)?.get(String(key)) : [null, item];
      if (next === undefined) break;
      found = next;
    }
    return found;
  }

  /** The node itself, or for an alias the one that it stands for. */
  resolved(node: YamlNode): YamlNode {
    return yaml().isAlias(node) ? (this.#targets.get(node) ?? null) : node;
  }

  #fail(reason: string, node: YamlNode): never {
    throw new DocumentError(reason, this.text, node?.range[0]);
  }

  #checkTag(node: ParsedNode, value: unknown): void {
    const name = node.tag?.startsWith(CORE_TAG_PREFIX)
      ? node.tag.slice(CORE_TAG_PREFIX.length)
      : "";
    const [wanted, test] = (Object.hasOwn(TAGS, name) && TAGS[name]) || [];
    if (test?.(value) === false)
      this.#fail(`invalid YAML: a value tagged !!${name} must be ${wanted}`, node);
  }

  #aliasLike(name: string): string | undefined {
    const meant = this.#anchors.has(name) ? name : closest(name, [...this.#anchors.keys()]);
    return meant && `; did you mean *${visible(meant)}?`;
  }

  #alias(node: Alias.Parsed): unknown {
    const target = this.#anchors.get(node.source);
    if (target === undefined) {
      const cure = this.#aliasLike(node.source) ?? "; if it is text, put it in quotes";
      this.#fail(
        `invalid YAML: * refers to an anchor, and there is no &${node.source} above${cure}`,
        node,
      );
    }
    const { value, size } =
      this.#anchored.get(target) ??
      this.#fail("this alias is inside its own anchor, which JSON cannot hold", node);
    this.#targets.set(node, target);
    this.#size += size;
    this.#aliased += size;
    if (this.#aliased > MOST_ALIASED)
      this.#fail(`aliases expand to more than ${MOST_ALIASED} values`, node);
    return value;
  }

  #mapping(node: YAMLMap.Parsed): Record<string, unknown> {
    const object: Record<string, unknown> = {};
    const members = new Map<string, Pair>();
    const own = new Map<string, ParsedNode>();
    this.#members.set(node, members);
    for (const { key, value } of node.items) {
      if (yaml().isMap(key) && node.flow && value === null)
        this.#fail(explainBraces(this.text, node.range[0]), node);
      if (!yaml().isCollection(key)) this.#convert(key);
      const converted = this.#convert(value);
      const scalar = this.resolved(key);
      if (!yaml().isScalar(scalar))
        this.#fail("this key is not text, which JSON cannot hold; put it in quotes", key);
      const name = String(scalar.source);
      if (name === "<<" && scalar.type === "PLAIN") {
        this.#merge(value, converted, object, members);
        continue;
      }
      const first = own.get(name);
      if (first !== undefined)
        this.#fail(
          `invalid YAML: ${explainRepeatedKey(name, this.text, first.range[0], node.range[0])}`,
          key,
        );
      own.set(name, key);
      setMember(object, name, converted);
      members.set(name, [key, value]);
    }
    return object;
  }

  #merge(
    node: YamlNode,
    value: unknown,
    object: Record<string, unknown>,
    members: Map<string, Pair>,
  ): void {
    const source = this.resolved(node);
    const sources = yaml().isSeq(source) ? source.items : [source];
    for (const [index, each] of (Array.isArray(value) ? value : [value]).entries()) {
      if (!isObject(each)) {
        const cure = (typeof each === "string" && this.#aliasLike(each.replace(/^\*/, ""))) || "";
        this.#fail(`invalid YAML: only mappings can be merged${cure}`, node);
      }
      for (const [name, pair] of this.#members.get(this.resolved(sources[index] ?? null)) ?? []) {
        if (members.has(name)) continue;
        setMember(object, name, each[name]);
        members.set(name, pair);
      }
    }
  }
}
