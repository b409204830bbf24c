// `nullable: "loose"`: `nullable: true` lets `null` through, whatever stands beside it.

import { keywordsWith } from "../../dialects/applicators.js";
import { valueAt } from "../../json/pointer.js";
import { Role } from "../../program/role.js";
import type { SchemaNode } from "../../resources/node.js";
import type { EditableSchema } from "../rewriting.js";
import { Copies, copyOf } from "./copies.js";
import type { Graph } from "./graph.js";
import { isCheck } from "./keywords.js";

/** Beside `type` and `enum`, the keywords that can refuse `null`. */
const REFUSING = [
  ...keywordsWith(Role.Always | Role.Branch | Role.Condition | Role.Negation),
  "const",
];

/** Unlike other keywords, it counts beside a `$ref` in 3.0 too. */
const isNullable = (node: SchemaNode): boolean => valueAt(node.value, ["nullable"]) === true;

function allowNull(node: SchemaNode, schema: EditableSchema): void {
  delete schema.nullable;
  if (REFUSING.some((keyword) => keyword in schema)) {
    const checks = Object.entries(schema).filter(
      ([keyword]) => isCheck(node, keyword) || keyword === "errorMessage",
    );
    for (const [keyword] of checks) delete schema[keyword];
    schema.anyOf = [Object.fromEntries(checks), { type: "null" }];
    return;
  }
  if (schema.type !== undefined) schema.type = [...new Set([schema.type, "null"].flat())];
  if (Array.isArray(schema.enum)) schema.enum = [...new Set([...schema.enum, null])];
}

export function looseNullable(graph: Graph): (node: SchemaNode) => SchemaNode {
  const copies = new Copies();
  const changes = graph.mayApply(isNullable);
  const rewrite = (node: SchemaNode): SchemaNode =>
    changes(node) ? copies.get(node, undefined, () => copy(node)) : node;
  function copy(node: SchemaNode): EditableSchema {
    const schema = copyOf(node, copy, rewrite);
    if (isNullable(node)) allowNull(node, schema);
    return schema;
  }
  return rewrite;
}
