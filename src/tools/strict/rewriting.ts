// Works out the shape of a schema: `allOf` merged, and what stands beside a union put in each branch.

import { getOrAdd } from "../../json/collections.js";
import { hasType, type JsonType } from "../../json/kinds.js";
import { isObject } from "../../json/members.js";
import { commonValues } from "../../program/possible.js";
import type { ResolvedSchema } from "../../validator.js";
import {
  constOrEnum,
  hasAny,
  isFalse,
  itemsOf,
  requiredNames,
  subschemasUnder,
  targets,
  writtenMember,
} from "../reading.js";
import { conjunction, everyInPlace, membersOf } from "../walk.js";
import { BOUNDS, boundsOf } from "./bounds.js";
import {
  appliedToMember,
  type Constraints,
  constraintsKey,
  likelyTypes,
  UNCONSTRAINED,
  type Union,
  withSchemas,
} from "./constraints.js";
import { StrictLosses } from "./losses.js";
import { isPossible, type Member, type Shape, type Typed } from "./shape.js";
import type { Provider } from "./targets.js";

/** What stands in for a value of any type, which the subset cannot say. */
const SCALARS: readonly JsonType[] = ["string", "number", "boolean", "null"];
/** How often a recursive schema is written out for a target that has no recursion. */
const LEVELS = 3;

/** How large a rewriting may grow, in members, branches and listed values. */
export interface Budget {
  /** What one union may repeat in its branches. Past that it is merged into one object. */
  readonly repeated: number;
  readonly total: number;
}

/** Thrown when the total is spent. */
export class OverBudget {}

const descriptionIn = (schemas: readonly ResolvedSchema[]): unknown =>
  schemas.map((schema) => writtenMember(schema, "description")).find(Boolean);

export class Rewriting {
  readonly losses = new StrictLosses();
  readonly #target: Provider;
  readonly #budget: Budget;
  readonly #shapes = new Map<string, Shape>();
  #level = 1;
  #size = 0;

  constructor(target: Provider, budget: Budget) {
    this.#target = target;
    this.#budget = budget;
  }

  /** The shape of the root, or of a schema that is referred to. */
  referred(source: ResolvedSchema): Shape {
    const parts = conjunction([source]);
    for (const part of parts) this.losses.addDropped(part);
    const start = { source, description: descriptionIn(parts), isReferred: true };
    return this.#once(source.location, start, withSchemas(UNCONSTRAINED, [source]));
  }

  #shape(given: readonly ResolvedSchema[], constraints = withSchemas(UNCONSTRAINED, given)): Shape {
    const source = given[0] as ResolvedSchema;
    const parts = conjunction(given);
    for (const part of parts) this.losses.addDropped(part);
    const key = constraintsKey(constraints);
    // A reference that needs nothing merged into it stays one.
    const target = parts
      .flatMap(targets)
      .findLast((each) => constraintsKey(withSchemas(UNCONSTRAINED, [each])) === key);
    const inTarget = conjunction(target ? [target] : []);
    const description = descriptionIn(parts.filter((part) => !inTarget.includes(part)));
    if (target === undefined)
      return this.#once(`${key} ${description}`, { source, description }, constraints);
    const shape = this.referred(target);
    if (description === undefined || !isPossible(shape)) return shape;
    const described = `${this.#level} ${target.location} ${description}`;
    return getOrAdd(this.#shapes, described, () => ({ source, description, branches: [shape] }));
  }

  #once(key: string, shape: Shape, constraints: Constraints): Shape {
    const known = this.#shapes.get(`${this.#level} ${key}`);
    if (known === undefined) {
      this.#shapes.set(`${this.#level} ${key}`, shape);
      shape.isOpen = true;
      return Object.assign(shape, this.#content(shape.source, constraints), { isOpen: false });
    }
    if (!known.isOpen || this.#target.hasRecursion) return known;
    this.losses.add(shape.source, `recursion cannot be expressed, and ends after ${LEVELS} levels`);
    if (this.#level === LEVELS) return shape;
    this.#level++;
    const deeper = this.#once(key, shape, constraints);
    this.#level--;
    return deeper;
  }

  #spend(amount: number): void {
    this.#size += amount;
    if (this.#size > this.#budget.total) throw new OverBudget();
  }

  #content(source: ResolvedSchema, constraints: Constraints): Partial<Shape> {
    const [union, ...others] = constraints.unions;
    if (constraints.types?.length === 0) return {};
    if (union === undefined) return this.#plain(source, constraints);
    const members = membersOf(constraints.schemas).size;
    const shared = members + others.flatMap(({ branches }) => branches).length;
    if (shared * (union.branches.length - 1) <= this.#budget.repeated)
      return this.#distributed(union, constraints);
    const merged = members > 0 ? constraints.unions : others;
    for (const { owner, keyword } of merged)
      this.losses.addAt(
        owner,
        keyword,
        `${keyword} would repeat too much, and is left out; an object may have the members of any branch`,
      );
    return members > 0
      ? this.#plain(source, constraints)
      : this.#distributed(union, { ...constraints, unions: [] });
  }

  #distributed(union: Union, constraints: Constraints): Partial<Shape> {
    if (union.keyword === "oneOf")
      this.losses.addAt(
        union.owner,
        "oneOf",
        "oneOf became anyOf, which lets several branches match",
      );
    this.#spend(union.branches.length);
    const key = constraintsKey(constraints);
    const shapes = union.branches.flatMap((branch) => {
      const inner = withSchemas(constraints, [branch], union);
      // A branch that is the union itself adds nothing to it.
      return constraintsKey(inner) === key ? [] : this.#shape([branch], inner);
    });
    return { branches: [...new Set(shapes)].filter(isPossible) };
  }

  #plain(source: ResolvedSchema, constraints: Constraints): Partial<Shape> {
    const { schemas } = constraints;
    const listed = schemas.map(constOrEnum).reduce(commonValues, undefined);
    const bounded = listed
      ? schemas.filter((each) => hasAny(each, Object.values(BOUNDS).flat()))
      : [];
    const checks = bounded.map((each) => each.compile().is);
    const allowed = listed?.filter(
      (value) => hasType(value, constraints.types ?? []) && checks.every((is) => is(value)),
    );
    const values = allowed?.filter((value) => !isObject(value) && !Array.isArray(value));
    if (values?.length !== allowed?.length)
      this.losses.add(
        source,
        "objects and arrays cannot be listed as values, and are left out of the list",
      );
    if (values !== undefined && (values.length > 0 || allowed?.length === 0)) {
      this.#spend(values.length);
      const owner = schemas.find(constOrEnum) as ResolvedSchema;
      const keyword = "const" in owner.keywords ? "const" : "enum";
      return {
        values: [...new Set(values.map((value) => this.losses.rounded(owner, keyword, value)))],
        types: (constraints.types ?? []).filter((type) =>
          values.some((value) => hasType(value, [type])),
        ),
      };
    }
    const types = likelyTypes(constraints);
    if (types === undefined)
      this.losses.add(
        source,
        "any value is allowed here, which cannot be expressed; only scalars are",
      );
    const typed = (types ?? SCALARS).flatMap((type): Typed | [] => {
      const keywords = boundsOf(schemas, type, this.#target, this.losses);
      if (type === "object") return this.#object(source, constraints) ?? [];
      return type === "array" ? (this.#array(source, schemas, keywords) ?? []) : { type, keywords };
    });
    return { typed };
  }

  #scalars(source: ResolvedSchema, types = SCALARS): Shape {
    return { source, typed: types.map((type) => ({ type, keywords: {} })) };
  }

  #array(
    source: ResolvedSchema,
    schemas: readonly ResolvedSchema[],
    keywords: Typed["keywords"],
  ): Typed | undefined {
    const lists = schemas.map(itemsOf);
    const length = Math.max(0, ...lists.map(({ prefix }) => prefix.length));
    if (length > 0)
      this.losses.add(source, "a tuple cannot be expressed; each item may have any of its types");
    const shapes: Shape[] = [];
    let most = Infinity;
    for (let index = 0; index <= length && most === Infinity; index++) {
      const given = lists.flatMap(({ prefix, rest }) => prefix[index] ?? rest ?? []);
      const shape = given.length > 0 ? this.#shape(given) : undefined;
      if (shape && !isPossible(shape)) most = index;
      else if (shape && !shapes.includes(shape)) shapes.push(shape);
    }
    if (schemas.some((schema) => Number(schema.keywords.minItems) > most)) return undefined;
    const isPadded = most === 0 && !this.#target.keywords.maxItems;
    if (isPadded)
      this.losses.add(
        source,
        `${this.#level === LEVELS ? "where recursion ends, " : ""}this array must be empty, which cannot be expressed; it is left out if optional, and otherwise takes nulls that dropNulls removes`,
      );
    else if (most !== Infinity && !this.#target.keywords.maxItems)
      this.losses.add(source, `a limit of ${most} items cannot be expressed`);
    else if (most !== Infinity)
      keywords.maxItems = Math.min(most, Number(keywords.maxItems ?? most));
    if (shapes.length === 0 && most > 0)
      this.losses.add(source, "items of any kind cannot be expressed; only scalars are");
    // Even an array that must be empty needs a schema for its items.
    const [first = this.#scalars(source, most === 0 ? ["null"] : SCALARS)] = shapes;
    return {
      type: "array",
      keywords,
      isPadded,
      items: shapes.length > 1 ? { source, branches: shapes } : first,
    };
  }

  /** The unions that are left in `constraints` are merged: the members of their branches are optional. */
  #object(source: ResolvedSchema, { schemas, unions }: Constraints): Typed | undefined {
    const required = new Set(schemas.flatMap(requiredNames));
    const declared = membersOf(schemas);
    const merged = membersOf(everyInPlace(unions.flatMap(({ branches }) => branches)));
    const names = new Set([...declared.keys(), ...merged.keys(), ...required]);
    this.#spend(names.size);
    const members = new Map<string, Member>();
    for (const name of names) {
      const given = appliedToMember(schemas, name);
      const options = declared.has(name) ? [] : (merged.get(name) ?? []);
      const branches = [...new Set(options.map((each) => this.#shape([each, ...given])))].filter(
        isPossible,
      );
      let shape = branches.length === 1 ? (branches[0] as Shape) : { source, branches };
      if (options.length === 0)
        shape = given.length > 0 ? this.#shape(given) : this.#unknownMember(source, name);
      if (!required.has(name) && shape.typed?.every(({ isPadded }) => isPadded)) continue;
      if (isPossible(shape)) members.set(name, { shape, isRequired: required.has(name) });
      else if (required.has(name)) return undefined;
    }
    const free = schemas.flatMap((schema) =>
      subschemasUnder(schema, "additionalProperties", "unevaluatedProperties"),
    );
    for (const schema of free.filter((each) => !isFalse(each)))
      this.losses.add(schema, "members with free names cannot be expressed; the object is closed");
    if (names.size + free.length === 0)
      this.losses.add(source, "an object with no declared properties can only be empty");
    return { type: "object", keywords: {}, members };
  }

  #unknownMember(source: ResolvedSchema, name: string): Shape {
    this.losses.addAt(
      source,
      "required",
      `"${name}" has no schema of its own; only scalars are allowed for it`,
    );
    return this.#scalars(source);
  }
}
