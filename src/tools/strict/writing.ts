// Writes shapes as JSON Schema. What is referred to, recursive or long and repeated is a definition.
import { countMembers, isObject, memberNames, setMember } from "../../json/members.js";
import { formatJson } from "../../json/write.js";
import { Names } from "../names.js";
import { writtenMember } from "../reading.js";
import { isPossible, type Shape, shapesIn, type Typed } from "./shape.js";
import type { Output, Provider } from "./targets.js";

/** A schema no longer than this is repeated, since a reference would save little. */
const SHORT = 100;

/** The schema, also taking `null`: the only way to let some models leave a member out. */
function nullable(schema: Output): Output {
  const { description, anyOf, ...rest } = schema;
  if ([rest.type].flat().includes("null")) return schema;
  if (rest.type !== undefined) {
    const values = Array.isArray(rest.enum) ? [...rest.enum, null] : undefined;
    return { ...schema, type: [rest.type, "null"].flat(), enum: values };
  }
  const branches = Array.isArray(anyOf) ? anyOf : [rest];
  const hasNull = branches.some(({ type }) => [type].flat().includes("null"));
  return { description, anyOf: hasNull ? branches : [...branches, { type: "null" }] };
}

const oneOrList = (types: readonly string[]): unknown => (types.length === 1 ? types[0] : types);

class Writing {
  readonly definitions: Output = {};
  readonly #target: Provider;
  readonly #names = new Names();
  readonly #uses = new Map<Shape, number>();
  readonly #written = new Map<Shape, Output>();

  constructor(root: Shape, target: Provider) {
    this.#target = target;
    this.#uses.set(root, 1);
    for (const shape of this.#uses.keys())
      for (const part of shapesIn(shape)) this.#uses.set(part, (this.#uses.get(part) ?? 0) + 1);
    this.#written.set(root, { $ref: "#" });
  }

  #use(shape: Shape): Output {
    const known = this.#written.get(shape);
    if (known !== undefined) return known;
    const isScalar =
      shapesIn(shape).length === 0 ||
      (shape.branches?.length === 1 && shape.branches[0]?.isReferred);
    const isRepeated = (this.#uses.get(shape) ?? 0) > 1;
    // What has parts may contain itself, so it is named before it is written.
    const isDefined =
      shape.isReferred ||
      (isRepeated && (!isScalar || formatJson(this.content(shape), "").length > SHORT));
    if (!isDefined) return this.content(shape);
    const name = this.#names.of(shape.source, shape);
    this.#written.set(shape, { $ref: `#/$defs/${name}` });
    this.definitions[name] = {};
    this.definitions[name] = this.content(shape);
    return this.#use(shape);
  }

  content(shape: Shape): Output {
    const { description, branches, values, types = [], typed = [] } = shape;
    const { describesReferences, mixesTypes } = this.#target;
    // Only what was met inside itself can turn out impossible after it was put to use.
    if (!isPossible(shape)) return { type: "null" };
    if (values !== undefined)
      return {
        description,
        type: mixesTypes || types.length === 1 ? oneOrList(types) : undefined,
        enum: values,
      };
    if (branches !== undefined) {
      const distinct = new Map(
        branches.map((each) => this.#use(each)).map((each) => [formatJson(each, ""), each]),
      );
      const [first, second] = distinct.values();
      const standsAlone =
        !second && (!first?.$ref || description === undefined || describesReferences);
      return standsAlone
        ? { description, ...first, ...(description !== undefined && { description }) }
        : { description, anyOf: [...distinct.values()] };
    }
    const parts = typed.map((each) => this.#typed(each));
    if (!mixesTypes && parts.length > 1 && typed.some(({ items, members }) => items || members))
      return { description, anyOf: parts };
    return Object.assign({ description }, ...parts, {
      type: oneOrList(typed.map(({ type }) => type)),
    });
  }

  #typed({ type, keywords, items, members }: Typed): Output {
    if (members === undefined)
      return { type, ...keywords, ...(items && { items: this.#use(items) }) };
    const properties: Output = {};
    const required: string[] = [];
    for (const [name, { shape, isRequired }] of members) {
      const isOptional = !isRequired && this.#target.hasOptional;
      setMember(
        properties,
        name,
        isRequired || isOptional ? this.#use(shape) : nullable(this.#use(shape)),
      );
      if (!isOptional) required.push(name);
    }
    return { type, properties, required, additionalProperties: false };
  }
}

/** A copy that shares nothing, without the members that are `undefined`. */
function withoutUndefined(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withoutUndefined);
  if (!isObject(value)) return value;
  return Object.fromEntries(
    memberNames(value).map((name) => [name, withoutUndefined(value[name])]),
  );
}

export function write(root: Shape, target: Provider): Output {
  const writing = new Writing(root, target);
  const schema = { title: writtenMember(root.source, "title"), ...writing.content(root) };
  const $defs = countMembers(writing.definitions) > 0 ? writing.definitions : undefined;
  return withoutUndefined({ ...schema, $defs }) as Output;
}
