// Package users reach this file as `#from-types`; browsers and workers get `absent.ts` in its place.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { messageOf } from "../../errors/schema-error.js";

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

export async function generateSchema(
  file: string,
  type: string,
  project: string | undefined,
): Promise<Record<string, unknown>> {
  const { createGenerator } = await loadGenerator();
  const path = resolve(file);
  if (!existsSync(path)) throw new Error(`there is no file ${file}`);
  const tsconfig = project ?? nearestProject(dirname(path));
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
