import type { Compiler } from "../compiler.js";
import { formatPointer, toFragment } from "../json/pointer.js";
import { everySchema } from "../resolved/documents.js";
import { brokenReferences } from "../tools/reading.js";
import type { Validator } from "../validator.js";
import type { Schemas } from "./schemas.js";

/** Compiles a schema, and fetches too what only its unused definitions refer to. */
export async function compileWhole(
  name: string,
  schemas: Schemas,
  compiler: Compiler,
): Promise<Validator> {
  const validator = await schemas.compile(name, compiler);
  const tried = new Set<unknown>();
  for (;;) {
    const waiting = everySchema([validator.schema]).filter(
      (schema) => brokenReferences(schema).length > 0 && !tried.has(schema),
    );
    if (waiting.length === 0) return validator;
    for (const schema of waiting) {
      tried.add(schema);
      // A reference that stays broken is for each tool to judge.
      await compiler
        .compileAsync(`${schema.document}#${toFragment(formatPointer(schema.path))}`)
        .catch(() => {});
    }
  }
}
