// Tells a plugin's keyword from a user's of the same name, by what its `code` does with a sample.
// That needs no eval, and a minifier changes none of it.
import { FORMAT_LIMITS } from "../../ajv-formats.js";
import { comparisonOf } from "../../ajv-params.js";
import { _, isCode, NEW_CONTEXT, withAnyTemplates } from "../code.js";
import { errorPart } from "../code-keywords/keyword-context.js";
import { nativeRegExp } from "../options.js";
import type { AddedKeywordDefinition } from "../types/keywords.js";
import type { Untyped } from "../types/schemas.js";

/** A value of a keyword, and the trace that it leaves. After `...`, anything may follow. */
type Sample = readonly [schema: unknown, trace: string];

function limitSample(keyword: string): Sample {
  const passes = comparisonOf(keyword);
  const fails = { "<": ">=", "<=": ">", ">": "<=", ">=": "<" }[passes];
  const error = `error:shouldbe${passes}value,{comparison:${passes},limit:value}`;
  return ["a", `${error} scopeValue:{} fail$data:x.comparedata,value${fails}0`];
}

const SAMPLES: Record<string, Sample[]> = {
  ...Object.fromEntries(FORMAT_LIMITS.map((keyword) => [keyword, [limitSample(keyword)]])),
  typeof: [
    ["string", "fail:typeofdata!=string"],
    [["string"], "fail:value.indexOftypeofdata<0"],
  ],
  regexp: [
    ["/a/i", "scopeValue:/a/i pass:x.testdata"],
    [{ pattern: "a" }, "scopeValue:/a/u pass:x.testdata"],
  ],
  deepRequired: [[["/a/b"], "fail:data&&data.a&&data.a.b===undefined"]],
  patternRequired: [
    [
      ["a"],
      "error:shouldhavepropertymatchingpattern'value',{missingPattern:value} let: let: forIn:data scopeValue:/a/u assign:x,x.testx if:x break: setParams: assign:x,x&&x pass:x",
    ],
  ],
  select: [
    [
      "a",
      "error:shouldmatchcasevalueschema,{failingCase:value} block$data: let: name: const:value===null?null:value if: setParams: elseIf:x==a subschema:x...",
    ],
  ],
  transform: [
    [
      ["trimStart", "trimEnd", "trim", "toUpperCase", "toLowerCase"],
      "names:8 if:typeofdata==string&&parent!==undefined scopeValue:_ab_ scopeValue:_AB_ scopeValue:Ab scopeValue:_Ab scopeValue:Ab_ assign:data,xxxxxdata assign:parent[key],data",
    ],
  ],
  errorMessage: [
    ["a", "if:errors>0 const:[] forOf:vErrors if:x.keyword!==errorMessage&&!x.emUsed&&..."],
  ],
  fjs_type: [["string", "fail:!data||typeofdata.toJSON!==function"]],
};

/** Ajv's templates and ours differ in these, and nothing else. */
const PUNCTUATION = /[\s"\\()+]/g;

function shown(value: unknown): string {
  // A function of `transform` is known by what it does.
  if (typeof value === "function") return String(value(" Ab ")).replaceAll(" ", "_");
  return value instanceof RegExp ? String(value) : _`${value}`.str;
}

/** The error that a keyword defines, and the calls that it makes for one value. */
function traceOf(definition: AddedKeywordDefinition, keyword: string, schema: unknown): string {
  const trace: string[] = [];
  const note = (name: string, values: unknown[]): void => {
    trace.push(`${name}:${values.map(shown).join().replace(PUNCTUATION, "")}`);
  };
  /** Each member that `known` lacks is a method, which notes its code and runs its callbacks. */
  const recorder = (known: object): Untyped =>
    new Proxy(known, {
      get: (_known, name: string) =>
        Reflect.get(known, name) ??
        ((...given: Untyped[]) => {
          note(name, name === "scopeValue" ? [given[1].ref] : given.filter(isCode));
          for (const each of given) if (typeof each === "function") each(_`x`);
          return _`x`;
        }),
    });
  const gen = recorder({});
  const [data, value] = [_`data`, _`value`];
  const parentSchema = { format: "sample", selectCases: { a: {} } };
  const self = {
    formats: { sample: { compare() {} } },
    RULES: {
      all: { format: { definition: { keyword: "format", schemaType: [], errors: false } } },
    },
  };
  const opts = { validateFormats: true, unicodeRegExp: true, code: { regExp: nativeRegExp } };
  const place = { parentData: _`parent`, parentDataProperty: _`key`, errorPath: _`path` };
  const neighbour = { [NEW_CONTEXT]: () => ({ schema: parentSchema.format }) };
  const it = {
    gen,
    data,
    self,
    opts,
    schema: parentSchema,
    errSchemaPath: "#",
    ...place,
    ...neighbour,
  };
  const params = { missingPattern: value, schemaProp: value };
  const values = { schema: schema, schemaCode: value, schemaValue: value };
  const context = recorder({ gen, it, data, keyword, parentSchema, params, ...values });
  const { error, metaSchema } = definition;
  withAnyTemplates(() => {
    try {
      if (error)
        note("error", [errorPart(error.message, context), errorPart(error.params, context)]);
      // Programs add their own functions to those of `transform`, and its metaschema lists them all.
      if (metaSchema?.items?.enum) note("names", [metaSchema.items.enum.length]);
      definition.code?.(context);
    } catch {
      trace.push("throws");
    }
  });
  return trace.join(" ");
}

/** Whether a keyword is the one that a well-known package defines by this name. */
export function isOfPlugin(definition: AddedKeywordDefinition, keyword: string): boolean {
  const leavesTrace = ([schema, wanted]: Sample): boolean => {
    const trace = traceOf(definition, keyword, schema);
    return wanted.endsWith("...") ? trace.startsWith(wanted.slice(0, -3)) : trace === wanted;
  };
  return SAMPLES[keyword]?.every(leavesTrace) ?? false;
}
