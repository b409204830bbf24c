// Keywords that are defined by `code`. What one writes is compiled into a check of its own.
import { withAnyTemplates } from "../code.js";
import type { WalkStep } from "../generated/site.js";
import type { KeywordUse } from "../keyword-use.js";
import { typeTest } from "../keywords/type.js";
import { Effect } from "../node.js";
import type { AddedKeywordDefinition, SchemaObjCxt } from "../types/keywords.js";
import { keywordContext } from "./keyword-context.js";
import { KeywordSource } from "./source.js";

export function byCode(
  use: KeywordUse,
  definition: AddedKeywordDefinition,
  context: SchemaObjCxt,
): WalkStep {
  const { code, type, modifying } = definition;
  // As in Ajv, it writes once for each of its types, and is told which.
  const cases = (type.length > 0 ? type : [undefined]).map((each) => {
    const source = new KeywordSource(use.keyword);
    const given = [keywordContext(use, definition, context, source), each];
    withAnyTemplates(() => Reflect.apply(code as () => void, definition, given));
    return { type: each && typeTest(each, use.options), check: source.compile() };
  });
  // It may read the data around it, or change any of it.
  use.addEffect(Effect.Ordered | Effect.Calls);
  return {
    check(located, walk) {
      const given = located.value;
      const found = cases.find((each) => each.type?.test(given) ?? true);
      const valid = found?.check.call(walk.receiver, located, walk) ?? true;
      if (!Object.is(located.value, given) || (modifying && typeof given === "object"))
        walk.repeats?.noteChange(undefined);
      return valid;
    },
  };
}
