// YAML 1.2 as JSON values. The parser's own conversion would round numbers and respell keys.
import type { Alias, ParsedNode, Scalar, YAMLMap } from "yaml";
import { visible } from "../errors/display.js";
import { type Issue, isAboutName } from "../errors/issue.js";
import { isNumber } from "../json/kinds.js";
import { isObject, setMember } from "../json/members.js";
import { parseNumber } from "../json/numbers.js";
import type { Key } from "../json/pointer.js";
import { advised, withQuotesAdvised } from "./advice.js";
import { type Document, DocumentError, type Range } from "./document.js";
import { onDemand } from "./on-demand.js";
import { explainYamlError, TEMPLATE } from "./yaml-errors.js";

const yaml = onDemand<typeof import("yaml")>("yaml");

/** How many values aliases may add to one document. */
const MOST_ALIASED = 1_000_000;

type Node = ParsedNode | null;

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
const CORE = "tag:yaml.org,2002:";

function scalarValue({ value, source = "", tag }: Scalar): unknown {
  if (typeof value === "bigint") return parseNumber(String(value));
  // The parser takes no `!!float` without a point or an exponent, though the schema does.
  const parts =
    typeof value === "number" || tag === `${CORE}float`
      ? /^(?:\+|(-))?(?=\.?\d)0*(\d*)\.?(\d*)(e[+-]?\d+)?$/i.exec(source)
      : null;
  if (parts === null) return value;
  const [, sign = "", whole, fraction, exponent = ""] = parts;
  return parseNumber(`${sign}${whole || 0}${fraction && `.${fraction}`}${exponent}`);
}

/** The lexer marks what follows it as a scalar's text, which may well start with a `#`. */
function commentsIn(text: string): Range[] {
  const { Lexer, CST } = yaml();
  const comments: Range[] = [];
  let start = 0;
  let isScalar = false;
  for (const token of new Lexer().lex(text)) {
    const isMark: boolean = !isScalar && [CST.SCALAR, CST.DOCUMENT, CST.FLOW_END].includes(token);
    if (!isScalar && token.startsWith("#")) comments.push({ start, end: start + token.length });
    if (!isMark) start += token.length;
    isScalar = isMark && token === CST.SCALAR;
  }
  return comments;
}

function withYamlAdvice(issue: Issue, node: Node): Issue {
  const { params } = issue;
  if ("belongsInside" in params && !("isGuess" in params)) return advised(issue, "indent it");
  if ("belongsOutside" in params) return advised(issue, "indent it less");
  if (node === null || isAboutName(issue)) return issue;
  if (node.tag !== undefined && node.tag !== "!" && !node.tag.startsWith(CORE))
    return advised(
      issue,
      `the tag ${visible(node.tag)} is unknown here, so only the value after it was checked`,
    );
  if (yaml().isMap(node) && !node.flow)
    return { ...issue, message: issue.message.replace(/write \[\{…\}\]$/, "start it with `- `") };
  return yaml().isScalar(node) && node.type === "PLAIN"
    ? withQuotesAdvised(issue, node.source)
    : issue;
}

class Conversion {
  readonly #text: string;
  readonly #anchors = new Map<string, ParsedNode>();
  readonly #targets = new Map<Alias, ParsedNode>();
  readonly #anchored = new Map<ParsedNode, { value: unknown; size: number }>();
  /** The name and the value of each member of a mapping, merged ones included. */
  readonly #members = new Map<Node, Map<string, [Node, Node]>>();
  #size = 0;
  #aliased = 0;

  constructor(text: string) {
    this.#text = text;
  }

  value(node: Node): unknown {
    const { isAlias, isMap, isScalar } = yaml();
    if (node === null) return null;
    if (isAlias(node)) return this.#alias(node);
    if (node.anchor) this.#anchors.set(node.anchor, node);
    const start = this.#size++;
    const value = isScalar(node)
      ? scalarValue(node)
      : isMap(node)
        ? this.#mapping(node)
        : node.items.map((item) => this.value(item));
    this.#checkTag(node, value);
    if (node.anchor) this.#anchored.set(node, { value, size: this.#size - start });
    return value;
  }

  locate(root: Node, path: readonly Key[], name: boolean): Range | undefined {
    const [key, value] = this.#pairAt(root, path);
    const isBlank = value === null || value.range[0] === value.range[1];
    const range = ((name || isBlank) && key ? key : value)?.range;
    return range && { start: range[0], end: range[1] };
  }

  /** Once for what is written once, as under an anchor with several aliases; and with YAML's own cures. */
  retell(root: Node, issues: readonly Issue[]): Issue[] {
    const told = new Set<string>();
    return issues.flatMap((issue) => {
      const [key, value] = this.#pairAt(root, issue.path);
      const node = this.#resolved(value);
      const place = `${(isAboutName(issue) ? key : node)?.range[0]} ${issue.message}`;
      return told.size < told.add(place).size ? withYamlAdvice(issue, node) : [];
    });
  }

  /** The name and the value at `path`, or as far along it as the document goes. */
  #pairAt(root: Node, path: readonly Key[]): [Node, Node] {
    let found: [Node, Node] = [null, root];
    for (const key of path) {
      const node = this.#resolved(found[1]);
      const item = yaml().isSeq(node) ? node.items[Number(key)] : undefined;
      const next =
        item === undefined
          ? this.#members.get(node)?.get(String(key))
          : ([null, item] as [Node, Node]);
      if (next === undefined) break;
      found = next;
    }
    return found;
  }

  #resolved(node: Node): Node {
    return yaml().isAlias(node) ? (this.#targets.get(node) ?? null) : node;
  }

  #fail(reason: string, node: Node): never {
    throw new DocumentError(reason, this.#text, node?.range[0]);
  }

  #checkTag(node: ParsedNode, value: unknown): void {
    const name = node.tag?.startsWith(CORE) ? node.tag.slice(CORE.length) : "";
    const [wanted, test] = (Object.hasOwn(TAGS, name) && TAGS[name]) || [];
    if (test?.(value) === false)
      this.#fail(`invalid YAML: a value tagged !!${name} must be ${wanted}`, node);
  }

  #alias(node: Alias.Parsed): unknown {
    const target =
      this.#anchors.get(node.source) ??
      this.#fail(
        `invalid YAML: no anchor &${node.source} comes before this alias; if it is text, put it in quotes`,
        node,
      );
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
    const members = new Map<string, [Node, Node]>();
    const own = new Set<string>();
    this.#members.set(node, members);
    for (const { key, value } of node.items) {
      if (yaml().isMap(key) && node.flow && value === null) this.#fail(TEMPLATE, node);
      if (!yaml().isCollection(key)) this.value(key);
      const converted = this.value(value);
      const scalar = this.#resolved(key);
      if (!yaml().isScalar(scalar))
        this.#fail("this key is not text, which JSON cannot hold; put it in quotes", key);
      const name = String(scalar.source);
      if (name === "<<" && scalar.type === "PLAIN") {
        this.#merge(value, converted, object, members);
        continue;
      }
      if (own.size === own.add(name).size)
        this.#fail(`invalid YAML: the key "${name}" comes twice`, key);
      setMember(object, name, converted);
      members.set(name, [key, value]);
    }
    return object;
  }

  #merge(
    node: Node,
    value: unknown,
    object: Record<string, unknown>,
    members: Map<string, [Node, Node]>,
  ): void {
    const source = this.#resolved(node);
    const sources = yaml().isSeq(source) ? source.items : [source];
    for (const [index, each] of (Array.isArray(value) ? value : [value]).entries()) {
      if (!isObject(each)) this.#fail("invalid YAML: only mappings can be merged", node);
      for (const [name, pair] of this.#members.get(this.#resolved(sources[index] ?? null)) ?? []) {
        if (members.has(name)) continue;
        setMember(object, name, each[name]);
        members.set(name, pair);
      }
    }
  }
}

export function parseYaml(given: string): Document[] {
  // A lone CR is a line break in YAML, which the parser does not know.
  const text = given.replace(/\r(?!\n)/g, "\n");
  const options = {
    schema: "core",
    intAsBigInt: true,
    resolveKnownTags: false,
    merge: false,
    uniqueKeys: false,
    prettyErrors: false,
  };
  const firstError = (part: string): number | undefined =>
    yaml()
      .parseAllDocuments(part, options)
      .flatMap(({ errors }) => errors)[0]?.pos[0];
  const documents: Document[] = [];
  let found: Range[] | undefined;
  const comments = (): Range[] => (found ??= commentsIn(text));
  for (const { errors, contents } of yaml().parseAllDocuments(text, options)) {
    const [error] = errors;
    if (error !== undefined) {
      const [reason, offset] = explainYamlError(error, text, firstError);
      throw new DocumentError(`invalid YAML: ${reason}`, text, offset);
    }
    // As after a closing `---`.
    if (contents === null || (contents.range[0] === contents.range[1] && !contents.tag)) continue;
    const conversion = new Conversion(text);
    const value = conversion.value(contents);
    documents.push({
      value,
      text,
      firstLine: 1,
      locate: (path, name) => conversion.locate(contents, path, name),
      retell: (issues) => conversion.retell(contents, issues),
      comments,
    });
  }
  // YAML that holds only comments stands for null, and some formats allow that.
  return documents.length > 0
    ? documents
    : [{ value: null, text, firstLine: 1, locate: () => undefined, comments }];
}
