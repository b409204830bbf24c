// The cures for an issue that are YAML's own.
import type { Scalar } from "yaml";
import { sole } from "../../errors/closest.js";
import { cut, visible } from "../../errors/display.js";
import { type Issue, isAboutName } from "../../errors/issue.js";
import type { JsonType } from "../../json/kinds.js";
import { formatPointer } from "../../json/pointer.js";
import { explainLookalike } from "../../json/stray-text.js";
import { advised, advisedInstead, mends, withQuotesAdvised } from "../advice.js";
import type { Retry } from "../document.js";
import { CORE_TAG_PREFIX, type Conversion, type YamlNode } from "./conversion.js";
import { LOOKALIKE_SEPARATOR } from "./errors.js";
import { yaml } from "./library.js";
import { explainSlips } from "./mending.js";
import { indentationAdvice, membersToIndent } from "./misplaced.js";
import type { YamlSource } from "./slips.js";

const LONGEST_SHOWN = 60;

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

/** Numbers of YAML 1.1 that are text, or another number, in 1.2. */
const OLD_NUMBER = /^[-+]?(?:0b[01_]+|\d[\d_]*_[\d_.]*|\d+(?::[0-5]?\d)+)$/;

/** For a value that YAML 1.1 reads otherwise. */
function withVersionAdvised(
  issue: Issue,
  written: string,
  source: YamlSource,
  retry: Retry,
): Issue | undefined {
  const isOctal = /^0[0-7]+$/.test(written);
  const isOldWord = OLD_NUMBER.test(written) || /^(?:y|yes|on|n|no|off)$/i.test(written);
  const told =
    source.asksForOldVersion && (isOctal || isOldWord)
      ? advisedInstead(issue, "the file is read as YAML 1.2, in spite of its %YAML 1.1")
      : issue;
  if (isOctal && mends(retry, issue, Number.parseInt(written, 8)))
    return advised(
      told,
      `${written} is read as a decimal number; for octal, write 0o${written.slice(1)}`,
    );
  return withTypoAdvised(told, written) ?? (told === issue || isOctal ? undefined : told);
}

/** For text in place of an object that needs just one member. */
function withMemberAdvised(
  issue: Issue,
  node: Scalar.Parsed,
  written: string,
  retry: Retry,
): Issue | undefined {
  if (issue.keyword !== "type" || node.value === null || written.includes("\n")) return undefined;
  // Text such as `Name <address>` holds several members.
  if (/\S\s+[<(]/.test(written)) return undefined;
  const { members = [], found } = issue.params;
  const names = members.length > 0 && /#\//.test(written) ? ["$ref"] : members;
  if (names.length === 0 || mends(retry, issue, {})) return undefined;
  const name = sole(names.filter((each) => mends(retry, issue, { [each]: found })));
  if (name === undefined) return undefined;
  const member = visible(`${name}: ${cut(written, LONGEST_SHOWN)}`);
  const isItem = typeof issue.path.at(-1) === "number";
  return advisedInstead(
    issue,
    isItem ? `write \`- ${member}\`` : `write \`${member}\` on the next line, indented`,
  );
}

function withYamlAdvice(
  issue: Issue,
  key: YamlNode,
  node: YamlNode,
  source: YamlSource,
  retry: Retry,
): Issue {
  const { keyword, params } = issue;
  const { text } = source.conversion;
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
      ? advisedInstead(
          issue,
          node.items.length > 1
            ? "start it with `- `, or each item if it is several"
            : "start it with `- `",
        )
      : issue;
  if (!yaml().isScalar(node)) return issue;
  const [start, end] = node.range;
  const written = text.slice(start, end);
  if (node.type !== "PLAIN") return withMemberAdvised(issue, node, written, retry) ?? issue;
  if (written === "" && /^[ \t]*#[^\s#]/.test(text.slice(start, start + LONGEST_SHOWN)))
    return advised(
      issue,
      "the # starts a comment; if it is part of the value, put the value in quotes",
    );
  if (written === "" && keyword === "type" && issue.path.length > 0)
    return advised(issue, `the ${key === null ? "dash" : "key"} has no value`);
  return (
    withVersionAdvised(issue, written, source, retry) ??
    withMemberAdvised(issue, node, written, retry) ??
    withQuotesAdvised(issue, node.source, retry)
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
export function adviseOnYaml(source: YamlSource, issues: readonly Issue[], retry: Retry): Issue[] {
  const { conversion } = source;
  const told = new Set<string>();
  const slips = explainSlips(issues, source, retry);
  const toIndent = membersToIndent(issues);
  return withMergeKeysNamed(conversion, issues).flatMap((issue) => {
    const [key, value] = conversion.pairAt(issue.path);
    const node = conversion.resolved(value);
    const place = `${(isAboutName(issue) ? key : node)?.range[0]} ${issue.message}`;
    if (told.has(place)) return [];
    told.add(place);
    const explained = slips.get(issue);
    if (explained !== undefined) return explained;
    const indentation = indentationAdvice(issue, conversion, toIndent);
    return indentation
      ? advised(issue, indentation)
      : withYamlAdvice(issue, key, node, source, retry);
  });
}
