// The keywords that users add.
import { parsePointer } from "../../../json/pointer.js";
import { Code } from "../code.js";
import { errorsText, refuse, refuseAsync } from "../errors.js";
import { Effect } from "../node.js";
import type { ErrorObject } from "../types/errors.js";
import type { AddedKeywordDefinition as Definition, SchemaObjCxt } from "../types/keywords.js";
import type { Schema, Untyped } from "../types/schemas.js";
import type { Check, LocatedValue, Walk } from "../walk.js";
import { customFailure } from "./custom-error.js";
import { type Keyword, type Site, withValue } from "./keyword.js";
import { TRIED } from "./logic.js";

/** @param standIn Builds the check of a keyword that is defined by `code`, if we have our own. */
export function fromDefinition(definition: Definition, standIn: Keyword["build"]): Keyword {
  const { type, schemaType, $data = false, post = false } = definition;
  function build(site: Site): Check<never> | undefined {
    const { keyword } = site;
    checkUse(site, definition);
    if (definition.async) refuseAsync(`the async keyword "${keyword}"`);
    if (definition.code) {
      const cure =
        'define it by "validate", "compile" or "macro". If another package defines it, exempt that package from the override of "ajv" (see docs/from-ajv.md in jsonvet)';
      return standIn
        ? standIn(site)
        : refuse(`the keyword "${keyword}", which is defined by "code"`, cure);
    }
    if (definition.macro && site.fromData === undefined) return macro(site, definition);
    return definition.compile || definition.validate ? byFunction(site, definition) : undefined;
  }
  return { type, schemaType, $data, post, definition, build };
}

function checkUse(site: Site, definition: Definition): void {
  const { keyword, value, schema, options, host } = site;
  const { dependencies = [], validateSchema } = definition;
  if (dependencies.some((name) => !Object.hasOwn(schema, name)))
    throw new Error(`parent schema must have dependencies of ${keyword}: ${dependencies.join()}`);
  if (site.fromData !== undefined || validateSchema === undefined || validateSchema(value)) return;
  const problem = `keyword "${keyword}" value is invalid at path "${site.it.errSchemaPath}": ${errorsText(validateSchema.errors)}`;
  if (options.validateSchema !== "log") throw new Error(problem);
  host.logger.error(problem);
}

/** `schemaPath` is the way to the schema as JavaScript, such as `.allOf[0].properties.id`. */
function contextOf({ it, path }: Site): SchemaObjCxt & { schemaPath: Code } {
  const steps = (parsePointer(decodeURIComponent(path)) ?? []).map((step) => {
    if (/^[a-z_$][\w$]*$/i.test(step)) return `.${step}`;
    return `[${/^\d+$/.test(step) ? step : JSON.stringify(step)}]`;
  });
  return { ...it, schemaPath: new Code(steps.join("")) };
}

function macro(site: Site, definition: Definition): Check {
  const { host, value } = site;
  const schema = definition.macro?.call(host.self, value, site.schema, contextOf(site)) as Schema;
  if (site.options.validateSchema !== false) host.validateSchema(schema, true);
  const node = site.subschema(schema, TRIED, site.keyword);
  const fail = customFailure(site, definition.error);
  site.emitItem("allOf", node.standard);
  return (located, walk) => walk.attempt(node.check, located) || fail(located, walk, value);
}

function byFunction(site: Site, definition: Definition): Check {
  const { host, schema, options, fromData } = site;
  const isCompiled = definition.compile !== undefined && fromData === undefined;
  const run: Untyped = isCompiled
    ? definition.compile?.call(host.self, site.value, schema, contextOf(site))
    : definition.validate;
  if (typeof run !== "function") throw new Error(`keyword "${site.keyword}" failed to compile`);
  const takesValue = !isCompiled && definition.schema !== false;
  const hasErrors = definition.errors !== false;
  const fail = customFailure(site, definition.error);
  // It may count its calls, read the data around it, or rely on the checks before it.
  site.cause(Effect.Ordered | Effect.Calls);

  const checkWith =
    (value: unknown): Check =>
    (located, walk) => {
      const receiver = options.passContext ? walk.receiver : host.self;
      const context = walk.contextOf(located);
      if (hasErrors) run.errors = null;
      const verdict = takesValue
        ? run.call(receiver, value, located.value, schema, context)
        : run.call(receiver, located.value, context);
      const { parentData, parentDataProperty } = context;
      if (definition.modifying && parentData && parentDataProperty !== undefined)
        located.value = parentData[parentDataProperty];
      if (definition.valid ?? verdict) return true;
      const own = hasErrors && Array.isArray(run.errors) && run.errors.length > 0;
      return own ? adopt(run.errors, site, located, walk) : fail(located, walk, value);
    };
  const { schemaType, validateSchema } = definition;
  return withValue(site, schemaType, checkWith, validateSchema);
}

/** Completes the errors that a keyword's function has left. */
function adopt(errors: ErrorObject[], site: Site, located: LocatedValue, walk: Walk): false {
  for (const error of walk.isSilent ? [] : errors) {
    error.instancePath ??= walk.instancePath(located);
    error.schemaPath = walk.schemaPath(site);
    if (walk.options.verbose) Object.assign(error, { schema: site.value, data: located.value });
    walk.errors.push(error);
  }
  return false;
}
