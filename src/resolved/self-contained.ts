// One schema that holds all it refers to, and whose references are all pointers from its root.

import type { DraftName } from "../dialects/dialect.js";
import { officialUri } from "../dialects/official.js";
import { SchemaError } from "../errors/schema-error.js";
import { setMember } from "../json/members.js";
import { pointerStep, toFragment } from "../json/pointer.js";
import type { KeywordSettings } from "../keywords/definition.js";
import { convertKeywords } from "./conversion.js";
import {
  CONTAINER,
  copyMembers,
  holdsReference,
  IDENTIFYING,
  type SchemaCopy,
  wrapReference,
  writeReference,
} from "./copying.js";
import {
  definitionsKeyword,
  everySchema,
  isUpToDraft7,
  metaschemaOf,
  resourceOf,
} from "./documents.js";
import { isTargetDraft } from "./target.js";
import type { Resolved } from "./view.js";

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

/** The name of its definition, or else of its place or its file. */
function nameOf({ path, document }: Resolved): string {
  const steps = path.slice(typeof path.at(-1) === "number" ? -2 : -1);
  return steps.length > 0 ? steps.join("") : String(/([\w-]*)[^/]*$/.exec(document)?.[1]);
}

/**
 * A copy of `root` with the target of each reference among its definitions.
 *
 * @param draft Unless it is draft 7 or 2020-12, every schema must be written in it already.
 * @param kept Schemas to define even if nothing refers to them. They get the first pick of names.
 * @throws {SchemaError} if pointers, or the draft, cannot say the same.
 */
export function selfContained(
  root: Resolved,
  draft: DraftName,
  settings: KeywordSettings,
  kept: readonly Resolved[] = [],
): SchemaCopy {
  const container = definitionsKeyword({ draft });
  const isOld = isUpToDraft7({ draft });
  const definitions: SchemaCopy = {};
  const pending: string[] = [];
  const pointers = new Map([[root, "#"]]);

  function pointerTo(target: Resolved): string {
    if (!pointers.has(target)) {
      const wanted = nameOf(target);
      let name = wanted;
      for (let count = 2; Object.hasOwn(definitions, name); count++) name = wanted + count;
      setMember(definitions, name, target);
      pointers.set(target, `#/${container}${toFragment(pointerStep(name))}`);
      pending.push(name);
    }
    return pointers.get(target) as string;
  }

  const repeat = (target: Resolved): unknown =>
    target.subschemas.length === 0 ? copyOf(target) : { $ref: pointerTo(target) };

  function copyOf(schema: Resolved): unknown {
    const { value, keywords } = schema;
    if (typeof value === "boolean") return value;
    const keeps = (name: string, member: unknown): boolean => {
      // The root's dynamic anchor stays, since it may extend an official metaschema.
      if (schema === root && draft === root.draft && name.endsWith("Anchor")) return true;
      // What takes no effect is copied as it is, so it may not hold a reference.
      const dangles = !Object.hasOwn(keywords, name) && holdsReference(member);
      return !dangles && !IDENTIFYING.test(name) && !CONTAINER.test(name);
    };
    let copy = copyMembers(schema, keeps, copyOf);
    if (schema.draft !== draft) {
      if (!isTargetDraft(draft)) refuse(schema, `${draft} cannot hold ${schema.draft}`);
      copy = convertKeywords(schema, copy, { to: draft, settings, repeat });
    }
    for (const [keyword, target] of Object.entries(schema.references)) {
      // The later metaschemas are held together by dynamic references, and every tool has them.
      const isOfficial =
        draft === root.draft && officialUri(target.document) && !(isOld && target.draft === draft);
      if (keyword !== "$ref" && isAmbiguous(target, root))
        refuse(schema, `where its ${keyword} leads depends on the way to it`);
      const $ref = isOfficial ? target.location : pointerTo(target);
      writeReference(schema, copy, keyword, $ref, isOld);
    }
    if (schema === root && isOld && draft !== root.draft) wrapReference(copy);
    return copy;
  }

  kept.forEach(pointerTo);
  const copy = copyOf(root);
  for (const name of pending) setMember(definitions, name, copyOf(definitions[name] as Resolved));
  return {
    $schema: metaschemaOf({ draft }),
    ...(copy === false ? { not: {} } : (copy as SchemaCopy)),
    ...(pending.length > 0 && { [container]: definitions }),
  };
}
