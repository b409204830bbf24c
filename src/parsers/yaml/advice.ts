// The cures for an issue that are YAML's own.
import { visible } from "../../errors/display.js";
import { type Issue, isAboutName } from "../../errors/issue.js";
import type { JsonType } from "../../json/kinds.js";
import { formatPointer } from "../../json/pointer.js";
import { explainLookalike } from "../../json/stray-text.js";
import { advised, advisedInstead, withQuotesAdvised } from "../advice.js";
import type { Retry } from "../document.js";
import { CORE_TAG_PREFIX, type Conversion, type YamlNode } from "./conversion.js";
import { LOOKALIKE_SEPARATOR } from "./errors.js";
import { yaml } from "./library.js";
import { indentationAdvice, membersToIndent } from "./misplaced.js";

/** YAML takes `a:` and `1` with a no-break space between them as one text, which is no syntax error. */
function lookalikeIn(node: YamlNode): string | undefined {
  if (!yaml().isScalar(node) || node.type !== "PLAIN") return undefined;
  return node.source.match(LOOKALIKE_SEPARATOR)?.[0];
}

/** Typos that YAML reads as plain text. Each has the type that was expected, the text, and the advice. */
const TYPOS: readonly [JsonType | "any", RegExp, string][] = [
  ["any", /^.*\r?\n\s*- /, "the next `- ` is indented too far, so it continues this text"],
  ["array", /^-[^\s-]/, "if the dash starts an item, put a space after it"],
  ["object", /^[\w.-]+:[^\s/]/, "put a space after the colon"],
  ["boolean", /^(?:y|yes|on)$/i, "write true"],
  ["boolean", /^(?:n|no|off)$/i, "write false"],
];

function withTypoAdvised(issue: Issue, text: string): Issue | undefined {
  const { keyword, params } = issue;
  const expected =
    keyword === "type" ? params.expected : "accepted" in params && params.accepted?.types;
  if (!expected) return undefined;
  const typo = TYPOS.find(
    ([type, written]) => (type === "any" || expected.includes(type)) && written.test(text),
  );
  return typo && advisedInstead(issue, typo[2]);
}

/** Whether it is a block list whose only item is a mapping. */
function isLoneMapping(node: YamlNode): boolean {
  return yaml().isSeq(node) && !node.flow && node.items.length === 1 && yaml().isMap(node.items[0]);
}

function withYamlAdvice(
  issue: Issue,
  key: YamlNode,
  node: YamlNode,
  text: string,
  retry: Retry,
): Issue {
  const { keyword, params } = issue;
  const space = isAboutName(issue) ? lookalikeIn(key) : keyword === "type" && lookalikeIn(node);
  if (space) return advised(issue, `it has ${explainLookalike(space.charAt(0))}`);
  if (node === null || isAboutName(issue)) return issue;
  if (node.tag !== undefined && node.tag !== "!" && !node.tag.startsWith(CORE_TAG_PREFIX))
    return advised(
      issue,
      // A tag by itself is often text, such as a password, so it is not quoted.
      yaml().isScalar(node) && node.range[0] === node.range[1]
        ? "the ! starts a tag, which has no value after it; if it is text, put it in quotes"
        : `the tag ${visible(node.tag)} is unknown here, so only the value after it was checked`,
    );
  if (yaml().isMap(node) && !node.flow)
    return "cure" in params && params.cure === "wrap"
      ? advisedInstead(issue, "start it with `- `")
      : issue;
  if (keyword === "type" && params.expected.includes("object") && isLoneMapping(node))
    return advised(issue, "remove the `- `");
  if (!yaml().isScalar(node) || node.type !== "PLAIN") return issue;
  const [start, end] = node.range;
  return (
    withTypoAdvised(issue, text.slice(start, end)) ?? withQuotesAdvised(issue, node.source, retry)
  );
}

/** A mistyped merge key is the cause of whatever its object then lacks. */
function withMergeKeysNamed(conversion: Conversion, issues: readonly Issue[]): Issue[] {
  const objects = new Set<string>();
  const named = issues.map((issue) => {
    if (issue.keyword !== "additionalProperties" && issue.keyword !== "unevaluatedProperties")
      return issue;
    const { path, params } = issue;
    if (!/^<(?:<<)?$/.test(params.name) || !yaml().isAlias(conversion.pairAt(path)[1]))
      return issue;
    objects.add(formatPointer(path.slice(0, -1)));
    const message = issue.message.replace(/; .*/, "");
    return advised({ ...issue, message, params: { name: params.name } }, 'did you mean "<<"?');
  });
  return named.filter(
    (issue) => issue.keyword !== "required" || !objects.has(issue.instanceLocation),
  );
}

/** Adds YAML's advice to issues. A mistake that several aliases lead to is reported once. */
export function adviseOnYaml(
  conversion: Conversion,
  issues: readonly Issue[],
  retry: Retry,
): Issue[] {
  const told = new Set<string>();
  const toIndent = membersToIndent(issues);
  return withMergeKeysNamed(conversion, issues).flatMap((issue) => {
    const [key, value] = conversion.pairAt(issue.path);
    const node = conversion.resolved(value);
    const place = `${(isAboutName(issue) ? key : node)?.range[0]} ${issue.message}`;
    if (told.has(place)) return [];
    told.add(place);
    const indentation = indentationAdvice(issue, conversion, toIndent);
    return indentation
      ? advised(issue, indentation)
      : withYamlAdvice(issue, key, node, conversion.text, retry);
  });
}
