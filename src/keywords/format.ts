import { withReason } from "../errors/params.js";
import { isRelativeJsonPointerWithOffset } from "../formats/identifiers.js";
import { builtInFormat, type KnownFormat } from "../formats/table.js";
import { type Keyword, keyword } from "./definition.js";

/** @param revised The formats that this draft defines otherwise than those before it. */
function formatKeyword(revised: ReadonlyMap<string, KnownFormat>): Keyword {
  return keyword({
    annotates: () => true,
    lower(name: string, lowering) {
      const { assertFormat, formats, regExp } = lowering.settings;
      if (!(assertFormat ?? lowering.formats !== "annotate")) return undefined;
      const known = formats.get(name) ?? revised.get(name) ?? builtInFormat(name, regExp);
      if (known === undefined) {
        if (lowering.formats !== "strict") return undefined;
        const reason = `the format "${name}" is not known; add it with registerFormat`;
        throw lowering.error("unknown-format", reason);
      }
      const { type, validate } = known;
      return {
        kind: "assert",
        type,
        assertion: { test: "predicate", validate, description: `the format "${name}"` },
        params: (value) => withReason({ format: name }, value, validate(value)),
      };
    },
  });
}

export const format = formatKeyword(new Map());
export const format2020 = formatKeyword(
  new Map([
    ["relative-json-pointer", { type: "string", validate: isRelativeJsonPointerWithOffset }],
  ]),
);
