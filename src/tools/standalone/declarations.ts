// The declaration file of a module.

import type { ResolvedSchema } from "../../validator.js";
import { declare } from "../types.js";
import type { EditOptions } from "./options.js";

export function declarationsOf(
  root: ResolvedSchema,
  { defaults, coerce, numbers }: EditOptions = {},
): string {
  const { text, names } = declare([root]);
  const [name] = names as [string];
  const filled = defaults ? declare([root], { withDefaults: true }).text : text;
  const hasFilled = filled !== text;
  const value = hasFilled ? `$filled.${name}` : name;
  const input = coerce ? `$runtime.Coercible<${name}, ${JSON.stringify(coerce)}>` : name;
  const output = coerce && numbers === "exact" ? `$runtime.WithExactNumbers<${value}>` : value;
  const namespace = `\n/** The same types, once the data has its defaults. */\ndeclare namespace $filled {\n${filled.replace(/^(?=.)/gm, "  ")}}\n`;
  const options = "options?: $runtime.StandaloneCallOptions | number";
  return `import type * as $runtime from "jsonvet/runtime";

${text}${hasFilled ? namespace : ""}
/** Whether the data is valid as it is. */
export declare function is(data: unknown): data is ${name};

/** The data, or what is wrong with it. */
export declare function validate(data: unknown, ${options}): $runtime.StandaloneResult<${output}>;

/** The data, typed. It throws a \`ValidationError\` if that is not valid. */
export declare function assert(data: unknown, ${options}): ${output};

/** Those three, and a Standard Schema. */
declare const validator: $runtime.StandaloneValidator<${name}, ${input}, ${output}>;
export default validator;
`;
}
