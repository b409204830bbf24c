// `sample` on the SchemaStore samples; and `diff` on each change to them, in a clone of SchemaStore/schemastore.
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync } from "node:fs";
import { join, posix } from "node:path";
import { fileURLToPath } from "node:url";
import { compile, parseJson, SchemaError, stringifyJson } from "../dist/index.js";
import { compileFile, readDocument } from "../dist/node/index.js";
import { diff, sample } from "../dist/tools/index.js";
import { ajvFor } from "../test/support/ajv.js";
import { damagedCopies } from "../test/support/damage.js";
import { printTable } from "./print.js";

const SAMPLES = fileURLToPath(new URL("../../shared/schemastore", import.meta.url));
const FOLDER = "src/schemas/json";

function timed(times, work) {
  const start = performance.now();
  const result = work();
  times.push(performance.now() - start);
  return result;
}

function spread(times) {
  const sorted = times.toSorted((a, b) => a - b);
  return [0.5, 0.99, 1].map((share) => sorted[Math.ceil(sorted.length * share) - 1]);
}

/** The result, or `undefined` for a schema that is broken, or that needs a file which is not there. */
function unlessRefused(work) {
  try {
    return work();
  } catch (error) {
    if (error instanceof SchemaError || error instanceof SyntaxError) return undefined;
    throw error;
  }
}

function benchSample(names) {
  const times = [];
  const varied = names.filter((name) => {
    const validator = compileFile(join(SAMPLES, name, "schema.json"), { assertFormat: true });
    const values = unlessRefused(() =>
      [1, 2, 3, 4, 5].map((seed) => timed(times, () => sample(validator, { seed }))),
    );
    return (
      values?.every(validator.is) && new Set(values.map((each) => stringifyJson(each))).size > 1
    );
  });
  printTable("sample: five valid values, not all alike", [
    ["", "schemas", "varied", "median ms", "99% ms", "most ms"],
    ["SchemaStore", String(names.length), String(varied.length), ...spread(times)],
  ]);
}

/** Each change to one of these schemas, as its name and two validators. */
function* changesIn(clone, names) {
  const git = (...args) =>
    execFileSync("git", ["-C", clone, ...args], {
      encoding: "utf8",
      maxBuffer: 2 ** 30,
      stdio: "pipe",
    });
  const read = (object) => parseJson(git("cat-file", "blob", object));
  const loader = (url) => read(`HEAD:${FOLDER}/${posix.basename(url, ".json")}.json`);
  const log = git(
    "log",
    "--no-merges",
    "--no-renames",
    "--raw",
    "--no-abbrev",
    "--format=",
    "--",
    FOLDER,
  );
  for (const [, older, newer, name] of log.matchAll(/ (\w+) (\w+) M\t.*\/(.*)\.json$/gm)) {
    const schemas = names.includes(name) && unlessRefused(() => [older, newer].map(read));
    if (!schemas || stringifyJson(schemas[0]) === stringifyJson(schemas[1])) continue;
    const pair = unlessRefused(() => schemas.map((schema) => compile(schema, { loader })));
    if (pair) yield [name, ...pair];
  }
}

/** A schema's valid files, and damaged copies of them. */
function documentsOf(name) {
  const folder = join(SAMPLES, name, "valid");
  const files = existsSync(folder) ? readdirSync(folder) : [];
  const documents = files.map((file) => readDocument(join(folder, file), { numbers: "double" }));
  return documents.flatMap((each) => [each, ...damagedCopies(each, 50)]);
}

/** `undefined` if Ajv cannot compile one of the schemas alone. */
function ajvConfirms(before, after, examples) {
  try {
    const [was, is] = [before, after].map(({ schema }) => {
      const written = JSON.parse(stringifyJson(schema.value));
      const validateFormats = schema.draft.startsWith("draft");
      return ajvFor(written, { validateFormats, ignoreKeywordsWithRef: validateFormats }).compile(
        written,
      );
    });
    return examples
      .map((each) => JSON.parse(stringifyJson(each)))
      .filter((each) => was(each) && !is(each)).length;
  } catch {
    return undefined;
  }
}

function benchDiff(clone, names) {
  const rows = ["absent", "possible"].map((undeclared) => ({
    undeclared,
    times: [],
    compatible: 0,
    breaking: 0,
    unknown: 0,
  }));
  const checks = { falseProofs: 0, examples: 0, confirmed: 0 };
  const documents = new Map();
  for (const [name, older, newer] of changesIn(clone, names)) {
    if (!documents.has(name)) documents.set(name, documentsOf(name));
    for (const [before, after] of [
      [older, newer],
      [newer, older],
    ]) {
      const [usual, strict] = rows.map((row) => {
        const result = timed(row.times, () => diff(before, after, { undeclared: row.undeclared }));
        row[result.verdict]++;
        return result;
      });
      const isLost = (data) => before.is(data) && !after.is(data);
      if (strict.verdict === "compatible" && documents.get(name).some(isLost)) checks.falseProofs++;
      const examples = usual.changes
        .filter((each) => "example" in each)
        .map(({ example }) => example);
      const confirmed = examples.length > 0 ? ajvConfirms(before, after, examples) : undefined;
      checks.examples += confirmed === undefined ? 0 : examples.length;
      checks.confirmed += confirmed ?? 0;
    }
  }
  printTable("diff: real changes, each asked both ways", [
    ["undeclared", "compatible", "breaking", "unknown", "median ms", "99% ms", "most ms"],
    ...rows.map((row) => [
      row.undeclared,
      ...[row.compatible, row.breaking, row.unknown].map(String),
      ...spread(row.times),
    ]),
  ]);
  console.log(
    `\nProofs that a real file, or a damaged copy of one, contradicts: ${checks.falseProofs}`,
  );
  console.log(`Examples that Ajv confirms: ${checks.confirmed} of ${checks.examples}`);
}

export function benchChanges(clone) {
  if (!existsSync(SAMPLES)) return console.log("\nThe SchemaStore samples are not here.");
  const names = readdirSync(SAMPLES).filter((name) =>
    existsSync(join(SAMPLES, name, "schema.json")),
  );
  benchSample(names);
  if (clone) benchDiff(clone, names);
  else console.log("\nFor diff, name a clone of SchemaStore/schemastore with --history DIR.");
}
