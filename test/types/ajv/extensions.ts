import {
  _,
  Ajv,
  type AsyncFormatDefinition,
  type Code,
  type CodeGen,
  type CodeKeywordDefinition,
  type FormatDefinition,
  type FuncKeywordDefinition,
  type KeywordCxt,
  type KeywordErrorDefinition,
  type Name,
  type SchemaObjCxt,
  type SchemaValidateFunction,
  str,
} from "ajv";
import { same } from "./same.js";

const ajv = new Ajv();

ajv.addFormat("a", (text) => {
  same<string>()(text);
  return true;
});
ajv.addFormat("b", {
  type: "number",
  validate(value) {
    same<number>()(value);
    return true;
  },
  compare: (a, b) => a - b,
});
ajv.addFormat("c", { type: "string", validate: (text) => text.startsWith("a") });
ajv.addFormat("d", {
  type: "number",
  async: true,
  async validate(value) {
    same<number>()(value);
    return true;
  },
});
ajv.addFormat("e", { async: true, validate: async (text: string) => text === "" });
new Ajv({
  formats: { f: { type: "number", validate: (value) => value.toFixed() === "1" }, g: true },
});
declare const formats: [
  FormatDefinition<number>,
  AsyncFormatDefinition<string>,
  AsyncFormatDefinition<number>,
];
for (const format of formats) ajv.addFormat("h", format);

const withErrors: SchemaValidateFunction = (limit: number, data: number) => {
  withErrors.errors = [{ keyword: "above", params: { limit } }];
  return data > limit;
};
export const above: FuncKeywordDefinition = {
  keyword: "above",
  validate: withErrors,
  errors: true,
};
ajv
  .addKeyword(above)
  .addKeyword({ keyword: "known", async: true, validate: async (table: string) => table === "" })
  .addKeyword({
    keyword: "at",
    compile: (_value, _parent, it) => (data, context) =>
      `${it.schemaPath}${context?.instancePath}` === data,
  })
  .addKeyword({
    keyword: "range",
    macro: ([minimum, maximum], parent, it) => (it.allErrors ? parent : { minimum, maximum }),
  })
  .addKeyword({
    keyword: "typed",
    compile: (_value: unknown, _parent: object, it: SchemaObjCxt) => () => it.opts.strict === true,
  });

const error: KeywordErrorDefinition = {
  message: ({ schemaCode, $data }) => ($data ? "must be even" : str`must be even: ${schemaCode}`),
  params: ({ gen, params }) => _`{ odd: ${params.odd}, name: ${gen.name("a")} }`,
};
export const even: CodeKeywordDefinition = {
  keyword: "even",
  type: "number",
  $data: true,
  allowUndefined: true,
  error,
  $dataError: { message: "must be a boolean" },
  code(cxt: KeywordCxt, ruleType?: string) {
    const { gen, data, schema } = cxt;
    const odd: Name = gen.const("odd", _`${data} % 2`);
    const test: Code = schema ? _`${odd} !== 0` : _`${odd} === ${ruleType}`;
    cxt.setParams({ odd });
    gen.if(test, () => cxt.error());
  },
};
ajv.addKeyword(even).addKeyword({
  keyword: "filled",
  code(cxt) {
    const gen: CodeGen = cxt.gen;
    gen.forOf("item", cxt.data, (item) => cxt.fail(_`!${item}`));
  },
});
const added = ajv.getKeyword("even");
export const types = typeof added === "object" ? added.type : [];
