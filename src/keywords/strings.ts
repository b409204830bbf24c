import { countCodePoints } from "../json/strings.js";
import { keyword, sizeKeyword } from "./definition.js";

export const maxLength = sizeKeyword("string", "max", countCodePoints);
export const minLength = sizeKeyword("string", "min", countCodePoints);

export const pattern = keyword({
  type: "string",
  lower: (source: string, lowering) => ({
    kind: "assert",
    type: "string",
    assertion: { test: "pattern", pattern: lowering.pattern(source, "pattern") },
    params: (found) => ({ pattern: source, found }),
  }),
});
