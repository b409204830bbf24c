// Holds the options to their definitions on random descriptions. `OPENAPI_RUNS` sets how many.
import { OpenApiCompiler } from "jsonvet/openapi";
import { describe, expect, test } from "vitest";
import { byLength } from "../../support/length.js";
import { interpret } from "./definitions.js";
import { request, select } from "./descriptions.js";
import { randomDescription } from "./random-descriptions.js";

const RUNS = Number(process.env.OPENAPI_RUNS ?? byLength(4, 30));

describe.each(["3.0.3", "3.1.0"])("in %s", (version) => {
  test.each([[request], [select], [{ direction: "response", ...select }]])(
    "%j gives the verdicts that its definition does",
    (options) => {
      const counts = { valid: 0, invalid: 0, changed: 0 };
      const wrong = [];
      for (let seed = 1; seed <= RUNS; seed++) {
        const { document, names, values } = randomDescription(seed, version);
        const compiler = new OpenApiCompiler(document, { ...options, engine: "closures" });
        const [passes, passesAsWritten] = [options, {}].map((each) => interpret(document, each));
        for (const name of names) {
          const { is } = compiler.compileAt(`#/components/schemas/${name}`);
          for (const value of values) {
            const valid = passes(name, value);
            counts[valid ? "valid" : "invalid"]++;
            if (valid !== passesAsWritten(name, value)) counts.changed++;
            if (valid !== is(value)) wrong.push(JSON.stringify({ seed, name, value, valid }));
          }
        }
      }
      expect(wrong.slice(0, 5)).toEqual([]);
      const total = counts.valid + counts.invalid;
      expect(counts.valid / total).toBeGreaterThan(0.15);
      expect(counts.invalid / total).toBeGreaterThan(0.15);
      expect(counts.changed / total).toBeGreaterThan(0.03);
    },
  );
});
