// npm run pack:ajv -- [FOLDER]
// Writes two thin packages that have Ajv's names and file paths, and hand everything to jsonvet/ajv.
// They are for the "overrides" of a project whose dependencies import Ajv.
import { execSync } from "node:child_process";
import { copyFileSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { compile } from "jsonvet";
import { DECLARATIONS } from "./stand-in/declarations.js";

const { version, license } = createRequire(import.meta.url)("../package.json");
const TEMPLATES = ["_", "str", "stringify", "nil", "Name", "KeywordCxt", "and", "or", "not"];

/** A CommonJS module as Ajv's are. Each name is assigned in so many words, for `import` to find it. */
function commonJs(main, names, preamble = "") {
  return [
    preamble,
    main && `module.exports = exports = ${main};`,
    'Object.defineProperty(exports, "__esModule", { value: true });',
    ...Object.entries(names).map(([name, value]) => `exports.${name} = ${value};`),
  ]
    .filter(Boolean)
    .join("\n")
    .concat("\n");
}

const own = (entry = "ajv") => `const own = require("jsonvet/${entry}");`;
const fromOwn = (names) => Object.fromEntries(names.map((name) => [name, `own.${name}`]));
const refusal = (what, cure) =>
  `function () { throw new Error(${JSON.stringify(`jsonvet/ajv does not support ${what}; ${cure}`)}); }`;
/** Parts of Ajv's code generator, which load, and then refuse by name. */
const refused = (names) =>
  Object.fromEntries(
    names
      .split(/\s+/)
      .map((name) => [
        name,
        refusal(
          `"${name}" of Ajv's code generator`,
          'define the keyword by "validate", "compile" or "macro"',
        ),
      ]),
  );
const NO_JTD = refusal("JSON Type Definition", "write the schemas as JSON Schema");
const NO_STANDALONE = refusal("standalone code", 'write the module with "jv compile"');

function classFiles(path, entry, name) {
  const names = {
    default: "own.default",
    [name]: "own.default",
    ...fromOwn([...TEMPLATES, "ValidationError", "MissingRefError"]),
    ...refused("CodeGen ValueScope"),
  };
  return { [`${path}.js`]: commonJs("own.default", names, own(entry)) };
}

function metaschema(path, uri) {
  return { [`${path}.json`]: compile(uri).schema.value };
}

function modernMetaschemas(draft) {
  const base = `https://json-schema.org/draft/${draft}`;
  const parts = compile(`${base}/schema`).schema.value.allOf.map(({ $ref }) => $ref);
  return Object.assign(
    {},
    ...["schema", ...parts].map((part) =>
      metaschema(`json-schema-${draft}/${part}`, `${base}/${part}`),
    ),
  );
}

const refusing = (code) => commonJs(code, { default: "exports" });
const onlyDefault = (value, preamble) => commonJs("", { default: value }, preamble);
const source = (name) => readFileSync(new URL(`stand-in/${name}`, import.meta.url), "utf8");
const templates = commonJs("", refused("CodeGen Scope ValueScope"), source("codegen.cjs"));

/** The variables of Ajv's functions. A keyword may use `instancePath`, `rootData` and `this`; the others are refused by name. */
const VARIABLES = `data valCxt instancePath parentData parentDataProperty rootData dynamicAnchors
  vErrors errors this self`.split(/\s+/);
const variables = `{ ${VARIABLES.map((name) => `${name}: new own.Name("${name}")`).join(", ")} }`;

const { mergeEvaluated } = refused("mergeEvaluated");
const utilities = commonJs("", {
  toHash: "(names) => Object.fromEntries(names.map((name) => [name, true]))",
  eachItem: "(items, visit) => { for (const item of [items].flat()) visit(item); }",
  escapeJsonPointer: '(key) => String(key).replaceAll("~", "~0").replaceAll("/", "~1")',
  unescapeJsonPointer: '(step) => step.replaceAll("~1", "/").replaceAll("~0", "~")',
  escapeFragment: "(key) => encodeURIComponent(exports.escapeJsonPointer(key))",
  unescapeFragment: "(step) => exports.unescapeJsonPointer(decodeURIComponent(step))",
  nullPrototype: "Object.create(null)",
  Type: "{ Num: 0, Str: 1 }",
  useFunc: '(gen, ref) => gen.scopeValue("func", { ref })',
  mergeEvaluated: `{ props: ${mergeEvaluated}, items: ${mergeEvaluated} }`,
  ...refused(`alwaysValidSchema checkStrictMode checkUnknownRules evaluatedPropsToName getErrorPath
    schemaHasRules schemaHasRulesButRef schemaRefOrVal setEvaluated emptyObj`),
});

/** Schemas refer to the next two by these ids. */
const idOf = (name) =>
  `https://raw.githubusercontent.com/ajv-validator/ajv/master/lib/refs/${name}#`;
const each = (names, value) => Object.fromEntries(names.split(" ").map((name) => [name, value]));

const DATA_REFERENCE = {
  $id: idOf("data.json"),
  type: "object",
  properties: {
    $data: {
      type: "string",
      anyOf: ["relative-json-pointer", "json-pointer"].map((format) => ({ format })),
    },
  },
  required: ["$data"],
  additionalProperties: false,
};

const SELF = { $ref: "#" };
const LIST = { type: "array", minItems: 1, items: SELF };
const CONTAINER = { enum: ["array", "object"] };
const MAY_HOLD_CONTAINERS = {
  properties: { type: { anyOf: [CONTAINER, { type: "array", contains: CONTAINER }] } },
};
const SECURE = {
  $schema: "http://json-schema.org/draft-07/schema#",
  $id: idOf("json-schema-secure.json"),
  description: "A schema in which each keyword that can be slow has a limit on size beside it",
  dependencies: {
    ...each("pattern format", { required: ["maxLength"] }),
    patternProperties: {
      required: ["propertyNames"],
      properties: { propertyNames: { required: ["maxLength"] } },
    },
    uniqueItems: {
      if: { properties: { uniqueItems: { const: true }, items: MAY_HOLD_CONTAINERS } },
      then: { required: ["maxItems"] },
    },
  },
  properties: {
    ...each("additionalItems additionalProperties contains propertyNames not if then else", SELF),
    ...each("definitions properties patternProperties", { additionalProperties: SELF }),
    ...each("allOf anyOf oneOf", LIST),
    items: { anyOf: [SELF, LIST] },
    dependencies: { additionalProperties: { anyOf: [{ type: "array" }, SELF] } },
  },
};

const REFS = {
  "data.json": DATA_REFERENCE,
  "json-schema-secure.json": SECURE,
  ...metaschema("json-schema-draft-06", "http://json-schema.org/draft-06/schema"),
  ...metaschema("json-schema-draft-07", "http://json-schema.org/draft-07/schema"),
  ...modernMetaschemas("2019-09"),
  ...modernMetaschemas("2020-12"),
};

const inFolder = (folder, schemas) =>
  Object.fromEntries(
    Object.entries(schemas).map(([path, schema]) => [
      `${folder}/${path}`,
      JSON.stringify(schema, null, 2),
    ]),
  );

const PACKAGES = {
  ajv: {
    // Above every release of Ajv 8, so that it meets each range that asks for one.
    version: "8.99.0",
    main: "dist/ajv.js",
    files: {
      ...classFiles("dist/ajv", "ajv", "Ajv"),
      ...classFiles("dist/2019", "ajv/2019", "Ajv2019"),
      ...classFiles("dist/2020", "ajv/2020", "Ajv2020"),
      "dist/core.js": commonJs("", { default: "own.AjvCore", ...fromOwn(TEMPLATES) }, own()),
      "dist/types/index.js": commonJs("", {}),
      "dist/types/json-schema.js": commonJs("", {}),
      // These load, as some packages import them whether they use them or not.
      "dist/jtd.js": refusing(NO_JTD),
      "dist/standalone/index.js": refusing(NO_STANDALONE),
      "dist/standalone/instance.js": refusing(NO_STANDALONE),
      "dist/vocabularies/jtd/type.js": source("jtd-type.cjs"),
      "dist/compile/util.js": utilities,
      // The stock plugins import these.
      "dist/compile/codegen/index.js": templates,
      "dist/compile/codegen/code.js": templates,
      "dist/compile/validate/index.js": commonJs(
        "",
        { KeywordCxt: "own.KeywordCxt", ...refused("getData") },
        own(),
      ),
      "dist/compile/errors.js": commonJs(
        "",
        refused("reportError reportExtraError resetErrorsCount extendErrors"),
      ),
      "dist/compile/names.js": onlyDefault(variables, own()),
      "dist/compile/ref_error.js": onlyDefault("own.MissingRefError", own()),
      // Standalone modules that Ajv wrote earlier import these.
      "dist/runtime/validation_error.js": onlyDefault("own.ValidationError", own()),
      "dist/runtime/equal.js": onlyDefault(
        "(a, b) => oneOfValues([a])(b, Infinity)",
        'const { oneOfValues } = require("jsonvet/runtime");',
      ),
      "dist/runtime/ucs2length.js": onlyDefault("(text) => [...text].length"),
      "dist/runtime/uri.js": onlyDefault("new own.default().opts.uriResolver", own()),
      "dist/runtime/re2.js": onlyDefault('require("re2")'),
      ...inFolder("dist/refs", REFS),
      // Ajv publishes its sources too, and ajv-cli reads these from there.
      ...inFolder("lib/refs", REFS),
    },
  },
  "ajv-draft-04": {
    version: "1.99.0",
    main: "dist/index.js",
    files: {
      ...classFiles("dist/index", "ajv/draft-04", "Ajv"),
      ...inFolder(
        "dist/refs",
        metaschema("json-schema-draft-04", "http://json-schema.org/draft-04/schema"),
      ),
    },
  },
};

const target = resolve(process.argv[2] ?? "packs");
mkdirSync(target, { recursive: true });
for (const [name, { files, ...members }] of Object.entries(PACKAGES)) {
  const folder = mkdtempSync(join(tmpdir(), "jsonvet-pack-"));
  const manifest = {
    name,
    ...members,
    description: `Not ${name}: its file paths, leading to jsonvet/ajv`,
    license,
    private: true,
    peerDependencies: { jsonvet: `>=${version}` },
  };
  try {
    for (const [path, text] of Object.entries({
      ...files,
      ...DECLARATIONS[name],
      "package.json": JSON.stringify(manifest, null, 2),
    })) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    execSync("npm pack --silent", { cwd: folder });
    copyFileSync(join(folder, `${name}-${members.version}.tgz`), join(target, `${name}.tgz`));
    console.log(join(target, `${name}.tgz`));
  } finally {
    rmSync(folder, { recursive: true });
  }
}
