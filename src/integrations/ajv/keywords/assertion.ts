// What the keywords that test one value have in common: `$data`, their error and their standard form.

import { type JsCode, js } from "../../../engines/generated/module.js";
import type { DataReader } from "../data-pointer.js";
import type { Site, WalkStep } from "../generated/site.js";
import type { KeywordUse } from "../keyword-use.js";
import type { JSONType, Untyped } from "../types/schemas.js";
import type { WalkCheck } from "../walk.js";
import { type AjvKeyword, hasDataType } from "./keyword.js";
import { NOT_FINITE, typeTest } from "./type.js";

type Test = (value: never) => boolean;

interface Assertion {
  readonly type: readonly JSONType[];
  readonly schemaType: readonly JSONType[];
  /** Returns nothing if every value passes. */
  test(wanted: Untyped, use: KeywordUse): Test | undefined;
  /**
   * Source that is true of most values that pass, and of no other. `test` decides the rest.
   *
   * @param wanted Source for the keyword's value, which has one of the types of `schemaType`.
   */
  shortcut?(at: Site, wanted: JsCode, use: KeywordUse): JsCode | undefined;
  params(wanted: Untyped, use: KeywordUse): object;
  message(wanted: Untyped, use: KeywordUse): string;
  /** The standard keyword that means the same; by default, the one of this name. */
  standard?(use: KeywordUse): string | undefined;
}

function withFixedValue(about: Assertion, use: KeywordUse): WalkStep<never> | undefined {
  const { value } = use;
  const test = about.test(value, use);
  if (test === undefined) return undefined;
  emitAssertion(about, use, test);
  let message: string | undefined;
  return {
    check(located, walk) {
      if (test(located.value)) return true;
      message ??= about.message(value, use);
      return walk.fail(use, located, about.params(value, use), message);
    },
    write(at) {
      const shortcut = about.shortcut?.(at, at.constant(value), use) ?? js`false`;
      const error = at.error(use, about.params(value, use), about.message(value, use));
      return js`if(!(${shortcut}||${at.constant(test)}(${at.value})))${error}`;
    },
  };
}

function emitAssertion({ type, ...about }: Assertion, use: KeywordUse, test: Test): void {
  const { value, options } = use;
  const standard = about.standard ? about.standard(use) : use.keyword;
  if (standard === undefined) {
    const isExempt = (data: unknown): boolean =>
      type.length > 0 && !type.some((each) => typeTest(each, options).test(data));
    use.emitItem("predicates", (data: never) => isExempt(data) || test(data));
  } else if (type.includes("number") && options.strictNumbers && !use.schema.type) {
    use.emitItem("allOf", { if: NOT_FINITE, else: { [standard]: value } });
  } else use.emit(value, standard);
}

function withValueFromData(about: Assertion, use: KeywordUse, read: DataReader): WalkStep<never> {
  const check: WalkCheck<never> = (located, walk) => {
    const wanted = read(located, walk);
    if (wanted === undefined) return true;
    const isUsable = hasDataType(wanted, about.schemaType, use.options);
    if (isUsable && (about.test(wanted, use)?.(located.value) ?? true)) return true;
    return walk.fail(use, located, about.params(wanted, use), about.message(wanted, use));
  };
  const write = (at: Site): JsCode => {
    const wanted = at.newVariable();
    const shortcut = about.shortcut?.(at, wanted, use) ?? js`false`;
    const isUsable = about.schemaType.includes("number") ? js`Number.isFinite(${wanted})&&` : js``;
    return js`const ${wanted}=${read.write(at)};if(${wanted}!==undefined&&!(${isUsable}${shortcut}))${at.run(check)}`;
  };
  return { check, write };
}

export function assertion(about: Assertion): AjvKeyword {
  const build: AjvKeyword["build"] = (use) =>
    use.fromData ? withValueFromData(about, use, use.fromData) : withFixedValue(about, use);
  return { type: about.type, schemaType: about.schemaType, $data: true, build };
}
