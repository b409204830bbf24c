import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { messageOf } from "../errors/schema-error.js";

/** The options of `fromTypes`. */
export interface FromTypesOptions {
  /** The project to read the file in. By default, the nearest `tsconfig.json` above it. */
  tsconfig?: string | undefined;
}

async function loadGenerator(): Promise<typeof import("ts-json-schema-generator")> {
  try {
    return await import("ts-json-schema-generator");
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND") throw cause;
    throw new Error(
      "from-types needs an optional package; run: npm install --save-dev ts-json-schema-generator",
      { cause },
    );
  }
}

function nearestProject(folder: string): string | undefined {
  const path = join(folder, "tsconfig.json");
  if (existsSync(path)) return path;
  return dirname(folder) === folder ? undefined : nearestProject(dirname(folder));
}

/** The draft 7 schema of an exported TypeScript type, with what its doc comments say. */
export async function fromTypes(
  file: string,
  type: string,
  options: FromTypesOptions = {},
): Promise<Record<string, unknown>> {
  const { createGenerator } = await loadGenerator();
  const path = resolve(file);
  if (!existsSync(path)) throw new Error(`there is no file ${file}`);
  const tsconfig = options.tsconfig ?? nearestProject(dirname(path));
  try {
    // Type errors elsewhere in a project are for its own build to report.
    const generator = createGenerator({
      path,
      type,
      jsDoc: "extended",
      skipTypeCheck: true,
      ...(tsconfig && { tsconfig }),
    });
    return { ...generator.createSchema(type) };
  } catch (cause) {
    throw new Error(`cannot make a schema of ${type} in ${file}: ${messageOf(cause)}`, { cause });
  }
}
