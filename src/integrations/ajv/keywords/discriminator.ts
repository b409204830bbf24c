import { type JsCode, join, js } from "../../../engines/generated/module.js";
import type { JsonObject } from "../../../json/members.js";
import type { Site } from "../generated/site.js";
import { type KeywordUse, SELF } from "../keyword-use.js";
import { memberOf } from "../members.js";
import type { AjvNode } from "../node.js";
import type { SchemaObject } from "../types/schemas.js";
import type { WalkCheck } from "../walk.js";

import type { AjvKeyword } from "./keyword.js";

function fault(problem: string): never {
  throw new Error(`discriminator: ${problem}`);
}

/** The values of the tag that select a branch. */
function tagValues(use: KeywordUse, written: SchemaObject, tag: string): unknown[] {
  const isReference = written?.$ref && use.isEmpty({ ...written, $ref: undefined });
  const branch = isReference ? (use.locate(written.$ref).schema as SchemaObject) : written;
  const schema = branch?.properties?.[tag];
  if (typeof schema !== "object")
    fault(`oneOf subschemas (or referenced schemas) must have "properties/${tag}"`);
  const values = schema.const === undefined ? schema.enum : [schema.const];
  if (!Array.isArray(values)) fault(`"properties/${tag}" must have "const" or "enum"`);
  if (![use.schema, branch].some(({ required }) => required?.includes?.(tag)))
    fault(`"${tag}" must be required`);
  return [...values];
}

/** It takes the place of the `oneOf` beside it. */
export const discriminator: AjvKeyword = {
  type: ["object"],
  schemaType: ["object"],
  build(use) {
    const { propertyName: tag, mapping } = use.value;
    if (!use.options.discriminator) fault("requires discriminator option");
    if (typeof tag !== "string") fault("requires propertyName");
    if (mapping) fault("mapping is not supported");
    if (!use.schema.oneOf) fault("requires oneOf keyword");
    const branches = new Map<unknown, AjvNode>();
    const labels = new Map<AjvNode, unknown[]>();
    const anyOf = use.schema.oneOf.map((branch: SchemaObject, index: number) => {
      const values = tagValues(use, branch, tag);
      const node = use.subschema(branch, SELF, "oneOf", index);
      labels.set(node, values);
      for (const value of values) {
        if (typeof value !== "string" || branches.has(value))
          fault(`"${tag}" values must be unique strings`);
        branches.set(value, node);
      }
      return { required: [tag], properties: { [tag]: { enum: values } }, allOf: [node.standard] };
    });
    const isObject = use.schema.type === "object" && !use.schema.nullable;
    use.emitItem("allOf", isObject ? { anyOf } : { if: { type: "object" }, then: { anyOf } });
    const check: WalkCheck<JsonObject> = (located, walk) => {
      const tagValue = memberOf(located.value, tag, walk.options);
      const branch = branches.get(tagValue);
      if (branch !== undefined) return branch.check(located, walk);
      const [error, message] =
        typeof tagValue === "string"
          ? ["mapping", `value of tag "${tag}" must be in oneOf`]
          : ["tag", `tag "${tag}" must be string`];
      return walk.fail(use, located, { error, tag, tagValue }, message);
    };
    const write = (at: Site): JsCode => {
      const cases = [...labels].map(([node, values]) => {
        const starts = values.map((value) => js`case ${at.constant(value)}:`);
        return js`${join(starts)}${at.branch().apply(node)}break;`;
      });
      return js`switch(${at.member(tag)}){${join(cases)}default:${at.run(check)}}`;
    };
    return { check, write };
  },
};
