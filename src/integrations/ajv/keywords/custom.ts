// The keywords that users add.

import { js } from "../../../engines/generated/module.js";
import { parsePointer } from "../../../json/pointer.js";
import { Code } from "../code.js";
import { byCode } from "../code-keywords/index.js";
import { errorsText } from "../errors.js";
import type { WalkStep } from "../generated/site.js";
import { type KeywordUse, TRIED } from "../keyword-use.js";
import { withoutMarks } from "../steps.js";
import type { AddedKeywordDefinition as Definition, SchemaObjCxt } from "../types/keywords.js";
import type { Schema } from "../types/schemas.js";
import { accessor, type WalkCheck } from "../walk.js";
import { customFailure } from "./custom-error.js";
import { byFunction } from "./custom-function.js";
import type { AjvKeyword } from "./keyword.js";
import { standardType } from "./type.js";

/** @param replacement Gives our own keyword, if this is one that a well-known package defines by `code`. */
export function fromDefinition(
  definition: Definition,
  replacement: () => AjvKeyword | undefined,
): AjvKeyword {
  const { type, schemaType, $data = false, post = false } = definition;
  function build(use: KeywordUse): WalkStep<never> | undefined {
    checkUse(use, definition);
    if (definition.code) {
      const own = replacement();
      return own ? own.build?.(use) : byCode(use, definition, contextOf(use));
    }
    if (definition.macro && use.fromData === undefined) return macro(use, definition);
    return definition.compile || definition.validate
      ? byFunction(use, definition, contextOf(use))
      : undefined;
  }
  return { type, schemaType, $data, post, definition, build };
}

function checkUse(use: KeywordUse, definition: Definition): void {
  const { keyword, value, schema, options, host } = use;
  const { dependencies = [], validateSchema } = definition;
  if (dependencies.some((name) => !Object.hasOwn(schema, name)))
    throw new Error(`parent schema must have dependencies of ${keyword}: ${dependencies.join()}`);
  if (use.fromData !== undefined || validateSchema === undefined || validateSchema(value)) return;
  const problem = `keyword "${keyword}" value is invalid at path "${use.publicContext.errSchemaPath}": ${errorsText(validateSchema.errors)}`;
  if (options.validateSchema !== "log") throw new Error(problem);
  host.logger.error(problem);
}

/** `schemaPath` is the way to the schema as JavaScript, such as `.allOf[0].properties.id`. */
function contextOf({ publicContext, path }: KeywordUse): SchemaObjCxt & { schemaPath: Code } {
  const steps = (parsePointer(decodeURIComponent(path)) ?? []).map((step) =>
    /^\d+$/.test(step) ? `[${step}]` : accessor(step, true),
  );
  return { ...publicContext, schemaPath: new Code(steps.join("")) };
}

function macro(use: KeywordUse, definition: Definition): WalkStep {
  const { host, value } = use;
  const schema = definition.macro?.call(host.self, value, use.schema, contextOf(use)) as Schema;
  if (use.options.validateSchema !== false) host.validateSchema(schema, true);
  const node = use.subschema(schema, TRIED, use.keyword);
  const fail = customFailure(use, definition.error);
  const { type = [] } = definition;
  const applies = type.length > 0 ? standardType(type, use.options) : {};
  // As in Ajv, `unevaluated*` must not see what a macro evaluates. The double `not` hides it.
  use.emitItem("allOf", { not: { ...applies, not: node.standard } });
  const report: WalkCheck = (located, walk) => fail(located, walk, value);
  return withoutMarks({
    check: (located, walk) => walk.attempt(node.check, located) || report(located, walk),
    write(at) {
      const passes = at.newVariable();
      return js`${at.attempt(node, passes)}if(!${passes})${at.run(report)}`;
    },
  });
}
