import {
  Ajv,
  type AnySchema,
  type Format,
  type KeywordDefinition,
  type Options,
  type Plugin,
} from "ajv";
import { Ajv2019 } from "ajv/dist/2019.js";
import { Ajv2020 } from "ajv/dist/2020.js";
import { ofAjv, takesClassOfAjv, takesInstanceOfAjv, takesPluginsOfAjv } from "./dependency.js";
import { addErrors, addFormats, addKeywords } from "./plugins.js";

export const ajv = new Ajv();
export const modern = [new Ajv2019(), new Ajv2020()] as const;
export const Class = Ajv;
export const { compile, validate, formats, logger } = ajv;
export const chained = ajv.addKeyword("x").addFormat("f", /a/);

export const extended: Ajv = addFormats(new Ajv()).addKeyword("x");
export const all: Ajv = addKeywords(addErrors(addFormats(new Ajv({ allErrors: true }))), "range");
addFormats(new Ajv2020(), ["date"]);
export let reassigned = new Ajv();
reassigned = addFormats(reassigned);
reassigned = ofAjv.instance;

const options: Options = {
  coerceTypes: "array",
  code: { esm: true },
  logger: console,
  specialNumbers: "null",
  loadSchema: async (uri) => ({ $id: uri }),
  $comment: (comment) => comment.length,
  uriResolver: {
    resolve: (base, path) => base + path,
    parse: (path) => ({ path }),
    serialize: (parts) => `${parts.path}`,
  },
};
new Ajv(options);
new Ajv(ofAjv.options);
new Ajv({ ...ofAjv.options, strict: false }).addKeyword(ofAjv.keyword);
new Ajv({ keywords: [{ keyword: "k", compile: (value) => (data) => data > value }] });
// @ts-expect-error
new Ajv({ keywords: 1 });
export const fromAjv: [Options, KeywordDefinition, Format] = [
  ofAjv.options,
  ofAjv.keyword,
  addFormats.get("date"),
];

const plugin: Plugin<Options> = (instance, given) =>
  given?.strict ? addFormats(instance) : instance.addKeyword("x");
plugin.get = () => 1;
plugin.get();
plugin(ajv, options);
plugin(ofAjv.instance);
export const plugins: [Plugin<Options>, Plugin<never>] = [ofAjv.plugin, addFormats];
ofAjv.plugin(ajv, { strict: true });
const bare: Plugin<unknown> = (instance) => instance;
takesPluginsOfAjv([bare]);
takesInstanceOfAjv(ajv);
takesClassOfAjv(Ajv);

export class Mine extends Ajv {
  constructor(given: Options = {}) {
    super({ ...given, allErrors: true });
    addFormats(this);
  }
  override addSchema(schema: AnySchema | AnySchema[], key?: string): this {
    super.addSchema(schema, key);
    return this;
  }
}
export const mine: Ajv = addFormats(new Mine());
takesClassOfAjv(Mine);
export const isInstance = (value: unknown) => value instanceof Ajv && value.errorsText();
export type Added = Parameters<typeof Ajv.prototype.addFormat>;
