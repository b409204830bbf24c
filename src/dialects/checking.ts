// Checks schemas against their metaschemas.
import type { Issue } from "../errors/issue.js";
import { SchemaError } from "../errors/schema-error.js";
import { isObject, setMember } from "../json/members.js";
import { formatPointer, type Key, toFragment } from "../json/pointer.js";
import type { SchemaNode } from "../resources/node.js";
import { displayUri } from "../resources/uri.js";
import type { Validator } from "../validator.js";

/** Where the check gets its validators. None of them asserts formats. */
export interface Metaschemas {
  official(uri: string): Validator;
  /** `undefined` while that metaschema is itself being compiled. */
  custom(uri: string): Validator | undefined;
  ofVocabulary(uri: string): Validator | undefined;
}

/** @throws {SchemaError} if the node, or one that is checked with it, breaks a metaschema. */
export function checkSchema({ checkedWith }: SchemaNode, metaschemas: Metaschemas): void {
  if (!checkedWith.checked) checkWhole(checkedWith, metaschemas);
  checkedWith.checked = true;
}

function checkWhole(root: SchemaNode, metaschemas: Metaschemas): void {
  const { draft, metaschema, extensions } = root.resource.dialect;
  const custom = metaschema === undefined ? undefined : metaschemas.custom(metaschema);
  if (custom !== undefined) expectValid(custom, root, view(root, false), metaschema as string);

  // Standard keywords rely on this, however little a custom metaschema asks.
  const isStandard = metaschema === undefined && extensions.length === 0;
  const mixed = !isStandard || root.resource.document.resources.size > 1;
  expectValid(
    metaschemas.official(draft.metaschema),
    root,
    mixed ? view(root, !isStandard) : root.value,
    draft.metaschema,
  );

  const nodes = extensions.length > 0 ? [root] : [];
  for (const node of nodes) {
    for (const child of node.children) if (child.checkedWith === root) nodes.push(child);
    for (const uri of isObject(node.value) ? extensions : []) {
      const validator = metaschemas.ofVocabulary(uri);
      if (validator !== undefined) expectValid(validator, node, node.value, uri);
    }
  }
}

function expectValid(
  validator: Validator,
  node: SchemaNode,
  value: unknown,
  metaschema: string,
): void {
  const result = validator.validate(value);
  if (result.valid) return;
  const issues = result.issues.map(
    (issue): Issue => ({
      ...issue,
      path: [...node.path, ...issue.path],
      instanceLocation: node.pointer + issue.instanceLocation,
    }),
  );
  const url = `${node.resource.document.url}#${toFragment(issues[0]?.instanceLocation ?? "")}`;
  const reason = `the schema breaks its metaschema, ${displayUri(metaschema)}`;
  throw new SchemaError("metaschema-violation", url, reason, { issues });
}

/**
 * A node's value with the resources of other dialects emptied, since each has its own check; and,
 * with `standardOnly`, without the keywords that a user's dialect turned off or replaced.
 */
function view(node: SchemaNode, standardOnly: boolean): unknown {
  if (!isObject(node.value)) return node.value;
  const { dialect } = node.resource;
  const kept = Object.entries(node.value).filter(
    ([name]) => !standardOnly || dialect.keywords.get(name)?.inMetaschema,
  );
  const copy = Object.fromEntries(kept);
  const copied = new Set<string>();
  for (const child of node.children) {
    if (!Object.hasOwn(copy, child.steps[0] as Key)) continue;
    let container = copy;
    for (const [index, step] of child.steps.slice(0, -1).entries()) {
      const pointer = formatPointer(child.steps.slice(0, index + 1));
      const inner = container[step] as object;
      if (!copied.has(pointer))
        setMember(container, String(step), Array.isArray(inner) ? [...inner] : { ...inner });
      copied.add(pointer);
      container = container[step] as typeof copy;
    }
    setMember(
      container,
      String(child.steps.at(-1)),
      child.resource.dialect === dialect ? view(child, standardOnly) : {},
    );
  }
  return copy;
}
