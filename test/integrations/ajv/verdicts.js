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

/** A list that gets each verdict that the core gives, by `is` or by a normaliser, during the test. */
export function watchVerdicts() {
  const verdicts = [];
  const noting = (judge) => (data) => {
    const result = judge(data);
    verdicts.push(result.valid ?? result);
    return result;
  };
  interceptCompile((compile) => {
    const { is, normalizer } = compile();
    return { is: noting(is), normalizer: (options) => noting(normalizer(options)) };
  });
  return verdicts;
}
