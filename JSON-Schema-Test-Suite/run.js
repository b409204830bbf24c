// Runs the official suite on every engine, and prints the results by draft.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { compile } from "jsonvet";
import { DRAFTS, groupsOf, KNOWN_DIFFERENCE } from "./cases.js";
import { locateSuite } from "./locate.js";

const NO_EVAL = "--disallow-code-generation-from-strings";
const PARTS = ["required", "format", "optional"];

/** @returns {boolean[]} what each way of asking says, or nothing if one of them throws */
function verdicts(group, data, engine) {
  try {
    const validator = compile(group.schema, { ...group.options, engine });
    // Often enough for "auto" to try to move to generated code.
    for (let call = 0; engine === "auto" && call < 1000; call++) validator.is(data);
    const result = validator.validate(data);
    return [
      validator.is(data),
      result.valid || result.issues.length === 0,
      validator.output(data, "verbose").valid,
    ];
  } catch (error) {
    console.log(String(error));
    return [];
  }
}

/** @returns {boolean} whether the results are as they should be */
function run(suite, engine, title) {
  const counts = new Map();
  const failures = [];
  for (const group of groupsOf(suite)) {
    for (const { description, data, valid } of group.tests) {
      const said = verdicts(group, data, engine);
      const passed = said.length > 0 && said.every((verdict) => verdict === valid);
      if (!passed) failures.push(`${group.name}: ${description}`);
      for (const key of [group.folder + group.part, `all${group.part}`]) {
        const [good, total] = counts.get(key) ?? [0, 0];
        counts.set(key, [good + Number(passed), total + 1]);
      }
    }
  }
  const line = (first, cells) => first.padEnd(14) + cells.map((cell) => cell.padStart(12)).join("");
  console.log(`\n${title}\n${line("", PARTS)}`);
  for (const row of [...Object.keys(DRAFTS), "all"]) {
    console.log(
      line(
        row,
        PARTS.map((part) => counts.get(row + part).join("/")),
      ),
    );
  }
  for (const failure of failures)
    console.log(failure === KNOWN_DIFFERENCE ? "differs by design:" : "FAILED", failure);
  return failures.every((failure) => failure === KNOWN_DIFFERENCE);
}

const suite = locateSuite();
if (suite === undefined) {
  console.error("The official suite is not to be had; see JSON-Schema-Test-Suite/README.md.");
  process.exit(1);
}
const results = process.execArgv.includes(NO_EVAL)
  ? [run(suite, "auto", `engine "auto", under node ${NO_EVAL}`)]
  : [
      run(suite, "closures", 'engine "closures"'),
      run(suite, "generated", 'engine "generated"'),
      spawnSync(process.execPath, [NO_EVAL, fileURLToPath(import.meta.url)], { stdio: "inherit" })
        .status === 0,
    ];
process.exitCode = results.every(Boolean) ? 0 : 1;
