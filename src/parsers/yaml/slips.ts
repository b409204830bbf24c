// Guesses at the slip in the text that gave a value the wrong shape: a dash or a space too many, or too few.
import type { ParsedNode, Scalar, YAMLMap, YAMLSeq } from "yaml";
import { cut, visible } from "../../errors/display.js";
import { type Issue, isAboutName } from "../../errors/issue.js";
import type { Key } from "../../json/pointer.js";
import type { Range } from "../document.js";
import type { Conversion, YamlNode } from "./conversion.js";
import { yaml } from "./library.js";

/** Other text for a range. */
export type TextEdit = Range & { readonly text: string };

export interface Slip {
  /** What is said, if the edits turn out to mend the issue. */
  readonly advice: string;
  /** In the order of the text. */
  readonly edits: readonly TextEdit[];
  /** Set if the value was not meant as an object, so that nothing is to be said of its members. */
  readonly isText?: boolean;
  /** The value that the slip is in. */
  readonly path: readonly Key[];
}

/** One document of a file, as advice needs it. */
export interface YamlSource {
  readonly conversion: Conversion;
  /** Where it is in the file's text. */
  readonly range: Range;
  /** Whether it starts with `%YAML 1.1`. */
  readonly asksForOldVersion: boolean;
  lineAt(offset: number): number;
}

/** An item of a block list, where that item is a block mapping. */
interface Item {
  readonly path: readonly Key[];
  readonly node: YAMLMap.Parsed;
  readonly siblings: readonly ParsedNode[];
}

const ASSIGNMENT = /^[\w.-]+=/;
const LONGEST_SHOWN = 60;

const edit = (start: number, end: number, text: string): TextEdit => ({ start, end, text });
const code = (text: string): string => `\`${visible(cut(text, LONGEST_SHOWN))}\``;

function isBlockList(node: YamlNode): node is YAMLSeq.Parsed {
  return yaml().isSeq(node) && !node.flow;
}

function isBlockMapping(node: YamlNode | undefined): node is YAMLMap.Parsed {
  return yaml().isMap(node) && !node.flow;
}

function isText(node: YamlNode): node is Scalar.Parsed {
  return yaml().isScalar(node) && node.source !== "";
}

function sourceOf({ range }: ParsedNode, text: string): string {
  return text.slice(range[0], range[1]);
}

function withoutDash(item: ParsedNode, text: string): TextEdit {
  const dash = text.lastIndexOf("-", item.range[0] - 1);
  return edit(dash, dash + 1, " ");
}

/** The item that an issue is about, or that has the member which it is about. */
function itemOf({ path }: Issue, conversion: Conversion): Item | undefined {
  const own = typeof path.at(-1) === "number" ? path : path.slice(0, -1);
  if (typeof own.at(-1) !== "number") return undefined;
  const [list, node] = [conversion.pairAt(own.slice(0, -1))[1], conversion.pairAt(own)[1]];
  return isBlockList(list) && isBlockMapping(node)
    ? { path: own, node, siblings: list.items }
    : undefined;
}

/** A list in place of a mapping: `- a: 1`, `- A=1` or `- a`. */
function listForMapping(path: readonly Key[], { conversion }: YamlSource): Slip[] {
  const { text } = conversion;
  const [, list] = conversion.pairAt(path);
  if (!isBlockList(list) || typeof path.at(-1) === "number") return [];
  const asEntry = (item: Scalar.Parsed): string =>
    ASSIGNMENT.test(item.source) ? item.source.replace("=", ": ") : `${sourceOf(item, text)}:`;
  const edits = list.items.flatMap((item) => [
    withoutDash(item, text),
    ...(isText(item) ? [edit(item.range[0], item.range[1], asEntry(item))] : []),
  ]);
  const [first, others] = [list.items.find(isText), list.items.length > 1];
  const advice = first
    ? `write ${code(asEntry(first))} without the dash${others ? ", and the others likewise" : ""}`
    : `remove ${others ? "each" : "the"} \`- \``;
  return [{ advice, edits, path }];
}

/** A list of one item in place of that item. */
function listForItem(path: readonly Key[], { conversion }: YamlSource): Slip[] {
  const [, list] = conversion.pairAt(path);
  if (!yaml().isSeq(list) || list.items.length !== 1) return [];
  const [item] = list.items as [ParsedNode];
  if (isText(item) && ASSIGNMENT.test(item.source)) return [];
  const { text } = conversion;
  return list.flow
    ? [
        {
          advice: "remove the brackets, or put it in quotes if they are part of the text",
          edits: [edit(list.range[0], list.range[1], sourceOf(item, text))],
          path,
        },
      ]
    : [
        {
          advice: `remove the ${typeof path.at(-1) === "number" ? "second " : ""}\`- \``,
          edits: [withoutDash(item, text)],
          path,
        },
      ];
}

/** Text on several lines, or with commas, in place of a list. */
function textForList(path: readonly Key[], { conversion }: YamlSource): Slip[] {
  const [, node] = conversion.pairAt(path);
  if (!isText(node) || node.type !== "PLAIN") return [];
  const written = sourceOf(node, conversion.text);
  const slip = (advice: string, list: string): Slip[] => [
    { advice, edits: [edit(node.range[0], node.range[1], list)], path },
  ];
  if (written.includes("\n"))
    return slip("start each line with `- `", written.replace(/^ *(?=\S)/gm, "$&- "));
  return written.includes(",")
    ? slip("if these are several items, put them between [ and ]", `[${written}]`)
    : [];
}

/** A name on a line of its own, in place of a mapping with that name. */
function textForKey(path: readonly Key[], { conversion, lineAt }: YamlSource): Slip[] {
  const [key, node] = conversion.pairAt(path);
  if (
    !key ||
    !isText(node) ||
    !/^[\w.-]+$/.test(node.source) ||
    lineAt(key.range[0]) === lineAt(node.range[0])
  )
    return [];
  return [
    { advice: "put a colon after it", edits: [edit(node.range[1], node.range[1], ":")], path },
  ];
}

/** An item that was meant as text, but has a colon before a space or at its end. */
function mappingForText(
  { path, node, siblings }: Item,
  { conversion: { text } }: YamlSource,
): Slip[] {
  const [pair, second] = node.items;
  if (!pair || second || !isText(pair.key) || !yaml().isScalar(pair.value)) return [];
  const [name, value] = [sourceOf(pair.key, text), sourceOf(pair.value, text)];
  const [start, end] = [
    pair.key.range[0],
    value === "" ? pair.key.range[1] + 1 : pair.value.range[1],
  ];
  const slip = (advice: string, written: string): Slip[] => [
    {
      advice: `YAML reads this item as a mapping, so ${advice}`,
      edits: [edit(start, end, written)],
      isText: true,
      path,
    },
  ];
  const quoted = JSON.stringify(`${name}:${String(pair.value.source)}`);
  if (value === "") return slip("remove the colon", name);
  if (siblings.some((each) => isText(each) && ASSIGNMENT.test(each.source)))
    return slip(`write ${code(`${name}=…`)} as the other items do`, quoted.replace(":", "="));
  if (/\s/.test(name + value))
    return slip("put it in quotes", JSON.stringify(text.slice(start, end)));
  // Between paths or ports, as in `./data: /data`, the space is never meant.
  const other = /^[\d/]/.test(value) ? "" : ", or put it in quotes if the space is meant";
  return slip(`remove the space after the colon${other}`, quoted);
}

/** One item that a dash splits in two. */
function extraDash({ path, node, siblings }: Item, { conversion, lineAt }: YamlSource): Slip[] {
  const firstName = (item: ParsedNode): string =>
    isBlockMapping(item) ? String(item.items[0]?.key) : "";
  const index = siblings.indexOf(node);
  // An item that starts with its name, or as the others do, most likely goes on in the next one.
  const startsAsUsual =
    /^(?:name|id|title)$/.test(firstName(node)) ||
    siblings.some((each) => each !== node && firstName(each) === firstName(node));
  const seconds = startsAsUsual ? [index + 1, index] : [index, index + 1];
  return seconds.flatMap((at) => {
    const second = siblings[at];
    if (!isBlockMapping(siblings[at - 1]) || !isBlockMapping(second)) return [];
    const line = lineAt(second.range[0]);
    const advice = `if line ${line} belongs to the item above it, remove its \`- \`, which starts a new item`;
    return { advice, edits: [withoutDash(second, conversion.text)], path };
  });
}

/** Two items that run together. */
function missingDash(issue: Issue, { path, node }: Item, { lineAt }: YamlSource): Slip[] {
  const {
    present = [],
    conflicts = [],
    name,
  } = issue.params as { present?: string[]; conflicts?: string[]; name?: string };
  const rivals = [present, conflicts, name].flat();
  const [, second] = node.items.filter(({ key }) => isText(key) && rivals.includes(key.source));
  if (second === undefined) return [];
  const [start] = second.key.range;
  const advice = `if line ${lineAt(start)} starts a new item, put \`- \` before it`;
  return [{ advice, edits: [edit(start - 2, start, "- ")], path }];
}

/** The slips that might lie behind an issue, the likeliest first. */
export function slipsBehind(issue: Issue, source: YamlSource): Slip[] {
  const { keyword, path } = issue;
  const item = itemOf(issue, source.conversion);
  const isWrongType = keyword === "type" || keyword === "enum" || "accepted" in issue.params;
  const ofValue = isWrongType
    ? [listForItem, listForMapping, textForList, textForKey].flatMap((guess) => guess(path, source))
    : keyword === "pattern"
      ? textForList(path, source)
      : [];
  // An issue with the value of a member says nothing about the item around it.
  if (item === undefined || (item.path !== path && !isAboutName(issue))) return ofValue;
  const areAllMappings = isWrongType && item.siblings.every(isBlockMapping);
  return [
    ...(areAllMappings ? listForMapping(item.path.slice(0, -1), source) : []),
    ...mappingForText(item, source),
    ...("missing" in issue.params || "missingOneOf" in issue.params ? extraDash(item, source) : []),
    ...missingDash(issue, item, source),
  ];
}
