// Keywords that are defined by `code`, beside real Ajv.
import * as theirs from "ajv";
import names from "ajv/dist/compile/names.js";
import * as ours from "jsonvet/ajv";
import { describe, expect, test } from "vitest";
import { folderWith, node } from "../../support/files.js";
import { expectSame, outcome, pair } from "./pairs.js";

const { instancePath, rootData } = names.default ?? names;

/** Each has a definition, a value for the keyword, and data of which some passes. */
const keywords = ({ _, and, not, or, str, nil, Name }) => ({
  "and, or and not": [
    {
      code: (cxt) =>
        cxt.pass(and(not(_`${cxt.data} === 1`), or(_`${cxt.data} < 3`, _`${cxt.data} === 7`))),
    },
    true,
    [1, 2, 3, 7],
  ],
  "fail, with pieces of code": [
    {
      type: "number",
      code(cxt) {
        const { data, parentSchema } = cxt;
        const [least, most] = cxt.schema;
        cxt.fail(_`${data} <${parentSchema.open ? _`=` : nil} ${least} || ${data} > ${most}`);
      },
    },
    [-1, 2],
    [-2, -1, 3, "a"],
  ],
  "pass, with an error in templates": [
    {
      error: {
        message: ({ schemaCode, data }) => str`${data} is not "${schemaCode}", of ${2}${data}`,
        params: ({ schemaValue, data }) =>
          _`{wanted: ${schemaValue}, size: ${str`${data}!`}.length}`,
      },
      code: (cxt) => cxt.pass(_`${cxt.data} === ${cxt.schemaCode}`),
    },
    'a"\\\u2028',
    ['a"\\\u2028', "b", 1],
  ],
  "a function in scope, and setParams": [
    {
      type: "string",
      error: { message: ({ params }) => _`${params.fault}`, params: { fixed: [1] } },
      code(cxt) {
        const ref = (text, { most }) => (text.length > most ? `${text} is long` : undefined);
        const find = cxt.gen.scopeValue("func", { ref });
        const fault = cxt.gen.const("fault", _`${find}(${cxt.data}, ${cxt.schemaCode})`);
        cxt.setParams({ fault });
        cxt.fail(_`${fault} !== undefined`);
      },
    },
    { most: 1 },
    ["a", "ab", null],
  ],
  "two conditions": [
    {
      type: "string",
      code(cxt) {
        cxt.fail(_`/^data:/.test(${cxt.data})`);
        cxt.fail(_`[...${cxt.data}].some(function (each) { return each === ":"; })`);
      },
    },
    true,
    ["a", "data:", ":"],
  ],
  "loops and branches": [
    {
      type: ["array", "object"],
      error: { message: "too much", params: ({ params }) => _`{sum: ${params.sum}}` },
      code(cxt, type) {
        const { gen, data } = cxt;
        const sum = gen.let(new Name("sum"), 0);
        const add = (value) => gen.assign(sum, _`${sum} + ${value}`);
        if (type === "object") gen.forIn("key", data, (key) => add(_`${data}[${key}]`));
        else {
          gen.forRange("index", 1, _`${data}.length`, add);
          gen.forOf("item", data, (item) => {
            gen.if(_`${item} === 0`).break();
            gen.elseIf(_`${item} < 0`).code(_`${sum}--`);
            gen.else();
            gen.if(
              _`${item} > 9`,
              () => add(9),
              () => add(item),
            );
            gen.endIf();
          });
        }
        cxt.pass(_`${sum} <= ${cxt.schema}`, () => cxt.error(false, { sum }));
      },
    },
    3,
    [[1, 1], [2, 2], [0, 50], [50, -1], { a: 1 }, { a: 2, b: 2 }, 1],
  ],
  "a change to the data": [
    {
      type: "string",
      modifying: true,
      before: "maxLength",
      code(cxt) {
        const { gen, data, it } = cxt;
        gen.assign(data, _`${data}.trim()`);
        gen.assign(_`${it.parentData}[${it.parentDataProperty}]`, data);
        cxt.fail(_`${data} === ""`);
      },
    },
    true,
    [" a ", "   ", " abcdefghijklmnop "],
  ],
});

const PLACES = [
  [(schema) => schema, (data) => data],
  [(schema) => ({ properties: { a: { items: schema } } }), (data) => ({ a: [data, data] })],
  [(schema) => ({ anyOf: [schema, false] }), (data) => data],
  [(schema) => ({ not: schema }), (data) => data],
  [(a) => ({ items: { $ref: "#/definitions/a" }, definitions: { a } }), (data) => [data]],
];

describe.each([
  ["our", ours],
  ["real Ajv's", theirs],
])("in %s templates", (_whose, templates) => {
  test.each(Object.keys(keywords(ours)))("%s", (name) => {
    const [, k, instances] = keywords(ours)[name];
    const setUp = (ajv) => {
      const [definition] = keywords(ajv instanceof theirs.Ajv ? theirs : templates)[name];
      ajv.addKeyword({ keyword: "k", ...definition });
    };
    for (const options of [{}, { allErrors: true, verbose: true }, { messages: false }])
      for (const [inSchema, inData] of PLACES)
        expectSame(inSchema({ k, maxLength: 9 }), instances.map(inData), options, setUp);
  });
});

const { _ } = theirs;
const adding = (definition) => (ajv) => ajv.addKeyword({ keyword: "k", ...definition });

test("fail$data checks the value that $data leads to", () => {
  const setUp = adding({
    $data: true,
    schemaType: "number",
    metaSchema: { type: "number", minimum: 0 },
    code: (cxt) => cxt.fail$data(_`${cxt.data} > ${cxt.schemaCode}`),
  });
  const schema = { properties: { a: { k: { $data: "1/b" } }, c: { k: 1 } } };
  const instances = [
    ...[2, 0, "2", undefined].map((b) => ({ a: 1, b })),
    { a: -2, b: -1 },
    { c: 2 },
  ];
  expectSame(schema, instances, { $data: true }, setUp);
});

test("an error in a loop is reported for each item only under allErrors", () => {
  const setUp = adding({
    type: "array",
    error: { message: "odd", params: ({ params }) => _`{item: ${params.item}}` },
    code(cxt) {
      const { gen, data } = cxt;
      gen.forOf("item", data, (item) => gen.if(_`${item} % 2`, () => cxt.error(false, { item })));
    },
  });
  for (const allErrors of [false, true])
    expectSame({ k: 1 }, [[2], [1, 2, 3]], { allErrors }, setUp);
});

test("code reads `this`, the root of the data and the path", () => {
  const setUp = adding({
    error: { message: "no", params: ({ params }) => params.seen },
    code(cxt) {
      const path = _`${instancePath} + ${cxt.it.errorPath}`;
      cxt.error(false, { seen: _`{user: this.user, root: ${rootData}, path: ${path}}` });
    },
  });
  const [mine, real] = pair("", { passContext: true }).map((ajv) => {
    const validate = setUp(ajv).compile({ items: { k: 1 } });
    validate.call({ user: "a" }, [1]);
    return validate.errors;
  });
  expect(mine).toEqual(real);
  expect(mine[0].params).toEqual({ user: "a", root: [1], path: "/0" });
});

test("KeywordCxt reads the keyword beside it, by $data too", () => {
  const setUp = (ajv) => {
    const { KeywordCxt } = ajv instanceof theirs.Ajv ? theirs : ours;
    const code = (cxt) => {
      const other = new KeywordCxt(cxt.it, cxt.it.self.RULES.all.maximum.definition, "maximum");
      cxt.fail(_`${cxt.data} === ${other.schemaCode}`);
    };
    adding({ code })(ajv);
  };
  const properties = { a: { k: 1, maximum: 1 }, b: { k: 1, maximum: { $data: "1/a" } } };
  expectSame({ properties }, [{ a: 1 }, { a: 0, b: 0 }, { a: 0, b: -1 }], { $data: true }, setUp);
});

test("code compiles a pattern by the option code.regExp, or by its default", () => {
  const setUp = adding({
    code(cxt) {
      const ref = cxt.it.opts.code.regExp(cxt.schema, "u");
      cxt.pass(_`${cxt.gen.scopeValue("pattern", { ref })}.test(${cxt.data})`);
    },
  });
  for (const code of [{}, { regExp: (source) => new RegExp(source, "i") }])
    expectSame({ k: "^a" }, ["a", "A", "b"], { code }, setUp);
});

test("a schema's value is never taken for code", () => {
  const setUp = adding({ code: (cxt) => cxt.fail(ours._`${cxt.data} !== ${cxt.schema}.str`) });
  const validate = setUp(new ours.Ajv()).compile({ k: { _items: ["1"], str: "1", emptyStr: 1 } });
  expect([1, "1"].map((data) => outcome(validate, data).valid)).toEqual([false, true]);
});

test.each([
  ["cxt.subschema", (cxt) => cxt.subschema({ keyword: "k" }, cxt.gen.name("valid"))],
  ["cxt.errsCount", ({ errsCount }) => errsCount],
  ["gen.try", ({ gen }) => gen.try(() => {})],
  ["it.topSchemaRef", ({ it }) => it.topSchemaRef],
  ["a change to it.props", ({ it }) => Object.assign(it, { props: true })],
  ["the paths of cxt.error", (cxt) => cxt.error(false, {}, { instancePath: "a" })],
  ["a plain string as code", (cxt) => cxt.fail("true")],
  [`"errors" of Ajv's own function`, ({ gen }) => gen.code(_`errors = 1`)],
  [`"data" of Ajv's own function`, (cxt) => cxt.fail(_`typeof data === "string"`)],
  ["code that does not parse on its own", ({ gen }) => gen.code(_`return true`)],
  ["code that does not parse on its own", ({ gen, data }) => gen.if(data)],
])("%s is refused when the schema is compiled", (what, code) => {
  const ajv = adding({ code })(new ours.Ajv());
  expect(() => ajv.compile({ k: 1 })).toThrow(`does not support ${what}`);
  expect(() => ajv.compile({ k: 1 })).toThrow('in the keyword "k"');
});

test("where eval is forbidden, only a schema that uses such a keyword is refused", async () => {
  const main = `import Ajv from "jsonvet/ajv";
    const ajv = new Ajv().addKeyword({ keyword: "k", code: (cxt) => cxt.fail() });
    console.log(ajv.validate({ type: "null" }, null));
    try { ajv.compile({ k: 1 }); } catch ({ message }) { console.log(message); }`;
  const cwd = folderWith({ "main.mjs": main });
  const { stdout } = await node(["--disallow-code-generation-from-strings", "main.mjs"], { cwd });
  expect(stdout).toMatch(/^true\n.*"code" where eval is forbidden.*the keyword "k"/);
});
