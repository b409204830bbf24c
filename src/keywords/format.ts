import { builtInFormat } from "../formats/table.js";
import { assert, type Keyword, keyword } from "./definition.js";

/** @param revised For each format that this draft redefines, the name of its new check. */
function formatKeyword(revised: ReadonlyMap<unknown, string>): Keyword {
  return keyword({
    annotates: () => true,
    lower(name: string, lowering) {
      const { assertFormat, formats, regExp } = lowering.settings;
      if (!(assertFormat ?? lowering.formats !== "annotate")) return undefined;
      const known = formats.get(name) ?? builtInFormat(name, regExp);
      if (known === undefined) {
        if (lowering.formats !== "strict") return undefined;
        const reason = `the format "${name}" is not known; add it with registerFormat`;
        throw lowering.error("unknown-format", reason);
      }
      return assert(known.type, {
        test: "format",
        name,
        check: revised.get(known.check) ?? known.check,
      });
    },
  });
}

export const format = formatKeyword(new Map());
export const format2020 = formatKeyword(
  new Map([["relative-json-pointer", "relative-json-pointer-with-offset"]]),
);
