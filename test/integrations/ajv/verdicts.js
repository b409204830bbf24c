import { Compiler } from "jsonvet";
import { onTestFinished } from "vitest";

/** Until the test ends, `Compiler.compile` goes through `around`, which gets the real call. */
export function interceptCompile(around) {
  const { compile } = Compiler.prototype;
  Compiler.prototype.compile = function (schema) {
    return around(() => compile.call(this, schema));
  };
  onTestFinished(() => {
    Compiler.prototype.compile = compile;
  });
}

/** A list that gets each verdict that the core gives during the test. */
export function watchVerdicts() {
  const verdicts = [];
  interceptCompile((compile) => {
    const { is } = compile();
    return {
      is(data) {
        verdicts.push(is(data));
        return verdicts.at(-1);
      },
    };
  });
  return verdicts;
}
