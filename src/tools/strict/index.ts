// Language models' strict structured output takes a subset of JSON Schema: every object closed,
// every property required, `anyOf` as the only combination, and an object at the root.

import { displayUri } from "../../errors/locations.js";
import { deepCopy } from "../../json/copy.js";
import { equal } from "../../json/equality.js";
import { hasType, type JsonType } from "../../json/kinds.js";
import { LimitError } from "../../json/limits.js";
import { setMember } from "../../json/members.js";
import type { ResolvedSchema } from "../../validator.js";
import { type ToolInput, validatorOf } from "../input.js";
import { Names } from "../names.js";
import {
  commonTypes,
  declaredTypes,
  itemsOf,
  listedValues,
  note,
  requiredNames,
  targets,
} from "../reading.js";
import { conjunction, membersOf, openUnion } from "../walk.js";
import { boundsOf } from "./bounds.js";
import { nullable, type Output } from "./nullable.js";

/** Something that the original schema says and the strict one does not. */
export interface StrictLoss {
  /** The URI of the keyword in the original. */
  location: string;
  message: string;
}

/** A schema in the strict subset, and what it no longer says. */
export interface StrictSchema {
  schema: Record<string, unknown>;
  losses: StrictLoss[];
}

/** The unions whose branch is already among the schemas. */
type Decided = ReadonlySet<string>;

const DROPPED = [
  "not",
  "if",
  "dependencies",
  "dependentRequired",
  "dependentSchemas",
  "propertyNames",
  "patternProperties",
  "minProperties",
  "maxProperties",
  "contains",
  "uniqueItems",
  "unevaluatedItems",
];

/** What stands in for a value of any type, which the subset cannot say. */
const SCALARS: readonly JsonType[] = ["string", "number", "boolean", "null"];
/** Distributing unions can multiply a schema; no model takes one this large. */
const LARGEST = 100_000;

class Rewriting {
  readonly definitions: Output = {};
  readonly losses = new Map<string, StrictLoss>();
  readonly #names = new Names();
  readonly #root: ResolvedSchema;
  readonly #open = new Set<string>();
  #size = 0;

  constructor(root: ResolvedSchema) {
    this.#root = root;
  }

  lose(schema: ResolvedSchema, keyword: string, message: string): void {
    this.#loseAt(displayUri(schema.location) + (keyword && `/${keyword}`), message);
  }

  #loseAt(location: string, message: string): void {
    this.losses.set(location + message, { location, message });
  }

  /** A member or item: a definition if it is a plain reference, or if it contains itself. */
  #part(given: readonly ResolvedSchema[]): Output {
    const [first] = given as [ResolvedSchema];
    const isPlain =
      given.length === 1 &&
      Object.keys(first.keywords).every((name) =>
        /^\$|^(?:title|description|default|examples|definitions)$/.test(name),
      );
    const schemas = isPlain && targets(first).length === 1 ? targets(first) : given;
    const key = [...new Set(schemas.map(({ location }) => location))].sort().join(" ");
    if (schemas === given && !this.#open.has(key)) {
      this.#open.add(key);
      const inline = this.convert(schemas);
      this.#open.delete(key);
      return inline;
    }
    let reference = "#";
    if (key !== this.#root.location) {
      const name = this.#names.of(schemas[0] as ResolvedSchema, key);
      reference = `#/$defs/${name}`;
      if (!Object.hasOwn(this.definitions, name)) {
        this.definitions[name] = {};
        this.definitions[name] = this.convert(schemas);
      }
    }
    // Models refuse anything beside a `$ref`.
    const description = note(first, "description");
    return description === undefined
      ? { $ref: reference }
      : { description, anyOf: [{ $ref: reference }] };
  }

  convert(
    given: readonly ResolvedSchema[],
    decided: Decided = new Set(),
    described = given,
  ): Output {
    if (++this.#size > LARGEST)
      throw new LimitError("maxOutputSize", "the strict schema is too large");
    const schemas = conjunction(given);
    const description = conjunction(described)
      .map((schema) => note(schema, "description"))
      .find(Boolean);
    const union = openUnion(schemas, decided);
    if (union === undefined) return { description, ...this.#plain(schemas) };
    const [id, branches] = union;
    if (id.endsWith("oneOf")) {
      this.#loseAt(displayUri(id), "oneOf became anyOf, which lets several branches match");
    }
    const options = branches.map((branch) =>
      this.convert([...schemas, branch], new Set([...decided, id]), [branch]),
    );
    return {
      description,
      anyOf: options.filter(({ type }) => !Array.isArray(type) || type.length > 0),
    };
  }

  #plain(schemas: readonly ResolvedSchema[]): Output {
    const last = schemas.at(-1) as ResolvedSchema;
    const has = (keyword: string): boolean => schemas.some(({ keywords }) => keyword in keywords);
    let types = schemas.map(declaredTypes).reduce(commonTypes, undefined);
    if (schemas.some(({ value }) => value === false)) return { type: [] };
    for (const schema of schemas) {
      for (const keyword of DROPPED)
        if (schema.keywords[keyword])
          this.lose(schema, keyword, `${keyword} cannot be expressed, and is left out`);
    }
    const [listed, ...others] = schemas.map(listedValues).filter((each) => each !== undefined);
    const values = listed?.filter(
      (value) =>
        (!types || hasType(value, types)) &&
        others.every((other) => other.some((each) => equal(each, value, Infinity))),
    );
    if (values !== undefined) {
      const all: JsonType[] = [...SCALARS, "array", "object"];
      const used = (types ?? all).filter((type) => values.some((value) => hasType(value, [type])));
      return { type: used.length === 1 ? used[0] : used, enum: values };
    }
    types ??=
      has("properties") || has("additionalProperties")
        ? ["object"]
        : has("items") || has("prefixItems")
          ? ["array"]
          : undefined;
    if (types === undefined) {
      this.lose(last, "", "any value is allowed here, which cannot be expressed; only scalars are");
      types = SCALARS;
    }
    return {
      type: types.length === 1 ? types[0] : types,
      ...boundsOf(schemas, types, this.lose.bind(this)),
      ...(types.includes("array") && this.#array(schemas)),
      ...(types.includes("object") && this.#object(schemas)),
    };
  }

  #array(schemas: readonly ResolvedSchema[]): Output {
    const tuple = schemas.find((schema) => itemsOf(schema).prefix.length > 0);
    const rests = schemas.flatMap((schema) => itemsOf(schema).rest ?? []);
    if (tuple === undefined)
      return { items: rests.length > 0 ? this.#part(rests) : this.#anything(schemas) };
    const { prefix, rest } = itemsOf(tuple);
    this.lose(tuple, "", "a tuple cannot be expressed; each item may have any of its types");
    const items = [...prefix, ...(rest && rest.value !== false ? [rest] : [])].map((item) =>
      this.#part([item]),
    );
    return { items: { anyOf: items }, ...(rest?.value === false && { maxItems: prefix.length }) };
  }

  #anything(schemas: readonly ResolvedSchema[]): Output {
    this.lose(
      schemas.at(-1) as ResolvedSchema,
      "",
      "items of any kind cannot be expressed; only scalars are",
    );
    return { type: SCALARS };
  }

  #object(schemas: readonly ResolvedSchema[]): Output {
    const required = new Set(schemas.flatMap(requiredNames));
    const properties: Output = {};
    for (const [name, members] of membersOf(schemas)) {
      if (conjunction(members).some(({ value }) => value === false)) continue;
      const member = this.#part(members);
      setMember(properties, name, required.has(name) ? member : nullable(member));
    }
    for (const schema of schemas) {
      for (const name of requiredNames(schema).filter((each) => !Object.hasOwn(properties, each))) {
        this.lose(
          schema,
          "required",
          `"${name}" has no schema of its own; only scalars are allowed for it`,
        );
        setMember(properties, name, { type: SCALARS });
      }
      for (const keyword of ["additionalProperties", "unevaluatedProperties"]) {
        if (schema.keywords[keyword])
          this.lose(
            schema,
            keyword,
            "members with free names cannot be expressed; the object is closed",
          );
      }
    }
    if (
      Object.keys(properties).length === 0 &&
      !schemas.some(({ keywords }) => "additionalProperties" in keywords)
    ) {
      this.lose(
        schemas.at(-1) as ResolvedSchema,
        "",
        "an object with no declared properties can only be empty",
      );
    }
    return { properties, required: Object.keys(properties), additionalProperties: false };
  }
}

/** Rewrites a schema for strict structured output, and lists what that subset cannot say. */
export function strict(input: ToolInput): StrictSchema {
  const root = validatorOf(input).schema;
  const rewriting = new Rewriting(root);
  const schema: Output = { title: note(root, "title"), ...rewriting.convert([root]) };
  if (schema.type !== "object")
    rewriting.lose(
      root,
      "",
      "the root is not a plain object, which models ask for; wrap it in one",
    );
  if (Object.keys(rewriting.definitions).length > 0) schema.$defs = rewriting.definitions;
  return { schema: deepCopy(schema) as Output, losses: [...rewriting.losses.values()] };
}
