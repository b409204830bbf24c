// Bundling, as section 9.3.1 of 2020-12 Core describes it: each external resource is embedded with
// its own id, so that references keep their meaning.
import { officialUri } from "../dialects/official.js";
import { optionsOf } from "../errors/arguments.js";
import { DEFAULT_BASE } from "../errors/locations.js";
import { SchemaError } from "../errors/schema-error.js";
import { deepCopy } from "../json/copy.js";
import { setMember } from "../json/members.js";
import { valueAt } from "../json/pointer.js";
import {
  definitionsKeyword,
  documentRoot,
  everySchema,
  idKeyword,
  isUpToDraft7,
  metaschemaOf,
  resourceOf,
} from "../resolved/documents.js";
import { resolveUri } from "../resources/uri.js";
import { type ResolvedSchema, Validator } from "../validator.js";
import { flattened } from "./flattened.js";
import { type ToolInput, validatorOf } from "./input.js";
import { usedBy } from "./walk.js";

type Copy = Record<string, unknown>;

/** The options of `bundle`. */
export interface BundleOptions {
  /** Use only `#/…` references and no embedded ids, for tools that ignore `$id`. */
  flat?: boolean | undefined;
}

function refuse(schema: ResolvedSchema, reason: string): never {
  throw new SchemaError("not-expressible", schema.location, `cannot bundle: ${reason}`);
}

function checkMetaschema(schema: ResolvedSchema): void {
  const { $schema } = schema.keywords;
  if (typeof $schema === "string" && !$schema.includes("://json-schema.org/"))
    refuse(schema, `its metaschema, ${$schema}, cannot be embedded`);
}

function checkEmbeddable(schema: ResolvedSchema, start: ResolvedSchema): void {
  checkMetaschema(schema);
  if (isUpToDraft7(start) && schema.draft !== start.draft)
    refuse(
      schema,
      `${start.draft} cannot embed a ${schema.draft} schema; move the root to 2019-09 or later`,
    );
}

/** Between local documents, a relative reference: the bundle should not tell where it was made. */
function relativeTo(base: string, uri: string): string {
  const local = ["file:", DEFAULT_BASE].some(
    (scheme) => base.startsWith(scheme) && uri.startsWith(scheme),
  );
  if (!local) return uri;
  const from = base.split("/").slice(0, -1);
  const to = uri.split("/");
  let shared = 0;
  while (shared < from.length && shared < to.length - 1 && from[shared] === to[shared]) shared++;
  return "../".repeat(from.length - shared) + to.slice(shared).join("/");
}

/** Makes a reference name its target by the id that it has in the bundle, not by where it was found. */
function retarget(
  schema: ResolvedSchema,
  copy: Copy,
  documents: readonly ResolvedSchema[],
  known: ReadonlySet<unknown>,
): void {
  for (const [keyword, referred] of Object.entries(schema.references)) {
    const written = String(copy[keyword]);
    const { uri, withCredentials } = resolveUri(resourceOf(schema), written) ?? {};
    const fragment = /#.*/s.exec(written)?.[0] ?? "";
    if (uri !== withCredentials) copy[keyword] = uri + fragment;
    const reached = documentRoot(referred);
    // A URL that was redirected is the name of no resource.
    const isKnown = known.has(uri) || officialUri(uri ?? "");
    const target =
      documents.find(({ document }) => document === uri) ?? (isKnown ? undefined : reached);
    if (target === undefined || written.startsWith("#")) continue;
    if (resourceOf(target) === uri && !uri.startsWith("file:")) continue;
    copy[keyword] = relativeTo(resourceOf(schema), resourceOf(target)) + fragment;
  }
}

/** A document as an object that can take an id and definitions, with its meaning unchanged. */
function asEmbeddable(
  root: ResolvedSchema,
  copy: unknown,
  schemas: readonly ResolvedSchema[],
): Copy {
  if (typeof copy === "boolean") return copy ? {} : { not: {} };
  const { $ref, ...siblings } = copy as Copy;
  const hidesSiblings = isUpToDraft7(root) && Object.keys(root.keywords).length === 1;
  if (!hidesSiblings || $ref === undefined) return copy as Copy;
  // Up to draft 7 a `$ref` hides its siblings. Under `allOf` it does not, so they have to go.
  const kept = ["$schema", "id", "$id", "title", "description", "definitions", "$defs"];
  for (const target of schemas.flatMap(({ references }) => Object.values(references))) {
    if (
      documentRoot(target) === root &&
      target !== root &&
      !kept.includes(target.path[0] as string)
    ) {
      refuse(
        target,
        `${root.draft} cannot give an id to a document whose "$ref" hides a sibling that is referred to`,
      );
    }
  }
  return {
    ...Object.fromEntries(Object.entries(siblings).filter(([name]) => kept.includes(name))),
    allOf: [{ $ref }],
  };
}

/**
 * One document that holds a schema and all that it refers to, apart from the official metaschemas.
 * A broken reference in an unused definition stays as it is.
 *
 * @throws {SchemaError} with the reason, if the schema's draft cannot express that.
 */
export function bundle(input: ToolInput, options: BundleOptions | number = {}): unknown {
  const { flat } = optionsOf(options, { flat: "boolean?" }, "bundle");
  const validator = validatorOf(input);
  const start = validator.schema;
  // Rewritten schemas are in no document, so there is none to embed.
  if (flat || Validator.settingsOf(validator).host?.rewriter) {
    for (const schema of usedBy([start])) checkMetaschema(documentRoot(schema));
    return flattened(validator, start.draft);
  }
  const schemas = everySchema([start]).filter(
    ({ document }) => officialUri(document) === undefined,
  );
  const documents = [...new Set(schemas.map(documentRoot))];
  const copies = new Map(documents.map((root) => [root, deepCopy(root.value)]));
  const known = new Set(schemas.map(resourceOf));
  for (const schema of schemas) {
    checkEmbeddable(schema, start);
    const copy = valueAt(copies.get(documentRoot(schema)), schema.path) as Copy;
    retarget(schema, copy, documents, known);
  }

  if (documents.length <= 1 && start.parent === undefined) return deepCopy(start.value);

  // A part of a document is bundled as a reference into the whole.
  const isWhole = start.parent === undefined;
  const base = isWhole ? resourceOf(start) : `${resourceOf(documentRoot(start))}.bundle`;
  // The root's own id keeps as many folders as the others climb, so all resolve alike anywhere.
  const ids = documents.map((root) => relativeTo(base, resourceOf(root)));
  const climbed = Math.max(...ids.map((id) => id.split("../").length));
  const ownId = relativeTo(base, base) === base ? base : base.split("/").slice(-climbed).join("/");
  const resources = documents.map((root, index): [string, Copy] => {
    const id = root === start ? ownId : (ids[index] as string);
    const header = { $schema: metaschemaOf(root), ...(id !== "" && { [idKeyword(root)]: id }) };
    const resource = { ...header, ...asEmbeddable(root, copies.get(root), schemas), ...header };
    return [
      id,
      root !== start && root.draft === start.draft ? { ...resource, $schema: undefined } : resource,
    ];
  });
  const pointer = start.location.slice(start.location.indexOf("#"));
  const result: Copy = isWhole
    ? (resources.shift() as [string, Copy])[1]
    : {
        $schema: metaschemaOf(start),
        ...(climbed > 1 && { [idKeyword(start)]: ownId }),
        allOf: [{ $ref: relativeTo(base, resourceOf(start)) + pointer }],
      };
  const container = definitionsKeyword(start);
  const definitions: Copy = { ...(result[container] as Copy | undefined) };
  for (const [id, resource] of resources) {
    let name = id;
    while (Object.hasOwn(definitions, name)) name += "_";
    setMember(definitions, name, resource);
  }
  return deepCopy({ ...result, [container]: definitions });
}
