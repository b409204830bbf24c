// Checks schemas against their metaschemas.
import { dialectOf } from "../dialects/dialect.js";
import type { Issue } from "../errors/issue.js";
import { displayUri } from "../errors/locations.js";
import { SchemaError } from "../errors/schema-error.js";
import { isObject } from "../json/members.js";
import { type Key, toFragment, valueAt } from "../json/pointer.js";
import type { Keyword } from "../keywords/definition.js";
import { replaceChildren, type SchemaNode } from "../resources/node.js";

export interface MetaschemaValidator {
  is(schema: unknown): boolean;
  validate(schema: unknown): { valid: true } | { valid: false; issues: readonly Issue[] };
}

/** Where the check gets its validators. None of them asserts formats. */
export interface Metaschemas {
  official(uri: string): MetaschemaValidator;
  /** `undefined` while that metaschema is itself being compiled. */
  custom(uri: string): MetaschemaValidator | undefined;
  ofVocabulary(uri: string): MetaschemaValidator | undefined;
}

/** @throws {SchemaError} if the node, or one that is checked with it, breaks a metaschema. */
export function checkSchema({ checkedWith }: SchemaNode, metaschemas: Metaschemas): void {
  if (!checkedWith.checked) checkWhole(checkedWith, metaschemas);
  checkedWith.checked = true;
}

function checkWhole(root: SchemaNode, metaschemas: Metaschemas): void {
  const { draft, metaschema, extensions, isLenient } = dialectOf(root);
  // Draft 4 has no boolean schemas, but the keywords that it borrows from draft 7 do.
  if (isLenient && typeof root.value === "boolean") return;
  const custom = metaschema === undefined ? undefined : metaschemas.custom(metaschema);
  const keepsAll = (): boolean => true;
  if (custom !== undefined) expectValid(custom, root, view(root, keepsAll), metaschema as string);

  // Standard keywords rely on this, however little a custom metaschema asks.
  const isStandard = metaschema === undefined && extensions.length === 0;
  const official = metaschemas.official(draft.metaschema);
  const keeps = (keyword?: Keyword): boolean => isStandard || keyword?.inMetaschema === true;
  const isMixed = !isStandard || root.resource.document.resources.size > 1;
  let value = isMixed ? view(root, keeps) : root.value;
  if (!official.is(value)) {
    if (isLenient) value = view(root, (keyword) => keeps(keyword) && !keyword?.isNote);
    expectValid(official, root, value, draft.metaschema);
  }

  const nodes = extensions.length > 0 ? [root] : [];
  for (const node of nodes) {
    for (const child of node.children) if (child.checkedWith === root) nodes.push(child);
    for (const uri of isObject(node.value) ? extensions : []) {
      const validator = metaschemas.ofVocabulary(uri);
      if (validator !== undefined) expectValid(validator, node, node.value, uri);
    }
  }
}

/** The cure for a keyword that is written as an older draft has it. */
function olderSpelling({ path, keyword }: Issue, root: SchemaNode): string {
  const [node, [name = "", more]] = root.nearest(path);
  const value = more === undefined && keyword === "type" ? valueAt(node.value, [name]) : undefined;
  const isTuple = name === "items" && Array.isArray(value);
  if (!isTuple && !(/^exclusiveM(?:in|ax)imum$/.test(String(name)) && typeof value === "boolean"))
    return "";
  const [draft, spelling] = isTuple
    ? ["draft-07", '"prefixItems"']
    : ["draft-04", "the bound itself"];
  return `; this is how ${draft} writes it: set "$schema" or defaultDraft to that draft, or use ${spelling}`;
}

function expectValid(
  validator: MetaschemaValidator,
  node: SchemaNode,
  value: unknown,
  metaschema: string,
): void {
  const result = validator.validate(value);
  if (result.valid) return;
  const issues = result.issues.map(
    (issue): Issue => ({
      ...issue,
      message: issue.message + olderSpelling(issue, node),
      path: [...node.path, ...issue.path],
      instanceLocation: node.pointer + issue.instanceLocation,
    }),
  );
  const url = `${node.resource.document.url}#${toFragment(issues[0]?.instanceLocation ?? "")}`;
  const reason = `the schema breaks its metaschema, ${displayUri(metaschema)}`;
  throw new SchemaError("metaschema-violation", url, reason, { issues });
}

/**
 * A node's value with the resources of other dialects emptied, since each has its own check; and
 * with only the keywords that `keeps` takes.
 */
function view(node: SchemaNode, keeps: (keyword: Keyword | undefined) => boolean): unknown {
  if (!isObject(node.value)) return node.value;
  const dialect = dialectOf(node);
  const kept = Object.entries(node.value).filter(([name]) => keeps(dialect.keywords.get(name)));
  const copy = Object.fromEntries(kept);
  const children = node.children.filter(({ steps }) => Object.hasOwn(copy, steps[0] as Key));
  replaceChildren(copy, children, (child) =>
    child.resource.dialect === dialect ? view(child, keeps) : {},
  );
  return copy;
}
