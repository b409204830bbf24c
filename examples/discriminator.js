// A keyword with subschemas: a member's value picks one. What that subschema evaluates counts for
// `unevaluatedProperties`, as it would under `allOf`.
import assert from "node:assert/strict";
import { Compiler } from "jsonvet";

const discriminator = {
  subschemas: (value) => Object.keys(value?.cases ?? {}).map((tag) => ["cases", tag]),
  compile({ member, cases }, context) {
    const schemas = new Map(
      Object.keys(cases).map((tag) => [tag, context.subschema("cases", tag)]),
    );
    return (instance, evaluation) => {
      const schema = schemas.get(instance?.[member]);
      evaluation.markEvaluated(member);
      if (schema !== undefined) return evaluation.apply(schema);
      return evaluation.fail({
        message: `expected one of ${[...schemas.keys()].join(", ")}`,
        at: member,
      });
    };
  },
};

const compiler = new Compiler({ assertVocabularies: true }).registerVocabulary({
  uri: "https://example.com/vocab/discriminator",
  metaschema: {
    properties: {
      discriminator: {
        type: "object",
        properties: { member: { type: "string" }, cases: { type: "object" } },
        required: ["member", "cases"],
      },
    },
  },
  keywords: { discriminator },
});
const shape = compiler.compile({
  discriminator: {
    member: "kind",
    cases: {
      circle: { properties: { radius: { type: "number" } } },
      square: { properties: { side: { type: "number" } } },
    },
  },
  unevaluatedProperties: false,
});
const faults = (data) => shape.validate(data).issues.map((issue) => issue.keywordLocation);

assert.equal(shape.is({ kind: "circle", radius: 1 }), true);
assert.deepEqual(faults({ kind: "circle", side: 1 }), ["/unevaluatedProperties"]);
assert.deepEqual(faults({ kind: "square", side: "1" }), [
  "/discriminator/cases/square/properties/side/type",
]);
assert.deepEqual(faults({ kind: "star" }), ["/discriminator"]);
