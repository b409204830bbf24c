// The type declarations of the stand-in packages.

/** The types are those of the bare class: the entry's own are derived from what plugins take, which is this. */
function declarations(entry, name) {
  return `import { AjvCore } from "jsonvet/${entry}";
export * from "jsonvet/${entry}";
export declare class ${name} extends AjvCore {}
export interface Plugin<Options> {
  (ajv: ${name}, options?: Options): ${name};
  [member: string]: any;
}
export default ${name};
`;
}

const types = 'export * from "../ajv";\n';

/** By package, then by path. */
export const DECLARATIONS = {
  ajv: {
    "dist/ajv.d.ts": declarations("ajv", "Ajv"),
    "dist/2019.d.ts": declarations("ajv/2019", "Ajv2019"),
    "dist/2020.d.ts": declarations("ajv/2020", "Ajv2020"),
    "dist/core.d.ts": 'export * from "./ajv";\nexport { AjvCore as default } from "./ajv";\n',
    "dist/types/index.d.ts": types,
    "dist/types/json-schema.d.ts": `${types}export type SomeJSONSchema = import("../ajv").SchemaObject;\n`,
    "dist/jtd.d.ts": `export * from "./ajv";\nexport { default } from "./ajv";\nexport type JTDOptions = import("./ajv").Options;\n`,
  },
  "ajv-draft-04": { "dist/index.d.ts": declarations("ajv/draft-04", "Ajv") },
};
