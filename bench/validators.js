// How each validator is set up, so that all do the same work.
import { FIRST_ENTRY, FIRST_RELEASE } from "./release.js";
import { DIVISIBLE_BY } from "./setups.js";

const AJV_CLASSES = {
  "draft-04": "ajv-draft-04",
  "2019-09": "ajv/dist/2019.js",
  "2020-12": "ajv/dist/2020.js",
};

/** One Ajv for each draft and set of options, as a service has: its metaschema is compiled once. */
async function ajv(common, moduleOf = (_draft, name) => name) {
  const { default: addFormats } = await import("ajv-formats");
  const classes = [];
  for (const [draft, name] of [...Object.entries(AJV_CLASSES), ["draft-0", "ajv"]])
    classes.push([draft, (await import(moduleOf(draft, name))).default]);
  const instances = new Map();
  return (schema, validateFormats, options) => {
    const [draft, Ajv] = classes.find(([each]) => schema.$schema.includes(each));
    const key = JSON.stringify([draft, validateFormats, options]);
    if (!instances.has(key)) {
      const all = { strict: false, logger: false, validateFormats, ...common, ...options };
      const made = new Ajv(all).addKeyword(DIVISIBLE_BY);
      instances.set(key, validateFormats ? addFormats(made) : made);
    }
    const validate = instances.get(key).compile(schema);
    instances.get(key).removeSchema(schema);
    return validate;
  };
}

async function jsonvet(engine, entry = "../dist/bundle/index.mjs") {
  const { compile } = await import(entry);
  return (schema, assertFormat) => compile(schema, { engine, assertFormat });
}

async function ata() {
  const { Validator } = await import("ata-validator");
  return (schema, assertFormat) => {
    const validator = new Validator(schema, { useDefaults: false, assertFormat });
    return (data) => validator.isValidObject(data);
  };
}

/** The floor: a visit to every value, with no schema. */
function walk(value) {
  if (typeof value !== "object" || value === null) return value !== undefined;
  if (Array.isArray(value)) {
    for (let index = 0; index < value.length; index++) if (!walk(value[index])) return false;
  } else for (const name in value) if (!walk(value[name])) return false;
  return true;
}

const then = async (compiling, adapt) => {
  const compile = await compiling;
  return (schema, formats) => adapt(compile(schema, formats));
};

/** Whether there are no messages. It reads a character of each, so that each is really built. */
const readAll = (errors) =>
  errors.reduce((sum, { message }) => sum + message.charCodeAt(0), 0) === 0;

/** The function that Fastify calls for a part of a request, from either way of building it. */
const forFastify = (buildValidator) => (schema) =>
  buildValidator({}, { customOptions: {} })({ schema, httpPart: "body" });

async function plugin(engine) {
  const { jsonvet: register } = await import("../dist/bundle/fastify.mjs");
  let factory;
  await register(
    {
      setSchemaController: ({ compilersFactory }) => {
        factory = compilersFactory;
      },
    },
    { engine },
  );
  return forFastify(factory.buildValidator);
}

const copying = (validator) => {
  const normalize = validator.normalizer({ defaults: true, coerce: true, strip: true });
  return (data) => normalize(data).valid;
};

const inPlaceOfAjv = (draft) => {
  const entry = { "draft-04": "-draft-04", "2019-09": "-2019", "2020-12": "-2020" }[draft] ?? "";
  return `../dist/bundle/ajv${entry}.mjs`;
};
const withMessagesRead = (validate) => (data) => validate(data) || readAll(validate.errors);

const verdict = (validator) => (data) => validator.is(data);
const explained = (validator) => (data) => {
  const result = validator.validate(data);
  return result.valid || readAll(result.issues);
};

/**
 * Each entry resolves to a function from a schema, whether formats assert, and any options of Ajv's,
 * to a predicate.
 *
 * @type {Record<string, () => Promise<(schema: object, formats: boolean, options?: object) => unknown>>}
 */
export const VALIDATORS = {
  jsonvet: () => then(jsonvet("auto"), verdict),
  [FIRST_RELEASE]: () => then(jsonvet("auto", FIRST_ENTRY), verdict),
  validateJson: () =>
    then(
      jsonvet("auto"),
      ({ validateJson }) =>
        (text) =>
          validateJson(text).valid,
    ),
  "JSON.parse and validate": () =>
    then(
      jsonvet("auto"),
      ({ validate }) =>
        (text) =>
          validate(JSON.parse(text)).valid,
    ),
  "jsonvet validate": () => then(jsonvet("auto"), explained),
  "jsonvet no-eval": () => then(jsonvet("closures"), verdict),
  "jsonvet plugin": () => plugin("auto"),
  "jsonvet plugin no-eval": () => plugin("closures"),
  Fastify: async () => forFastify((await import("@fastify/ajv-compiler")).default()),
  "jsonvet normalize": () => then(jsonvet("auto"), copying),
  "jsonvet normalize no-eval": () => then(jsonvet("closures"), copying),
  "JSON.parse": async () => () => (text) => JSON.parse(text) !== undefined,
  Ajv: () => ajv({}),
  "jsonvet/ajv": () => ajv({}, inPlaceOfAjv),
  "jsonvet/ajv no-eval": () => ajv({}, inPlaceOfAjv),
  "jsonvet/ajv allErrors": () => then(ajv({ allErrors: true }, inPlaceOfAjv), withMessagesRead),
  "Ajv allErrors": () => then(ajv({ allErrors: true }), withMessagesRead),
  "Ajv errors": () => ajv({ allErrors: true }),
  ata,
  "ata no-eval": ata,
  async tjs() {
    const { createValidator } = await import("tjs");
    return (schema, formatAssertion) => createValidator(schema, { formatAssertion });
  },
  async TypeBox() {
    const { Compile } = await import("typebox/schema");
    const { Format } = await import("typebox/format");
    return (schema, formats) => {
      // Its formats are process-wide, so a process holds only workloads that agree about them.
      if (!formats) Format.Clear();
      const validator = Compile(schema);
      return (data) => validator.Check(data);
    };
  },
  async schemasafe() {
    const { validator } = (await import("@exodus/schemasafe")).default;
    const anything = (schema) =>
      Object.fromEntries(
        [...JSON.stringify(schema).matchAll(/"format":"([^"]+)"/g)].map(([, name]) => [
          name,
          () => true,
        ]),
      );
    return (schema, formats) =>
      validator(schema, {
        mode: "spec",
        isJSON: true,
        formatAssertion: formats,
        formats: formats ? {} : anything(schema),
      });
  },
  async Hyperjump() {
    for (const draft of ["04", "06", "07", "2019-09"])
      await import(`@hyperjump/json-schema/draft-${draft}`);
    const { registerSchema, unregisterSchema, validate } = await import(
      "@hyperjump/json-schema/draft-2020-12"
    );
    return async (schema) => {
      const uri = "https://bench.example/schema";
      registerSchema(schema, uri);
      const validator = await validate(uri).finally(() => unregisterSchema(uri));
      return (data) => validator(data).valid;
    };
  },
  "bare walk": async () => () => walk,
};
