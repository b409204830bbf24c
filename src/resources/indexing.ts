// Finds the subschemas, resources and anchors of a document. It runs before the metaschema check,
// because only indexing tells which metaschema applies where, so it trusts no value's type.

import { DEFAULT_BASE, displayUri } from "../errors/locations.js";
import { equal } from "../json/equality.js";
import { getMember, isObject, isPlainObject, type JsonObject } from "../json/members.js";
import { formatPointer, type Key, toFragment, valueAt } from "../json/pointer.js";
import { type Resource, type SchemaDocument, SchemaNode } from "./node.js";
import type { Snapshot } from "./snapshot.js";
import type { DialectSyntax, Dialects, SubschemaPlaces } from "./syntax.js";
import { resolveUri } from "./uri.js";

/** A document, and where it is from. */
export interface Source {
  readonly url: string;
  /** The same URL, with its credentials. */
  readonly base: string;
  readonly snapshot: Snapshot;
}

export function indexDocument({ url, base, snapshot }: Source, dialects: Dialects): SchemaNode {
  const root = new SchemaNode(snapshot.value, undefined, []);
  const document: SchemaDocument = { url, resources: new Map(), snapshot };
  root.resource = newResource(url, base, root, dialects.fallback, document);
  visit(root, dialects, true);
  if (url === DEFAULT_BASE) document.url = root.resource.uri;
  document.resources.set(root.resource.uri, root.resource);
  settleNonJson(root);
  return root;
}

/**
 * Treats the value at `steps` below `parent` as a schema, because a reference points at it.
 * Its identifiers set the base inside it, but stay unknown to the rest of the document.
 */
export function indexTarget(parent: SchemaNode, steps: Key[], dialects: Dialects): SchemaNode {
  const node = new SchemaNode(valueAt(parent.value, steps), parent, steps);
  node.resource = parent.resource;
  visit(node, dialects, false);
  parent.adopt(node);
  settleNonJson(node);
  return node;
}

/** Now that `indexed` has its subschemas, refuses what is not JSON there, and makes each cycle a `$ref`. */
function settleNonJson(indexed: SchemaNode): void {
  const { nonJson, repeats } = indexed.resource.document.snapshot;
  if (nonJson.length + repeats.length === 0) return;
  let root = indexed;
  while (root.parent !== undefined) root = root.parent;
  const start = indexed.path.map(String);
  const isNew = ({ path }: { path: readonly Key[] }): boolean =>
    start.every((step, index) => step === String(path[index]));
  const refuse = (node: SchemaNode, rest: readonly Key[], reason: string): void => {
    const keyword = node.resource.dialect.keywords.get(String(rest[0]));
    if (rest.length === 0 || keyword?.takesNonJson === false)
      throw node.error("not-json", rest, reason);
  };
  for (const { path, reason } of nonJson.filter(isNew)) refuse(...root.nearest(path), reason);
  for (const { path, target } of repeats.filter(isNew)) {
    const [from, inside] = root.nearest(path);
    if (inside.length > 0)
      refuse(from, inside, "this value contains itself, which only a schema may");
    const [to, rest] = root.nearest(target);
    const location = to.location + toFragment(formatPointer(rest));
    const reference =
      to.resource === from.resource ? location.slice(location.indexOf("#")) : location;
    if (inside.length === 0) Reflect.set(from.value as object, "$ref", reference);
  }
}

function newResource(
  uri: string,
  base: string,
  root: SchemaNode,
  dialect: DialectSyntax,
  document: SchemaDocument,
): Resource {
  return { uri, base, root, dialect, document, anchors: new Map(), dynamicAnchors: new Map() };
}

function visit(node: SchemaNode, dialects: Dialects, publishes: boolean): void {
  const schema = node.value;
  if (!isPlainObject(schema)) return;
  const names = Object.keys(schema);
  if (node.parent === undefined || names.some(mayIdentify)) {
    identify(node, schema, dialects, publishes);
  }
  const { keywords } = node.resource.dialect;
  for (const name of names) {
    const keyword = keywords.get(name);
    if (keyword?.subschemas === undefined) continue;
    eachPlace(keyword.subschemas, name, schema[name], (value, steps) => {
      if (typeof value !== "boolean" && !isObject(value)) return;
      const child = new SchemaNode(value, node, steps);
      child.resource = node.resource;
      if (keyword.inMetaschema) child.checkedWith = node.checkedWith;
      node.children.push(child);
      try {
        visit(child, dialects, publishes);
      } catch (error) {
        if (!namesOwnDialect(child, dialects)) throw error;
        // Its dialect may be unknown, which must not stop the rest of the document. A reference to
        // it indexes it again, and meets the fault.
        node.children.pop();
      }
    });
  }
}

/** Whether it is an embedded schema, which no metaschema checks from outside, with `$schema` and no id. */
function namesOwnDialect(node: SchemaNode, dialects: Dialects): boolean {
  const isEmbedded = dialects.embedsDialects && node.checkedWith === node;
  const has = (name: string): boolean => valueAt(node.value, [name]) !== undefined;
  return isEmbedded && has("$schema") && !has("$id");
}

function mayIdentify(name: string): boolean {
  return name === "id" || (name[0] === "$" && name !== "$ref");
}

export function eachPlace(
  places: SubschemaPlaces,
  name: string,
  value: unknown,
  found: (value: unknown, steps: Key[]) => void,
): void {
  if (places === "schema") found(value, [name]);
  else if (places === "list") {
    if (Array.isArray(value))
      for (const [index, item] of value.entries()) found(item, [name, index]);
  } else if (places === "map") {
    if (isObject(value)) for (const key of Object.keys(value)) found(value[key], [name, key]);
  } else for (const path of places(value)) found(valueAt(value, path), [name, ...path]);
}

function identify(
  node: SchemaNode,
  schema: JsonObject,
  dialects: Dialects,
  publishes: boolean,
): void {
  const outer = node.resource;
  const isRoot = node.parent === undefined;
  const metaschema = getMember(schema, "$schema");
  let dialect = outer.dialect;
  // In JSON Schema itself, `$schema` counts only where a resource starts.
  const mayStartResource = isRoot || Object.hasOwn(schema, "$id") || Object.hasOwn(schema, "id");
  if (typeof metaschema === "string" && (mayStartResource || namesOwnDialect(node, dialects))) {
    dialect = dialects.named(metaschema, outer.document.url, node.errorsAt("$schema"));
  }
  const { idKeyword, refHidesSiblings, anchorsInId } = dialect.draft;
  // A root keeps its id beside a `$ref`: that layout is common, and means the id as the base.
  const hidden = !isRoot && refHidesSiblings && Object.hasOwn(schema, "$ref");
  const id = hidden ? undefined : getMember(schema, idKeyword);
  // Under the name "api/user", the id "api/user" repeats that name, and is not "api/api/user".
  const isName =
    isRoot && typeof id === "string" && resolveUri(DEFAULT_BASE, id)?.uri === outer.uri;
  const address = resolveUri(
    isName && outer.uri.startsWith(DEFAULT_BASE) ? DEFAULT_BASE : outer.base,
    typeof id === "string" ? id : "",
  );
  if (address === undefined) {
    throw node.error("invalid-id", [idKeyword], `"${id}" is not a URI reference; correct it`);
  }
  if (address.fragment !== "" && !anchorsInId) {
    const reason = "an id cannot have a fragment; use $anchor for that";
    throw node.error("invalid-id", [idKeyword], reason);
  }
  if (isRoot || address.uri !== outer.uri) {
    const { uri, withCredentials } = address;
    node.resource = newResource(uri, withCredentials, node, dialect, outer.document);
    if (dialect !== outer.dialect) node.checkedWith = node;
    if (publishes) publish(node, idKeyword);
  } else if (namesOwnDialect(node, dialects)) {
    // It keeps the base and the anchors of the resource around it.
    node.resource = { ...outer, dialect };
  }
  const addAnchor = (keyword: string, name: unknown): void => {
    if (typeof name !== "string") return;
    const other = node.resource.anchors.get(name) ?? node;
    if (publishes && !isSameSchema(other, node)) {
      const reason = `the anchor "${name}" is also at #${other.pointer}; rename one`;
      throw node.error("duplicate-anchor", [keyword], reason);
    }
    node.resource.anchors.set(name, other);
  };
  // Generators of old schemas write each node's own pointer as its id; that names nothing new.
  if (/^[^/]/.test(address.fragment)) addAnchor(idKeyword, address.fragment);

  const { keywords } = node.resource.dialect;
  for (const keyword of ["$anchor", "$dynamicAnchor"]) {
    const name = keywords.has(keyword) ? getMember(schema, keyword) : undefined;
    if (typeof name !== "string") continue;
    if (!/^[A-Za-z_][\w.:-]*$/.test(name)) {
      const reason = `"${name}" is not an anchor; use a letter, then letters, digits, "-", "_" or "."`;
      throw node.error("invalid-anchor", [keyword], reason);
    }
    addAnchor(keyword, name);
    if (keyword === "$dynamicAnchor") node.resource.dynamicAnchors.set(name, node);
  }
  const recursive = keywords.has("$recursiveAnchor") && getMember(schema, "$recursiveAnchor");
  if (recursive === true && node.resource.root === node) node.resource.dynamicAnchors.set("", node);
}

function publish(node: SchemaNode, idKeyword: string): void {
  const { uri, document } = node.resource;
  const other = document.resources.get(uri);
  if (other === undefined) document.resources.set(uri, node.resource);
  else if (!isSameSchema(other.root, node)) {
    const reason = `the id "${displayUri(uri)}" is also at #${other.root.pointer}; change one`;
    throw node.error("duplicate-id", [idKeyword], reason);
  }
}

/** Equal schemas may share a name: which of them it leads to makes no difference. */
export function isSameSchema(a: SchemaNode, b: SchemaNode): boolean {
  return (
    a === b || (a.resource.dialect === b.resource.dialect && equal(a.value, b.value, Infinity))
  );
}
