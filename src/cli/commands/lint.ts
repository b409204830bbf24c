import { formatPointer } from "../../json/pointer.js";
import * as tools from "../../tools/index.js";
import { eachFile } from "../each-file.js";
import type { Options } from "../options.js";
import { Locator } from "../problem.js";
import { failed } from "../reports/report.js";
import { Verdicts } from "../reports/verdicts.js";
import type { Schemas } from "../schemas.js";
import type { Output } from "../streams.js";
import { compileWhole } from "../whole-schemas.js";

export async function lint(options: Options, schemas: Schemas, output: Output): Promise<number> {
  const verdicts = new Verdicts({ ...options, style: options.style ?? "pretty" }, output, true);
  const locator = new Locator();
  await eachFile(options.operands, "schema", verdicts, async (name) => {
    try {
      const validator = await compileWhole(name, schemas, await schemas.compiler());
      const document = schemas.document(validator.schema.document);
      const problems = tools.lint(validator).map(({ rule, message, path }) => ({
        file: name,
        message: `${message} [${rule}]`,
        pointer: formatPointer(path),
        excerpt: locator.excerpt(document, path, typeof path.at(-1) === "string"),
        issue: undefined,
      }));
      verdicts.add({
        role: "schema",
        name,
        valid: problems.length === 0,
        scope: "single",
        problems,
      });
    } catch (error) {
      verdicts.add(failed("schema", name, schemas.problems(name, error)));
    }
  });
  return verdicts.end();
}
