import { join } from "node:path";
import { ROOT } from "../support/files.js";

export const string = { type: "string" };
export const object = (properties, required = []) => ({
  type: "object",
  properties,
  required,
  additionalProperties: false,
});
export const ORDER = join(ROOT, "examples/data/schemas/order.json");
