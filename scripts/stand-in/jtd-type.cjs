// The stand-in's `dist/vocabularies/jtd/type`. express-openapi-validator adds this keyword under a
// name of its own, to check a type after a value has been serialized. It needs no eval.
const { _ } = require("jsonvet/ajv");

const INTEGER = /^(u?)int(8|16|32)$/;

function testOf(type, { int32range = true }) {
  if (type === "string") return (data) => typeof data === "string";
  if (type === "boolean") return (data) => typeof data === "boolean";
  if (type === "float32" || type === "float64") return (data) => typeof data === "number";
  const [, unsigned, bits] = INTEGER.exec(type) ?? [];
  if (bits === undefined)
    throw new Error(
      `jsonvet/ajv does not support the type ${JSON.stringify(type)} of JSON Type Definition; write the schema as JSON Schema`,
    );
  const count = bits === "32" && !int32range ? Infinity : 2 ** bits;
  const [least, end] = unsigned ? [0, count] : [-count / 2, count / 2];
  return (data) => Number.isInteger(data) && data >= least && data < end;
}

Object.defineProperty(exports, "__esModule", { value: true });
exports.default = {
  keyword: "type",
  schemaType: "string",
  errors: false,
  error: {
    message: ({ schema, parentSchema }) =>
      `must be ${schema}${parentSchema.nullable ? " or null" : ""}`,
    params: ({ schema, parentSchema }) =>
      _`{type: ${schema}, nullable: ${Boolean(parentSchema.nullable)}}`,
  },
  compile(type, { nullable }, { opts }) {
    const test = testOf(type, opts);
    return nullable ? (data) => data === null || test(data) : test;
  },
};
