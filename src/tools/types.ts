// TypeScript declarations for schemas. A type admits every valid value, and as few others as it can.
import { hasType, type JsonType } from "../json/kinds.js";
import { resourceOf } from "../self-contained.js";
import type { ResolvedSchema } from "../validator.js";
import { rootsOf, type ToolInput } from "./input.js";
import { distinct, Names } from "./names.js";
import {
  commonTypes,
  declaredTypes,
  entries,
  isDefinition,
  itemsOf,
  list,
  listedValues,
  requiredNames,
  targets,
} from "./reading.js";
import {
  atom,
  comment,
  grouped,
  intersection,
  literal,
  memberName,
  NEVER,
  type Type,
  UNKNOWN,
  union,
} from "./type-syntax.js";
import { reachable } from "./walk.js";

const ALL_TYPES: readonly JsonType[] = ["object", "array", "string", "number", "boolean", "null"];
const GLOBALS = [
  "Array",
  "Boolean",
  "Date",
  "Error",
  "Function",
  "Map",
  "Number",
  "Object",
  "Partial",
  "Promise",
  "Record",
  "Set",
  "String",
  "Symbol",
];

type Types = readonly JsonType[] | undefined;

class Writer {
  readonly names = new Names(GLOBALS);
  readonly #declared = new Map<string, Type>();
  /** The aliases being written with no object or array in between; TypeScript refuses a cycle of those. */
  #open = new Set<string>();
  /** Whether the type being written is inside an object or array. */
  #nested = false;
  readonly #roots: readonly ResolvedSchema[];

  constructor(roots: readonly ResolvedSchema[]) {
    this.#roots = roots;
  }

  declaration(schema: ResolvedSchema): string {
    return `${comment(schema)}export type ${this.names.of(schema)} = ${this.#definition(schema).text};\n`;
  }

  #definition(schema: ResolvedSchema): Type {
    const name = this.names.of(schema);
    let type = this.#declared.get(name);
    if (type === undefined) {
      this.#open.add(name);
      type = this.#body(schema, undefined);
      this.#open.delete(name);
      this.#declared.set(name, type);
    }
    return type;
  }

  /** The type of a subschema that applies to the same value. */
  #inPlace(schema: ResolvedSchema, types: Types): Type {
    if (!this.names.has(schema)) return this.#body(schema, types);
    const name = this.names.of(schema);
    if (this.#open.has(name)) return UNKNOWN;
    if (this.#nested) return atom(name, this.#declared.get(name)?.width ?? widthOf(schema));
    return atom(name, this.#definition(schema).width);
  }

  /** The type of a member or an item. */
  #part(schema: ResolvedSchema | undefined): Type {
    if (schema === undefined) return UNKNOWN;
    const [open, nested] = [this.#open, this.#nested];
    [this.#open, this.#nested] = [new Set(), true];
    const type = this.#inPlace(schema, undefined);
    [this.#open, this.#nested] = [open, nested];
    return type;
  }

  #body(schema: ResolvedSchema, outer: Types): Type {
    if (schema.value === false) return NEVER;
    const types = commonTypes(declaredTypes(schema), outer);
    const inPlace = (each: ResolvedSchema): Type => this.#inPlace(each, types);
    // A dynamic reference may lead elsewhere at run time, unless its target is the root's own.
    const references = Object.entries(schema.references).flatMap(([keyword, target]) =>
      keyword === "$ref" || this.#roots.every((root) => resourceOf(root) === resourceOf(target))
        ? target
        : [],
    );
    const unions = ["anyOf", "oneOf"]
      .filter((keyword) => keyword in schema.keywords)
      .map((keyword) => list(schema, keyword));
    const others = [
      ...[...references, ...list(schema, "allOf")].map(inPlace),
      ...unions.map((branches) => union(branches.map(inPlace))),
    ];
    const own = this.#own(schema, types);
    if (own !== undefined) return intersection([own, ...others]);
    // Inline subschemas were given `types`, and say it themselves. Named ones may not.
    const said = [...references, ...list(schema, "allOf"), ...unions.flat()].some(
      (each) => !this.names.has(each) || declaredTypes(each),
    );
    const bare =
      types === undefined || (said && intersection(others) !== UNKNOWN)
        ? UNKNOWN
        : union(types.map((type) => this.#typed(schema, type)));
    return intersection([bare, ...others]);
  }

  /** What the schema's own keywords say beyond `type`, if anything. */
  #own(schema: ResolvedSchema, types: Types): Type | undefined {
    const values = listedValues(schema);
    if (values !== undefined)
      return union(
        values.filter((value) => types === undefined || hasType(value, types)).map(literal),
      );
    const shaping = [
      "properties",
      "patternProperties",
      "additionalProperties",
      "required",
      "items",
      "prefixItems",
    ];
    if (!shaping.some((keyword) => keyword in schema.keywords)) return undefined;
    return union((types ?? ALL_TYPES).map((type) => this.#typed(schema, type)));
  }

  #typed(schema: ResolvedSchema, type: JsonType): Type {
    if (type === "object") return this.#object(schema);
    return type === "array" ? this.#array(schema) : atom(type === "integer" ? "number" : type);
  }

  #array(schema: ResolvedSchema): Type {
    const { prefix, rest } = itemsOf(schema);
    const others = `${grouped(this.#part(rest))}[]`;
    if (prefix.length === 0) return atom(others);
    const least = Number(schema.keywords.minItems ?? 0);
    const items = prefix.map((item, index) =>
      index < least ? this.#part(item).text : `${grouped(this.#part(item))}?`,
    );
    const closed = rest?.value === false || Number(schema.keywords.maxItems) <= prefix.length;
    return atom(`[${[...items, ...(closed ? [] : [`...${others}`])].join(", ")}]`);
  }

  #object(schema: ResolvedSchema): Type {
    const required = new Set(requiredNames(schema));
    const lines: string[] = [];
    const declared: Type[] = [];
    for (const [key, member] of entries(schema, "properties")) {
      const name = String(key);
      const type = this.#part(member);
      const optional = !required.delete(name);
      // TypeScript sees these on every object, so an absent one must fit too.
      const inherited = optional && name in Object.prototype ? [atom("Function")] : [];
      declared.push(type, ...inherited, ...(optional ? [atom("undefined")] : []));
      lines.push(
        `${comment(member)}${memberName(name)}${optional ? "?" : ""}: ${union([type, ...inherited]).text};`,
      );
    }
    const [additional] = list(schema, "additionalProperties");
    const rest = union([
      this.#part(additional),
      ...list(schema, "patternProperties").map((each) => this.#part(each)),
    ]);
    for (const name of required) lines.push(`${memberName(name)}: ${rest.text};`);
    if (lines.length === 0) return atom(`{ [name: string]: ${rest.text} }`);
    // An index signature must cover the named members too. Repeating large ones would be unreadable.
    const wide = declared.some(({ text }) => text.includes("\n"));
    if (rest !== NEVER)
      lines.push(`[name: string]: ${wide ? "unknown" : union([rest, ...declared]).text};`);
    return atom(`{\n  ${lines.join("\n").replaceAll("\n", "\n  ")}\n}`);
  }
}

/** A guess at the width of a type that is not written yet. */
function widthOf(schema: ResolvedSchema): number {
  return (
    listedValues(schema)?.length ??
    (list(schema, "anyOf").length + list(schema, "oneOf").length || ALL_TYPES.length)
  );
}

/** The declarations, and the name of each root's type. */
export function declare(roots: readonly ResolvedSchema[]): { text: string; names: string[] } {
  const writer = new Writer(roots);
  // A file of nothing but definitions is meant to give their types.
  const libraries = roots.filter(
    ({ subschemas, references }) => subschemas.every(isDefinition) && !references.$ref,
  );
  const starts = [...roots, ...libraries.flatMap(({ subschemas }) => subschemas)];
  const named = distinct([...starts, ...reachable(starts, false).flatMap(targets)]);
  for (const schema of named) writer.names.of(schema);
  return {
    text: named.map((schema) => writer.declaration(schema)).join("\n"),
    names: roots.map((root) => writer.names.of(root)),
  };
}

/** TypeScript declarations: a named type for each schema, and for each definition that they refer to. */
export function types(schemas: ToolInput | readonly ToolInput[]): string {
  return declare(rootsOf(schemas)).text;
}
