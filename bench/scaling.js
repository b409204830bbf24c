import { compile } from "../dist/bundle/index.mjs";
import { FORMATS, GROWTH, nearMisses } from "./growth.js";
import { benchPatterns } from "./patterns.js";
import { printTable } from "./print.js";

function best(work, rounds = 5) {
  let milliseconds = Infinity;
  for (let round = 0; round < rounds; round++) {
    const start = performance.now();
    work();
    milliseconds = Math.min(milliseconds, performance.now() - start);
  }
  return milliseconds;
}

function measure([schema, good, bad]) {
  const validator = compile(schema);
  if (!validator.is(good) || validator.validate(bad).valid) throw new Error("a verdict is wrong");
  return [
    best(() => compile(schema).is(good), 3),
    best(() => validator.is(good)),
    best(() => validator.validate(bad)),
    best(() => validator.normalize(bad, { defaults: true, coerce: true, strip: true })),
  ];
}

/** The time for the worst of the near misses. */
function measureFormat(format, length) {
  const validator = compile({ format }, { assertFormat: true });
  const worst = nearMisses(length)
    .map((text) => [best(() => validator.is(text), 2), text])
    .sort((a, b) => b[0] - a[0])
    .slice(0, 3);
  const slowest = (work) => Math.max(...worst.map(([, text]) => best(() => work(text), 3)));
  return ["", slowest(validator.is), slowest(validator.validate), ""];
}

export function benchScaling(schemas) {
  const row = (name, size, small, large) => [
    name,
    String(size),
    ...small.flatMap((figure, index) => [figure, large[index]]),
  ];
  printTable("Growth: ms at the size, and at ten times it", [
    [
      "",
      "size",
      "compile",
      "×10",
      "is",
      "×10",
      "validate, failing",
      "×10",
      "normalize, failing",
      "×10",
    ],
    ...Object.entries(GROWTH).map(([name, [size, make]]) =>
      row(name, size, measure(make(size)), measure(make(size * 10))),
    ),
    ...FORMATS.map((format) =>
      row(
        `format ${format}`,
        100_000,
        measureFormat(format, 100_000),
        measureFormat(format, 1_000_000),
      ),
    ),
  ]);
  benchPatterns(schemas);
}
