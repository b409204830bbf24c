// The type of one schema. It admits every valid value, and as few others as it can.

import { keywordsWith } from "../../dialects/applicators.js";
import { hasType, type JsonType } from "../../json/kinds.js";
import { reachable } from "../../program/graph.js";
import { commonTypes, type Types } from "../../program/possible.js";
import { Role } from "../../program/role.js";
import { resourceOf } from "../../resolved/documents.js";
import type { ResolvedSchema } from "../../validator.js";
import type { Names } from "../names.js";
import { possibleTypes } from "../possible.js";
import {
  constOrEnum,
  FOR_ARRAYS,
  FOR_OBJECTS,
  hasAny,
  isFalse,
  itemsOf,
  subschemasUnder,
  unionsOf,
} from "../reading.js";
import { conjunction, everyInPlace, membersOf } from "../walk.js";
import { type TaggedUnion, type TagValues, taggedUnions } from "./conditions.js";
import { arrayType, closesObject, type ObjectContext, objectType } from "./containers.js";
import {
  atom,
  intersection,
  literal,
  memberName,
  NEVER,
  type Type,
  UNKNOWN,
  union,
} from "./syntax.js";
import type { Usage } from "./usage.js";

/** The options of `types`. Each gives neater types, which refuse some valid values. */
export interface TypesOptions {
  /** Take a schema that describes members, and has no `type`, as an object. Default `false`. */
  assumeObjects?: boolean | undefined;
  /** `false` gives an open object only its declared members. A map keeps its signature. Default `true`. */
  indexSignatures?: boolean | undefined;
  /** @internal The types of the data once it has its defaults. */
  withDefaults?: boolean;
}

const ALL_TYPES: readonly JsonType[] = ["object", "array", "string", "number", "boolean", "null"];
const DEPENDENT = keywordsWith(Role.Dependent);
const FOR_MEMBERS = [...FOR_OBJECTS, "unevaluatedProperties"];

/** What the schemas around a subschema say about the same value. */
interface Context {
  readonly types: Types;
  readonly around: readonly ResolvedSchema[];
  /** Whether `unevaluatedProperties` refuses every member that no schema declares. */
  readonly isClosed: boolean;
  readonly tags: ReadonlyMap<string, TagValues>;
}

const ALONE: Context = { types: undefined, around: [], isClosed: false, tags: new Map() };

export class TypeWriter {
  readonly #names: Names;
  readonly #usage: Usage;
  readonly #roots: readonly ResolvedSchema[];
  readonly #options: TypesOptions;
  readonly #declared = new Map<string, Type>();
  /** The aliases being written with no object or array in between; TypeScript refuses a cycle of those. */
  #open = new Set<string>();
  /** Whether the type being written is inside an object or array. */
  #nested = false;
  /** The members and items being written. */
  readonly #parts = new Set<ResolvedSchema>();

  constructor(roots: readonly ResolvedSchema[], names: Names, usage: Usage, options: TypesOptions) {
    this.#roots = roots;
    this.#names = names;
    this.#usage = usage;
    this.#options = options;
  }

  definition(schema: ResolvedSchema): Type {
    const name = this.#names.of(schema);
    let type = this.#declared.get(name);
    if (type === undefined) {
      this.#open.add(name);
      type = this.#body(schema, { ...ALONE, types: this.#usage.of(schema) });
      this.#open.delete(name);
      this.#declared.set(name, type);
    }
    return type;
  }

  /** The type of a subschema that applies to the same value. */
  #inPlace(schema: ResolvedSchema, context: Context): Type {
    if (!this.#names.has(schema)) return this.#body(schema, context);
    const name = this.#names.of(schema);
    if (this.#open.has(name)) return UNKNOWN;
    const { width } = (this.#nested ? this.#declared.get(name) : this.definition(schema)) ?? {
      width: widthOf(schema),
    };
    const parts = everyInPlace([schema]);
    // The helpers look into a tuple, which TypeScript refuses from inside that tuple.
    const hasTuple = parts.some((each) => itemsOf(each).prefix.length > 0);
    if (hasTuple || !parts.some((each) => hasAny(each, FOR_MEMBERS))) return atom(name, width);
    const own = this.#typesOf(schema, this.#usage.of(schema));
    const isWider = context.types?.join() === "object" && own?.join() !== "object";
    const objects = isWider ? `$Objects<${name}>` : name;
    const isOpen =
      this.#options.indexSignatures !== false &&
      !closesObject(schema) &&
      schema.keywords.additionalProperties !== false;
    return atom(context.isClosed && isOpen ? `$Declared<${objects}>` : objects, width);
  }

  /** The type of a member or an item. */
  readonly #part = (schema: ResolvedSchema | undefined): Type => {
    if (schema === undefined) return UNKNOWN;
    // A conditional member is written again where its schema is referred to, which may be inside it.
    if (this.#parts.has(schema)) return UNKNOWN;
    if (!this.#names.has(schema)) this.#parts.add(schema);
    const [open, nested] = [this.#open, this.#nested];
    [this.#open, this.#nested] = [new Set(), true];
    const type = this.#inPlace(schema, ALONE);
    [this.#open, this.#nested] = [open, nested];
    this.#parts.delete(schema);
    return type;
  };

  #typesOf(schema: ResolvedSchema, outer: Types): Types {
    const types = commonTypes(possibleTypes(schema), outer);
    if (types !== undefined || !this.#options.assumeObjects) return types;
    const describes = (keywords: readonly string[]): boolean =>
      conjunction([schema]).some((each) => hasAny(each, keywords));
    // A branch with a type of its own shows that more than objects are meant.
    const isMixed = unionsOf(schema)
      .flat()
      .some((each) => possibleTypes(each)?.some((type) => type !== "object"));
    if (!describes(FOR_MEMBERS) || isMixed) return undefined;
    return describes(FOR_ARRAYS) ? ["object", "array"] : ["object"];
  }

  /** @param isPart Whether it is written in an `allOf`, whose owner speaks for its conditions. */
  #body(schema: ResolvedSchema, outer: Context, isPart = false): Type {
    const types = this.#typesOf(schema, outer.types);
    if (isFalse(schema) || types?.length === 0) return NEVER;
    const isClosed = outer.isClosed || closesObject(schema);
    const context = { ...outer, types, isClosed, around: [...outer.around, schema] };
    // A dynamic reference may lead elsewhere at run time, unless its target is the root's own.
    const references = Object.entries(schema.references).flatMap(([keyword, target]) =>
      keyword === "$ref" || this.#roots.every((root) => resourceOf(root) === resourceOf(target))
        ? target
        : [],
    );
    const combined = [
      ...references.map((each) => this.#inPlace(each, context)),
      ...subschemasUnder(schema, "allOf").map((each) =>
        this.#names.has(each) ? this.#inPlace(each, context) : this.#body(each, context, true),
      ),
      ...unionsOf(schema).map((branches) =>
        union(branches.map((each) => this.#inPlace(each, context))),
      ),
    ];
    const [conditions, conditional] = isPart ? [[], new Map()] : this.#conditions(schema, context);
    const members: ObjectContext = {
      conditional,
      isShared: outer.around.length > 0 || combined.length + conditions.length > 0,
      omitsUndeclared: isClosed || this.#options.indexSignatures === false,
      withDefaults: this.#options.withDefaults === true,
      typeOf: this.#part,
    };
    const typed = (type: JsonType): Type => {
      if (type === "object") return objectType(schema, members);
      return type === "array"
        ? arrayType(schema, this.#part)
        : atom(type === "integer" ? "number" : type);
    };
    const values = constOrEnum(schema)?.filter((value) => hasType(value, types ?? ALL_TYPES));
    const isShaped = conditional.size > 0 || hasAny(schema, [...FOR_MEMBERS, ...FOR_ARRAYS]);
    // Inline subschemas were given the types, and say them themselves. Named ones may not.
    const isSaid =
      isPart ||
      (intersection(combined) !== UNKNOWN &&
        [...references, ...subschemasUnder(schema, "allOf"), ...unionsOf(schema).flat()].some(
          (each) => !this.#names.has(each) || possibleTypes(each) || this.#usage.of(each),
        ));
    const isTyped = isShaped || (types !== undefined && !isSaid);
    const own = values?.map(literal) ?? (isTyped ? (types ?? ALL_TYPES).map(typed) : [UNKNOWN]);
    return intersection([union(own), ...combined, ...conditions]);
  }

  /** The unions that a schema's conditions amount to, and the members that its other conditions declare. */
  #conditions(schema: ResolvedSchema, context: Context): [Type[], ObjectContext["conditional"]] {
    const parts = reachable([schema], (part) =>
      subschemasUnder(part, "allOf").filter((each) => !this.#names.has(each)),
    );
    const conditionals = parts.filter((part) => subschemasUnder(part, "if").length > 0);
    const mayBeObject = context.types?.includes("object") ?? true;
    const tagged = mayBeObject ? taggedUnions(conditionals, context.around, context.tags) : [];
    const types = tagged.map((each) => this.#tagged(each, context));
    const loose = parts.flatMap((part) => subschemasUnder(part, ...DEPENDENT));
    for (const part of conditionals) {
      if (tagged.some((each) => each.conditionals.includes(part))) continue;
      const branches = subschemasUnder(part, "then", "else");
      const either =
        branches.length === 2
          ? union(branches.map((each) => this.#inPlace(each, context)))
          : UNKNOWN;
      if (either !== UNKNOWN) types.push(either);
      else loose.push(...branches);
      if (context.isClosed) loose.push(...subschemasUnder(part, "if"));
    }
    const conditional = membersOf(mayBeObject ? everyInPlace(loose) : []);
    if (conditional.size === 0) return [types, conditional];
    const certain = membersOf(conjunction(context.around));
    const anywhere = membersOf(everyInPlace(context.around));
    for (const name of conditional.keys()) {
      if (certain.has(name)) conditional.delete(name);
      else conditional.set(name, anywhere.get(name) ?? []);
    }
    return [types, conditional];
  }

  #tagged({ tag, cases }: TaggedUnion, context: Context): Type {
    const objects = cases.map(({ values, consequences }) => {
      const tags = new Map(context.tags).set(tag, values);
      const present = union(values.filter((value) => value !== undefined).map(literal));
      const test = `{ ${memberName(tag)}${values.includes(undefined) ? "?" : ""}: ${present.text} }`;
      const inner = consequences.map((each) =>
        this.#inPlace(each, { ...context, types: ["object"], tags }),
      );
      return intersection([atom(test), ...inner]);
    });
    const others = (context.types ?? ALL_TYPES).filter((type) => type !== "object");
    const names: Partial<Record<JsonType, string>> = { array: "unknown[]", integer: "number" };
    return union([...objects, ...others.map((type) => atom(names[type] ?? type))]);
  }
}

/** A guess at the width of a type that is not written yet. */
function widthOf(schema: ResolvedSchema): number {
  return constOrEnum(schema)?.length ?? (unionsOf(schema).flat().length || ALL_TYPES.length);
}
