// `cxt` and its `it`: what a keyword's `code` and the functions of its `error` are given.
import { _, type Code, Name, NEW_CONTEXT } from "../code.js";
import type { KeywordUse } from "../keyword-use.js";
import { defaultMessage, hasDataType } from "../keywords/keyword.js";
import { nativeRegExp } from "../options.js";
import type { AddedKeywordDefinition as Definition, SchemaObjCxt } from "../types/keywords.js";
import type { Untyped } from "../types/schemas.js";
import type { LocatedData, Walk } from "../walk.js";
import { newGenerator } from "./generator.js";
import type { KeywordSource } from "./source.js";

/** The `message` or `params` of an `error`, as code or as a value. */
export function errorPart(part: unknown, context: unknown): unknown {
  return typeof part === "function" ? part(context) : part;
}

/** The instance, with `RULES.all`, where keywords look up the definitions of their neighbours. */
function withRules(self: Untyped, source: KeywordSource): unknown {
  function rule(keyword: string): object | undefined {
    const found = self.getKeyword(keyword);
    const isUsers = ["code", "validate", "compile", "macro"].some((name) => found[name]);
    // A built-in keyword's metaschema has already said whether it takes `$data`.
    return found ? { keyword, definition: isUsers ? found : { ...found, $data: true } } : undefined;
  }
  const all = new Proxy({}, { get: (_all, keyword) => rule(String(keyword)) });
  const RULES = source.closed("it.self.RULES", { all });
  // Methods are bound, since a proxy has no private members.
  const bound = (member: unknown): unknown =>
    typeof member === "function" ? member.bind(self) : member;
  return new Proxy(self, { get: (_self, name) => (name === "RULES" ? RULES : bound(self[name])) });
}

/** @param known What a keyword's `compile` would be told. */
export function keywordContext(
  use: KeywordUse,
  definition: Definition,
  known: SchemaObjCxt,
  source: KeywordSource,
): unknown {
  const { options, schema: parentSchema, path } = use;
  const gen = newGenerator(source, options);
  const shared = { gen, data: source.data, allErrors: options.allErrors };
  // Keywords get these two names from `ajv/dist/compile/names`.
  source.input(new Name("instancePath"), (located, walk) => walk.instancePath(located));
  source.input(new Name("rootData"), (_located, walk) => walk.rootData);
  const it = source.closed("it", {
    ...known,
    ...shared,
    opts: { ...options, code: { ...options.code, regExp: options.code.regExp ?? nativeRegExp } },
    self: withRules(known.self, source),
    parentData: source.input(source.name("holder"), (located, walk) => walk.holderOf(located)),
    parentDataProperty: source.input(source.name("key"), (located, walk) => walk.keyOf(located)),
    // Ajv splits a value's path between `instancePath` and this. Here the first has all of it.
    errorPath: _`""`,
    [NEW_CONTEXT]: contextOf,
  });

  function contextOf(def: Definition, keyword: string): unknown {
    const { schemaType = [], validateSchema } = def;
    const schema = parentSchema[keyword];
    const $data = def.$data && options.$data && schema?.$data;
    const literal = typeof schema === "string" ? _`${schema}` : schema;
    const schemaValue = Object(schema) === schema ? source.constant(schema) : literal;
    const schemaCode = $data ? source.input(source.name("value"), use.reader($data)) : schemaValue;
    const origin = { keyword, value: schema, schema: parentSchema, path };

    // The details are a function, since Ajv computes none where only the verdict is wanted.
    function report(located: LocatedData, walk: Walk, details: () => [object, string]): false {
      const [params, message] = walk.isSilent ? [{}, ""] : details();
      return walk.fail(origin, located, params, message);
    }

    function error(_append?: boolean, given?: object, paths?: object): void {
      if (paths) source.refuse("the paths of cxt.error");
      if (given) members.params = given;
      const params = errorPart(def.error?.params, cxt) ?? {};
      const message =
        options.messages && errorPart(def.error?.message ?? defaultMessage(keyword), cxt);
      if (given) members.params = {};
      source.write`$located.value = $data;`;
      source.write`$valid = ${source.constant(report)}($located, $walk, () => ${_`[${params}, ${message}]`});`;
      source.write`if ($walk.hasEnded) break $check;`;
    }

    function fail(condition: unknown = true, onFailure: () => void = error): void {
      gen
        .if(condition)
        .code(onFailure)
        .code(_`if (!$valid && !$walk.allErrors) break $check`)
        .endIf();
    }

    const isUsable = (value: unknown): boolean =>
      hasDataType(value, schemaType, options) && (validateSchema?.(value) ?? true);

    const members = {
      ...shared,
      ...{ it, def, keyword, schema, parentSchema, schemaType, schemaValue, schemaCode, $data },
      params: {},
      setParams(params: object, merges?: boolean) {
        members.params = merges ? Object.assign(members.params, params) : params;
      },
      error,
      fail: (condition?: Code) => fail(condition),
      pass: (condition: Code, onFailure?: () => void) =>
        fail(_`!(${source.checked(condition)})`, onFailure),
      fail$data(condition: Code) {
        const fails = _`!${source.constant(isUsable)}(${schemaCode}) || (${source.checked(condition)})`;
        fail($data ? _`${schemaCode} !== undefined && (${fails})` : condition);
      },
    };
    const cxt = source.closed("cxt", members);
    return cxt;
  }
  return contextOf(definition, use.keyword);
}
