import { assert, keyword, sizeKeyword } from "./definition.js";

export const maxLength = sizeKeyword("string", "max");
export const minLength = sizeKeyword("string", "min");

export const pattern = keyword({
  type: "string",
  lower: (source: string, lowering) =>
    assert("string", { test: "pattern", pattern: lowering.pattern(source, "pattern") }),
});
