// One schema that holds all it refers to, and whose references are all pointers from its root.
import { officialUri } from "./dialects/official.js";
import { SchemaError } from "./errors/schema-error.js";
import { deepCopy } from "./json/copy.js";
import { type JsonObject, setMember } from "./json/members.js";
import { type Key, pointerStep, toFragment, valueAt } from "./json/pointer.js";
import { formatJson } from "./json/write.js";

type Copy = Record<string, unknown>;

/** As much of a `ResolvedSchema` as is needed here. */
export interface Resolved {
  readonly location: string;
  readonly document: string;
  readonly path: readonly Key[];
  readonly draft: string;
  readonly value: JsonObject | boolean;
  readonly keywords: JsonObject;
  readonly references: Readonly<Record<string, Resolved>>;
  readonly parent: Resolved | undefined;
  readonly subschemas: readonly Resolved[];
}

export const isEarly = ({ draft }: Resolved): boolean => draft.startsWith("draft");

export const metaschemaOf = (schema: Resolved): string =>
  isEarly(schema)
    ? `http://json-schema.org/${schema.draft}/schema#`
    : `https://json-schema.org/draft/${schema.draft}/schema`;

/** The URI of the resource that holds a schema. */
export const resourceOf = ({ location }: Resolved): string => location.split("#")[0] as string;

/** Every schema in the documents that `root` leads to, unused definitions included. */
export function everySchema<Schema extends Resolved>(root: Schema): Schema[] {
  const found = new Set<Resolved>([root]);
  for (const { subschemas, references, parent } of found)
    for (const next of [...subschemas, ...Object.values(references), parent ?? root])
      found.add(next);
  return [...found] as Schema[];
}

function refuse({ location }: Resolved, reason: string): never {
  throw new SchemaError("not-expressible", location, `cannot be given as one schema: ${reason}`);
}

const anchorOf = ({ keywords }: Resolved): unknown =>
  keywords.$dynamicAnchor ?? keywords.$recursiveAnchor;

/** Whether a dynamic reference that leads to `target` may lead elsewhere on another way from `root`. */
function hasRival(target: Resolved, root: Resolved): boolean {
  const anchor = anchorOf(target);
  if (!anchor || resourceOf(target) === resourceOf(root)) return false;
  return everySchema(root).some((each) => each !== target && anchorOf(each) === anchor);
}

/** Keywords that name places, which pointers make needless. OpenAPI's `discriminator` is one. */
const NAMING = /^(?:\$?id|\$schema|\$defs|definitions|\$\w*[aA]nchor|discriminator)$/;

/**
 * A copy of `root` with the target of each reference among its definitions.
 *
 * @param kept Schemas to define even if nothing refers to them. They get the first pick of names.
 * @throws {SchemaError} if pointers, or the root's draft, cannot say the same.
 */
export function selfContained(root: Resolved, kept: readonly Resolved[] = []): Copy {
  const container = isEarly(root) ? "definitions" : "$defs";
  const definitions: Copy = {};
  const pending: string[] = [];
  const pointers = new Map([[root, "#"]]);

  function pointerTo(target: Resolved): string {
    if (!pointers.has(target)) {
      const wanted = String(target.path.at(-1) ?? /([\w-]*)[^/]*$/.exec(target.document)?.[1]);
      let name = wanted;
      for (let count = 2; Object.hasOwn(definitions, name); count++) name = wanted + count;
      setMember(definitions, name, target);
      pointers.set(target, `#/${container}${toFragment(pointerStep(name))}`);
      pending.push(name);
    }
    return pointers.get(target) as string;
  }

  function copyOf(schema: Resolved): unknown {
    const { value, keywords, path } = schema;
    if (typeof value === "boolean") return value;
    if (schema.draft !== root.draft) refuse(schema, `${root.draft} cannot hold ${schema.draft}`);
    const copy = deepCopy(value) as Copy;
    for (const name of Object.keys(copy)) {
      // What takes no effect is copied as it is, so it may not hold a reference.
      const dangles = !(name in keywords) && formatJson(copy[name], "").includes('"$ref":');
      // The root's dynamic anchor stays, since it may extend an official metaschema.
      if (dangles || (NAMING.test(name) && !(schema === root && name.endsWith("Anchor"))))
        delete copy[name];
    }
    for (const each of schema.subschemas) {
      const steps = each.path.slice(path.length);
      const [keyword] = steps as [Key];
      if (keyword in keywords && keyword in copy)
        setMember(valueAt(copy, steps.slice(0, -1)) as Copy, String(steps.at(-1)), copyOf(each));
    }
    for (const keyword in schema.references) delete copy[keyword];
    for (const [keyword, target] of Object.entries(schema.references)) {
      // The later metaschemas are held together by dynamic references, and every tool has them.
      const isOfficial =
        officialUri(target.document) && !(isEarly(root) && target.draft === root.draft);
      if (keyword !== "$ref" && hasRival(target, root))
        refuse(schema, `where its ${keyword} leads depends on the way to it`);
      const $ref = isOfficial ? target.location : pointerTo(target);
      // Up to draft 7, siblings take effect only under `compat`, which other readers lack.
      if (isEarly(root) ? Object.keys(keywords).length > 1 : "$ref" in copy)
        copy.allOf = [{ $ref }, ...((copy.allOf as unknown[]) ?? [])];
      else copy.$ref = $ref;
    }
    if (keywords.nullable && copy.type) copy.type = [...new Set([copy.type, "null"].flat())];
    return copy;
  }

  kept.forEach(pointerTo);
  const copy = copyOf(root);
  for (const name of pending) setMember(definitions, name, copyOf(definitions[name] as Resolved));
  return {
    $schema: metaschemaOf(root),
    ...(copy === false ? { not: {} } : (copy as Copy)),
    ...(pending.length > 0 && { [container]: definitions }),
  };
}
