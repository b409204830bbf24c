// The `code` keywords of well-known packages are replaced by ours, and a user's of the same name are not.
import { _ } from "ajv";
import addKeywords from "ajv-keywords";
import transformDefinition from "ajv-keywords/dist/definitions/transform.js";
import { expect, onTestFinished, test } from "vitest";
import { node } from "../../support/files.js";
import { expectSame } from "./pairs.js";

test.each([
  ["transform", { schemaType: "array" }, ["trim"]],
  ["typeof", { schemaType: ["string", "array"] }, "string"],
  ["regexp", { type: "string", schemaType: ["string", "object"] }, "/a/"],
  ["deepRequired", { type: "object", schemaType: "array" }, ["/a"]],
  ["patternRequired", { type: "object", schemaType: "array" }, ["a"]],
  ["select", { schemaType: ["string", "number", "boolean", "null"] }, "a"],
  ["errorMessage", { schemaType: ["string", "object"], post: true }, "a"],
  ["formatMinimum", { type: "string", schemaType: "string" }, "2020-01-01"],
  ["fjs_type", { type: "object" }, "string"],
])("a user's %s runs as it is written", (keyword, types, value) => {
  const code = (cxt) => cxt.fail(_`JSON.stringify(${cxt.data}).includes("a")`);
  const setUp = (ajv) => ajv.removeKeyword(keyword).addKeyword({ keyword, ...types, code });
  expectSame({ [keyword]: value }, [" a ", "b", { a: 1 }, {}], {}, setUp);
});

test("a function that is added to the stock transform runs", () => {
  transformDefinition.transform.first = (text) => text[0];
  onTestFinished(() => delete transformDefinition.transform.first);
  const schema = { items: { transform: ["trim", "first"], enum: ["a"] } };
  expectSame(schema, [[" ab"], ["ba"]], {}, (ajv) => addKeywords(ajv, "transform"));
});

test("the stock keywords need no eval", async () => {
  const main = `const { Ajv, _ } = require("jsonvet/ajv");
    const ajv = new Ajv({ allErrors: true, strict: false, $data: true });
    for (const plugin of ["ajv-formats", "ajv-keywords", "ajv-errors"]) require(plugin)(ajv);
    const code = (cxt) => cxt.fail(_\`!\${cxt.data} || typeof \${cxt.data}.toJSON !== "function"\`);
    ajv.addKeyword({ keyword: "fjs_type", type: "object", errors: false, code });
    const [early, late] = ["2000-01-01", "2040-01-01"];
    const limits = { formatMinimum: late, formatExclusiveMinimum: late, formatMaximum: early, formatExclusiveMaximum: early };
    ajv.validate({ properties: {
      text: { transform: ["trim"], typeof: "number", regexp: "/x/", format: "date", ...limits },
      object: { deepRequired: ["/a"], patternRequired: ["a"], fjs_type: "string" },
      date: { fjs_type: "string" },
      chosen: { select: { $data: "0" }, selectCases: { a: { type: "null", errorMessage: "no" } } },
    } }, { text: " 2020-01-01", object: {}, date: new Date(), chosen: "a" });
    console.log(ajv.errors.map(({ keyword }) => keyword).sort().join(" "));`;
  const { stdout, stderr } = await node(["--disallow-code-generation-from-strings", "-e", main]);
  expect(stderr + stdout).toBe(
    "deepRequired errorMessage fjs_type formatExclusiveMaximum formatExclusiveMinimum formatMaximum formatMinimum patternRequired regexp select typeof\n",
  );
});
