import { valueAt } from "../../json/pointer.js";
import type { Schema } from "../../program/rule.js";

/** The `examples` and `default` of some schemas, and OpenAPI's `example`. They may not be valid. */
export function examplesOf(schemas: readonly Schema[]): unknown[] {
  return schemas.flatMap(({ value }) => {
    const examples = valueAt(value, ["examples"]);
    const written = [
      ...(Array.isArray(examples) ? examples : []),
      ...["example", "default"].map((name) => valueAt(value, [name])),
    ];
    return written.filter((each) => each !== undefined);
  });
}
