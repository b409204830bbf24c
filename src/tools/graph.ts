import { cut } from "../errors/display.js";
import { formatJson } from "../json/write.js";
import type { ResolvedSchema } from "../validator.js";
import { rootsOf, type ToolInput } from "./input.js";
import { keyOf, Names } from "./names.js";
import {
  constOrEnum,
  declaredTypes,
  entriesUnder,
  isFalse,
  itemsOf,
  requiredNames,
  subschemasUnder,
  targets,
  unionsOf,
} from "./reading.js";

/** The options of `graph`. */
export interface GraphOptions {
  /** How many documents away references are followed. Past that, a class is only named. */
  depth?: number | undefined;
  /** How many classes are drawn, the nearest first. Those that they refer to are only named. */
  maxClasses?: number | undefined;
}

const COMBINATIONS = { allOf: "--|>", anyOf: "..>", oneOf: "..>" };
const MOST_VALUES = 8;
/** How the name of a class starts. A type or a value starts otherwise. */
const CLASS_NAME = /^[A-Z_]/;

/** Mermaid gives meaning to most punctuation, so all but a few plain characters are written as entities. */
function label(text: string): string {
  return (
    cut(text, 60).replace(
      /[^\p{L}\p{N} .,/-]|(?<=direction) /gu,
      (character) => `#${character.codePointAt(0)};`,
    ) || "#34;#34;"
  );
}

function isClass(schema: ResolvedSchema): boolean {
  return entriesUnder(schema, "properties").length > 0;
}

class Diagram {
  readonly lines = ["classDiagram"];
  readonly #relations = new Set<string>();
  readonly #names = new Names();
  /** Each class, and how many documents away from a root it is. */
  readonly #classes = new Map<unknown, [ResolvedSchema, number]>();

  constructor(roots: readonly ResolvedSchema[], depth: number, maxClasses: number) {
    const own = new Set(roots.map(({ document }) => document));
    for (const root of roots) this.#class(root, 0);
    let drawn = 0;
    for (const [schema, distance] of this.#classes.values()) {
      const away = own.has(schema.document) ? 0 : distance;
      const name = this.#names.of(schema);
      const members =
        away > depth || ++drawn > maxClasses ? ["<<external>>"] : this.#members(schema, name, away);
      this.lines.push(
        members.length === 0
          ? `  class ${name}`
          : `  class ${name} {\n    ${members.join("\n    ")}\n  }`,
      );
    }
    for (const relation of this.#relations) this.lines.push(`  ${relation}`);
  }

  #class(schema: ResolvedSchema, distance: number): string {
    if (!this.#classes.has(keyOf(schema))) this.#classes.set(keyOf(schema), [schema, distance]);
    return this.#names.of(schema);
  }

  #members(schema: ResolvedSchema, name: string, distance: number): string[] {
    const relate =
      (arrow: string, text: string) =>
      (target: ResolvedSchema): string => {
        const other = this.#class(target, distance + Number(target.document !== schema.document));
        this.#relations.add(`${name} ${arrow} ${other} : ${text}`);
        return other;
      };
    for (const target of targets(schema)) relate("--|>", "ref")(target);
    const members: string[] = [];
    for (const [keyword, arrow] of Object.entries(COMBINATIONS)) {
      const plain = subschemasUnder(schema, keyword)
        .map((branch) => describe(branch, relate(arrow, keyword)))
        .filter((type) => !CLASS_NAME.test(type) && type !== "any");
      if (plain.length > 0) members.push(`${keyword} ${[...new Set(plain)].join(" or ")}`);
    }
    for (const [key, member] of entriesUnder(schema, "properties")) {
      const optional = requiredNames(schema).includes(String(key)) ? "" : "?";
      // A colon in a label ends it, so a relation's text keeps only plain characters.
      const link = relate("-->", String(key).replace(/[^\p{L}\p{N}_.-]/gu, "_") || "_");
      members.push(`+${label(String(key))}${optional} : ${describe(member, link)}`);
    }
    if (isClass(schema) || members.length > 0) return members;
    const type = describeOwn(schema, relate("-->", "items"));
    return type === "any" ? [] : [type];
  }
}

type Link = (target: ResolvedSchema) => string;

/** A type in a few words. Objects and the targets of references become classes, through `link`. */
function describe(schema: ResolvedSchema, link: Link): string {
  if (isClass(schema)) return link(schema);
  const named = [
    ...targets(schema).map(link),
    ...subschemasUnder(schema, "allOf").map((each) => describe(each, link)),
  ];
  const branches = unionsOf(schema)
    .flat()
    .map((each) => describe(each, link));
  const parts = [...named, [...new Set(branches)].join(" or ")].filter(
    (type) => type !== "" && type !== "any",
  );
  return parts.length > 0 ? parts.join(" and ") : describeOwn(schema, link);
}

function describeOwn(schema: ResolvedSchema, link: Link): string {
  const values = constOrEnum(schema);
  if (isFalse(schema) || values?.length === 0) return "never";
  if (values !== undefined) {
    const shown = values.slice(0, MOST_VALUES).map((value) => label(formatJson(value, "")));
    return shown.join(" or ") + (values.length > MOST_VALUES ? " or …" : "");
  }
  const { prefix, rest } = itemsOf(schema);
  const items = [
    ...new Set(
      [...prefix, ...(rest && !isFalse(rest) ? [rest] : [])].map((each) => describe(each, link)),
    ),
  ];
  const others = subschemasUnder(schema, "additionalProperties", "patternProperties").filter(
    (each) => each.value !== true && !isFalse(each),
  );
  const types =
    declaredTypes(schema) ??
    (items.length > 0 ? ["array"] : others.length > 0 ? ["object"] : ["any"]);
  return types
    .map((type) => {
      if (type === "object" && others.length > 0)
        return `map of ${others.map((each) => describe(each, link)).join(" or ")}`;
      if (type !== "array" || items.length === 0) return type;
      return /^\w+$/.test(items.join()) ? `${items[0]}[]` : `list of ${items.join(" or ")}`;
    })
    .join(" or ");
}

/** A Mermaid class diagram: objects as classes, and references and combinations as relations. */
export function graph(
  schemas: ToolInput | readonly ToolInput[],
  { depth = Infinity, maxClasses = Infinity }: GraphOptions = {},
): string {
  return `${new Diagram(rootsOf(schemas), depth, maxClasses).lines.join("\n")}\n`;
}
