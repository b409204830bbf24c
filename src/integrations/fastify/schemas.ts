// What a route's schemas must become, so that they mean here what they mean to Fastify.
import { countMembers, isPlainObject } from "../../json/members.js";
import { trimId } from "../ajv-ids.js";
import { type EditableSchema, rewritten } from "../rewriting.js";

function lowerCased(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(lowerCased);
  return typeof value === "string" ? value.toLowerCase() : value;
}

/** Node.js gives header names in lower case, so a schema's must be too, wherever it has them. */
export function lowerHeaderNames(schema: EditableSchema, keywords: readonly string[]): void {
  for (const keyword of [
    "required",
    ...(keywords.includes("propertyNames") ? ["enum", "const"] : []),
  ]) {
    const names = lowerCased(schema[keyword]);
    if (names !== undefined) schema[keyword] = Array.isArray(names) ? [...new Set(names)] : names;
  }
  for (const keyword of ["properties", "dependencies", "dependentRequired", "dependentSchemas"]) {
    const given = schema[keyword];
    if (!isPlainObject(given)) continue;
    const members = new Map<string, unknown>();
    for (const [name, member] of Object.entries(given)) {
      const [own, earlier] = [lowerCased(member), members.get(name.toLowerCase())];
      members.set(name.toLowerCase(), earlier === undefined ? own : both(earlier, own));
    }
    schema[keyword] = Object.fromEntries(members);
  }
  if (typeof schema.$ref === "string")
    schema.$ref = schema.$ref.replace(/\/properties\/[^/]*/g, (step) => step.toLowerCase());
}

/** Two spellings of one header each keep their checks. */
function both(a: unknown, b: unknown): unknown {
  if (Array.isArray(a) && Array.isArray(b)) return [...new Set([...a, ...b])];
  return { allOf: [a, b].map((each) => (Array.isArray(each) ? { required: each } : each)) };
}

/** Loose coercion goes by `type`. Without one, no text could ever match a list of numbers or booleans. */
export function typeListedValues(schema: EditableSchema): void {
  const values = "const" in schema ? [schema.const] : schema.enum;
  if ("type" in schema || !Array.isArray(values) || values.length === 0) return;
  const type = ["number", "boolean"].find((name) => values.every((value) => typeof value === name));
  if (type !== undefined) schema.type = type;
}

/** Ajv's `removeAdditional: "all"` also drops the members that `additionalProperties` allows, and none from a map. */
export function closeObject(schema: EditableSchema, keywords: readonly string[]): void {
  const isTest = keywords.includes("not") || keywords.includes("if");
  // It empties an object under `properties: {}`, which `strip: "undeclared"` keeps whole.
  const namesNone = isPlainObject(schema.properties) && countMembers(schema.properties) === 0;
  if (("additionalProperties" in schema || namesNone) && !isTest)
    schema.additionalProperties = false;
  else if ("patternProperties" in schema && !("properties" in schema))
    schema.additionalProperties ??= { not: false }; // unlike `true`, this declares them
}

/** Ajv takes an id such as "#file" as a global name. Unlike `jsonvet/ajv`, the core needs a URI for it. */
export function resourceName(id: string): string {
  return id.startsWith("#") ? `urn:fastify:${encodeURIComponent(id.slice(1))}` : trimId(id);
}

/** The schema, with its references to ids such as "#file" leading to those shared schemas. */
export function withGlobalNames(
  schema: unknown,
  shared: Readonly<Record<string, unknown>>,
): unknown {
  if (!Object.keys(shared).some((id) => id.startsWith("#"))) return schema;
  const anchors = new Set<unknown>();
  rewritten(schema, ({ $id }, keywords) => keywords.length > 0 && anchors.add($id));
  return rewritten(schema, (each, keywords) => {
    const [, id = "", pointer] = /^(#[^/#]+)#?(.*)$/.exec(String(each.$ref)) ?? [];
    if (Object.hasOwn(shared, id) && !anchors.has(id)) each.$ref = `${resourceName(id)}#${pointer}`;
    if (
      keywords.length === 0 &&
      String(each.$id).startsWith("#") &&
      Object.hasOwn(shared, String(each.$id))
    )
      delete each.$id;
  });
}
