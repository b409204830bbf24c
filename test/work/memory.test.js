// What a validator keeps between calls is bounded by its schema, whatever data it has met.
import { expect, test } from "vitest";
import { node } from "../support/files.js";
import { allOrSome } from "../support/length.js";

const SCRIPT = `
  import { Compiler } from "jsonvet";
  const letters = [..."abcdefghijklmnopqr"];
  const part = (letter) => ({ properties: { [letter]: { default: 1 } }, minLength: 9 });
  const patternProperties = Object.fromEntries(letters.map((letter) => [letter, part(letter)]));
  const anyOf = letters.map((letter) => ({ required: [letter], properties: { z: part(letter) } }));
  const chosen = (n) => letters.filter((_, bit) => n & (1 << bit));
  const [schema, dataFor] = {
    patterns: [{ patternProperties }, (n) => ({ [chosen(n).join("")]: n % 2 ? "1" : {} })],
    reports: [{ patternProperties, required: ["1"] }, (n) => ({ [chosen(n).join("")]: { 1: 1 } })],
    branches: [{ anyOf }, (n) => ({ ...Object.fromEntries(chosen(n).map((each) => [each, 1])), z: {} })],
  }[process.argv[1]];
  const compiler = new Compiler().addResource("urn:test:a", schema);
  const validator = compiler.compile(process.argv[2] === "shared" ? "urn:test:a" : schema);
  const normalize = validator.normalizer({ defaults: true, coerce: true, strip: "undeclared" });
  const heapAfter = (from, to) => {
    for (let n = from; n < to; n++) normalize(dataFor(n));
    for (let round = 0; round < 3; round++) gc();
    return process.memoryUsage().heapUsed;
  };
  const before = heapAfter(1, 2000);
  console.log(heapAfter(2000, 20_000) - before);`;

const CASES = [
  ["patterns", "inline"],
  ["patterns", "shared"],
  ["reports", "inline"],
  ["branches", "inline"],
];

test.each(allOrSome(CASES))(
  "18,000 combinations for %s, in a schema that is %s, leave the heap flat",
  async (...args) => {
    const { stdout, stderr } = await node([
      "--expose-gc",
      "--input-type=module",
      "-e",
      SCRIPT,
      ...args,
    ]);
    expect(stderr).toBe("");
    expect(JSON.parse(stdout)).toBeLessThan(8_000_000);
  },
);
