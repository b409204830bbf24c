import { generateSchema } from "#from-types";

/** The options of `fromTypes`. */
export interface FromTypesOptions {
  /** The project to read the file in. By default, the nearest `tsconfig.json` above it. */
  tsconfig?: string | undefined;
}

/** The draft 7 schema of an exported TypeScript type, with what its doc comments say. */
export async function fromTypes(
  file: string,
  type: string,
  options: FromTypesOptions = {},
): Promise<Record<string, unknown>> {
  return generateSchema(file, type, options.tsconfig);
}
