import { withReason } from "../errors/params.js";
import { builtInFormat } from "../formats/table.js";
import { keyword } from "./definition.js";

export const format = keyword({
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
    const { type, validate } = known;
    return {
      kind: "assert",
      type,
      assertion: { test: "predicate", validate, description: `the format "${name}"` },
      params: (value) => withReason({ format: name }, value, validate(value)),
    };
  },
});
