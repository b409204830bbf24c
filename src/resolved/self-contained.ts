// One schema that holds all it refers to, and whose references are all pointers from its root.

import { officialUri } from "../dialects/official.js";
import { SchemaError } from "../errors/schema-error.js";
import { deepCopy } from "../json/copy.js";
import { setMember } from "../json/members.js";
import { type Key, pointerStep, toFragment, valueAt } from "../json/pointer.js";
import {
  definitionsKeyword,
  everySchema,
  isUpToDraft7,
  metaschemaOf,
  resourceOf,
} from "./documents.js";
import type { Resolved } from "./view.js";

type Copy = Record<string, unknown>;

function refuse({ location }: Resolved, reason: string): never {
  throw new SchemaError("not-expressible", location, `cannot be given as one schema: ${reason}`);
}

const anchorOf = ({ keywords }: Resolved): unknown =>
  keywords.$dynamicAnchor ?? keywords.$recursiveAnchor;

/** Whether a dynamic reference that leads to `target` may lead elsewhere on another way from `root`. */
function isAmbiguous(target: Resolved, root: Resolved): boolean {
  const anchor = anchorOf(target);
  if (!anchor || resourceOf(target) === resourceOf(root)) return false;
  return everySchema([root]).some((each) => each !== target && anchorOf(each) === anchor);
}

function holdsReference(value: unknown): boolean {
  if (typeof value !== "object" || value === null) return false;
  return Object.hasOwn(value, "$ref") || Object.values(value).some(holdsReference);
}

/** Keywords that name places, which pointers make needless. OpenAPI's `discriminator` is one. */
const IDENTIFYING_KEYWORDS = /^(?:\$?id|\$schema|\$defs|definitions|\$\w*[aA]nchor|discriminator)$/;

/**
 * A copy of `root` with the target of each reference among its definitions.
 *
 * @param kept Schemas to define even if nothing refers to them. They get the first pick of names.
 * @throws {SchemaError} if pointers, or the root's draft, cannot say the same.
 */
export function selfContained(root: Resolved, kept: readonly Resolved[] = []): Copy {
  const container = definitionsKeyword(root);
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
      const dangles = !Object.hasOwn(keywords, name) && holdsReference(copy[name]);
      // The root's dynamic anchor stays, since it may extend an official metaschema.
      if (
        dangles ||
        (IDENTIFYING_KEYWORDS.test(name) && !(schema === root && name.endsWith("Anchor")))
      )
        delete copy[name];
    }
    for (const each of schema.subschemas) {
      const steps = each.path.slice(path.length);
      const [keyword] = steps as [Key];
      if (Object.hasOwn(keywords, keyword) && Object.hasOwn(copy, keyword))
        setMember(valueAt(copy, steps.slice(0, -1)) as Copy, String(steps.at(-1)), copyOf(each));
    }
    for (const keyword in schema.references) delete copy[keyword];
    for (const [keyword, target] of Object.entries(schema.references)) {
      // The later metaschemas are held together by dynamic references, and every tool has them.
      const isOfficial =
        officialUri(target.document) && !(isUpToDraft7(root) && target.draft === root.draft);
      if (keyword !== "$ref" && isAmbiguous(target, root))
        refuse(schema, `where its ${keyword} leads depends on the way to it`);
      const $ref = isOfficial ? target.location : pointerTo(target);
      // Up to draft 7, siblings take effect only under `compat`, which other readers lack.
      if (isUpToDraft7(root) ? Object.keys(keywords).length > 1 : "$ref" in copy)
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
