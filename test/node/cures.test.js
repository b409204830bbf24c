// Seeds mistakes into valid documents, and follows each cure to the letter.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { compile } from "jsonvet";
import { compileFile, readDocument, validateFile } from "jsonvet/node";
import { describe, expect, inject, test } from "vitest";
import { stringify } from "yaml";
import { seeded } from "../../bench/random.js";
import { folderWith, schemaStore } from "../support/files.js";
import { allOrSome, fuzzRuns } from "../support/length.js";
import { boolean, closed, integer, listOf, mapOf, oneName, string } from "../support/shapes.js";

const isObject = (value) => value?.constructor === Object;
const at = (value, path) => path.reduce((part, key) => part?.[key], value);

function pathsIn(value, path = []) {
  if (!isObject(value) && !Array.isArray(value)) return [];
  const keys = isObject(value) ? Object.keys(value) : [...value.keys()];
  return keys.flatMap((key) => [[...path, key], ...pathsIn(value[key], [...path, key])]);
}

/** A copy with another value at `path`; or with `undefined`, none. Parents that are missing are made. */
function put(value, [key, ...rest], part) {
  if (key === undefined) return part;
  const copy = Array.isArray(value) ? [...value] : { ...value };
  copy[key] = put(copy[key], rest, part);
  if (copy[key] === undefined) delete copy[key];
  return copy;
}

const move = (data, from, to) => put(put(data, from, undefined), to, at(data, from));

/** One mistake at a random place, or nothing if the one that was drawn does not suit that place. */
function mistakeIn(data, { pick, int }) {
  const path = pick(pathsIn(data));
  if (path === undefined) return undefined;
  const [value, name, above] = [at(data, path), path.at(-1), path.slice(0, -1)];
  const respelt = (text) => {
    const index = int(0, text.length - 1);
    return pick([
      text.slice(0, index) + text.slice(index + 1),
      text.toUpperCase(),
      text.replace(/^\W+|.*\//, ""),
    ]);
  };
  const moveTo = (place, to = name) =>
    typeof name === "string" && isObject(at(data, place)) && !(to in at(data, place))
      ? move(data, path, [...place, to])
      : undefined;
  const neighbour = () => pick(Object.keys(at(data, above)).filter((key) => key !== name));
  return pick([
    () => moveTo(above, respelt(String(name))),
    () => moveTo(path.slice(0, -2)),
    () => moveTo(path.slice(0, -3)),
    () => moveTo([...above, neighbour()]),
    () => (typeof value === "string" ? put(data, path, respelt(value)) : undefined),
    () => put(data, path, JSON.stringify(value)),
    () => (Array.isArray(value) && value.length > 0 ? put(data, path, value[0]) : undefined),
  ])();
}

/** The data after each cure that the issue offers. */
function cured(data, { path, params }) {
  const {
    name,
    missing,
    suggestion,
    near = [],
    similar,
    example,
    cure,
    belongsInside = [],
    belongsOutside,
  } = params;
  const value = at(data, path);
  if (name !== undefined) {
    const above = path.slice(0, -1);
    const names = [suggestion, missing, ...near].filter(Boolean);
    const outside =
      belongsOutside === undefined ? [] : [above.slice(0, above.lastIndexOf(belongsOutside))];
    return [
      ...names.map((other) => move(data, path, [...above, other])),
      ...belongsInside.map((place) => move(data, path, [...above, ...place, name])),
      ...outside.map((place) => move(data, path, [...place, name])),
    ];
  }
  const sources = [
    similar && [...path, similar],
    belongsOutside && [...path, belongsOutside, missing],
    ...belongsInside.slice(0, 1).map((place) => [...path.slice(0, -place.length), missing]),
  ];
  const values = [suggestion, example, cure && (cure === "wrap" ? [value] : JSON.parse(value))];
  return [
    ...sources.filter(Boolean).map((from) => move(data, from, [...path, missing])),
    ...values.filter((each) => each !== undefined).map((each) => put(data, path, each)),
  ];
}

/** An issue's hint may change once another is mended, so it is known by its place and its member. */
const lineOf = ({ instanceLocation, params: { name, missing } }) =>
  `${instanceLocation} ${name ?? missing}`;

/** Follows the cures for seeded mistakes, and returns how many there were and those that failed. */
function followCures({ validate }, original, runs) {
  const random = seeded(7);
  const [wrong, followed] = [[], []];
  for (let run = 0; run < runs; run++) {
    const data = mistakeIn(original, random);
    const issues = (data && validate(data).issues) ?? [];
    const before = issues.map(lineOf);
    for (const issue of issues) {
      for (const mended of cured(data, issue)) {
        const after = validate(mended).issues?.map(lineOf) ?? [];
        followed.push(issue);
        if (after.some((line) => line === lineOf(issue) || !before.includes(line)))
          wrong.push([issue.message, after]);
      }
    }
  }
  return { followed: followed.length, wrong };
}

const step = {
  ...closed({ name: string, uses: string, run: string, with: mapOf(string) }),
  ...oneName("uses", "run"),
};
const job = closed(
  {
    system: { enum: ["linux/debian", "linux/alpine", "windows"] },
    folder: { ...string, pattern: "^\\./", examples: ["./src"] },
    needs: listOf(string),
    strategy: closed({ parallel: boolean, limits: closed({ memory: integer, minutes: integer }) }),
    steps: listOf(step),
  },
  "system",
);
const pipeline = compile(closed({ title: string, env: mapOf(string), jobs: mapOf(job) }, "jobs"));
const PIPELINE = {
  title: "Build",
  env: { CI: "yes", MODE: "quick" },
  jobs: {
    build: {
      system: "linux/debian",
      folder: "./app",
      strategy: { parallel: true, limits: { memory: 512, minutes: 5 } },
      steps: [
        { name: "Fetch", uses: "fetch", with: { depth: "all" } },
        { run: "make" },
        { uses: "save" },
      ],
    },
    test: { system: "windows", needs: ["build"], steps: [{ name: "Test", run: "check" }] },
  },
};

test("each cure in an issue's params does away with the issue, and brings no other", () => {
  const { followed, wrong } = followCures(pipeline, PIPELINE, fuzzRuns(1000, 10_000));
  expect(wrong).toEqual([]);
  expect(followed).toBeGreaterThan(200);
});

/** What the advice of a message says, as a change to the file's lines. `at` is the issue's own. */
const ADVICE = [
  [
    /if line (\d+) belongs to the item above/,
    (lines, _, line) => edit(lines, line - 1, "- ", "  "),
  ],
  [
    /if line (\d+) starts a new item/,
    (lines, _, line) => edit(lines, line - 1, / {2}(?=\S)/, "- "),
  ],
  [/first item of a list; start it with `- `$/, (lines, at) => edit(lines, at, / {2}(?=\S)/, "- ")],
  [/; start it with `- `$/, (lines, at) => edit(lines, at, /(?=\S)/, "- ")],
  [/; remove the `- `$/, (lines, at) => edit(lines, at, "- ", "  ")],
  [/; remove the second `- `$/, (lines, at) => edit(lines, at, "- - ", "- ")],
  [/; remove the brackets/, (lines, at) => edit(lines, at, /[[\]]/g, "")],
  [/; write `(.*)` without the dash$/, (lines, at, entry) => edit(lines, at, /- .*/, entry)],
  [/; write `(- .*)`$/, (lines, at, item) => edit(lines, at, /- .*/, item)],
  [/so remove the colon$/, (lines, at) => edit(lines, at, /:$/, "")],
  [/indent it by (\d+) spaces/, (lines, at, spaces) => edit(lines, at, /^ */, " ".repeat(spaces))],
];

const edit = (lines, index, from, to) => lines.with(index, lines[index].replace(from, to));

const SLIPS = [
  [/ {2}(?=\w)/, "- "],
  [/(?=\w)/, "- "],
  ["- ", "  "],
  [/: (\w+)$/, ": [$1]"],
  [/- \w+: /, "- "],
  [/- \w+$/, "$&:"],
  [/(\w+): (\w+)$/, "- $1=$2"],
  [/^/, " "],
];

test("the advice for each slip on each line of a YAML file mends it", () => {
  const file = join(folderWith(), "a.yaml");
  const issuesOf = (lines) => {
    writeFileSync(file, lines.join("\n"));
    return validateFile(pipeline, file).issues ?? [];
  };
  const original = stringify(PIPELINE).trimEnd().split("\n");
  const [wrong, kinds] = [[], new Set()];
  for (const lines of SLIPS.flatMap((slip) =>
    original.map((_, index) => edit(original, index, ...slip)),
  )) {
    for (const { line, message, keyword } of issuesOf(lines)) {
      const [advice, follow] = ADVICE.find(([each]) => each.test(message)) ?? [];
      if (advice === undefined) continue;
      kinds.add(advice);
      const after = issuesOf(follow(lines, line - 1, advice.exec(message)[1]));
      // The cure for a syntax error can only promise that the file will be read.
      const left = keyword === "syntax" ? after.filter((each) => each.keyword === "syntax") : after;
      if (left.length > 0) wrong.push([lines[line - 1], message, left[0].message]);
    }
  }
  expect(wrong).toEqual([]);
  expect(kinds.size).toBeGreaterThan(6);
});

const samples = inject("samples");

describe.skipIf(!samples)("in real files", () => {
  test("each cure in an issue's params does away with the issue, and brings no other", () => {
    const results = allOrSome(schemaStore(samples)).flatMap(({ name, schema, valid }) => {
      const validator = compileFile(schema, { compat: "ajv", assertFormat: true });
      return valid.map((file) => ({
        name,
        ...followCures(validator, readDocument(file, { numbers: "double" }), 100),
      }));
    });
    expect(results.flatMap(({ name, wrong }) => wrong.map((each) => `${name} ${each}`))).toEqual(
      [],
    );
    expect(results.reduce((sum, { followed }) => sum + followed, 0)).toBeGreaterThan(300);
  });
});
