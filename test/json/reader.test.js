// Our own reader and position finder, held to JSON.parse on random and on damaged text.
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { JsonSyntaxError } from "../../dist/index.js";
import { positionFinder } from "../../dist/json/position.js";
import { readJson } from "../../dist/json/reader.js";
import { spanFinder } from "../../dist/json/spans.js";

fc.configureGlobal({ seed: 8259, numRuns: 1500 });
afterAll(fc.resetConfigureGlobal);

const space = fc.constantFrom("", "", " ", "\t", "\n", "\r\n", "\r");
const padded = (part) => fc.tuple(space, part, space).map((parts) => parts.join(""));
// Few names, so that they repeat, and some that look like structure.
const string = fc.oneof(
  fc.constantFrom('"a"', '"\\u0061"', '"0"', '""', '"__proto__"', '"\\\\"', '"\\"]}"', '"{[,:"'),
  fc.string({ unit: "binary", maxLength: 3 }).map((text) => JSON.stringify(text)),
);
const { text: json } = fc.letrec((tie) => ({
  text: padded(
    fc.oneof(
      { maxDepth: 4 },
      fc.oneof(string, fc.constantFrom("0", "-0", "12", "1.50", "-2E+3", "true", "false", "null")),
      fc
        .tuple(fc.array(tie("text"), { maxLength: 4 }), space)
        .map(([items, end]) => `[${items}${end}]`),
      fc
        .array(fc.tuple(padded(string), tie("text")), { maxLength: 4 })
        .map((members) => `{${members.map((member) => member.join(":"))}}`),
    ),
  ),
}));
const damaged = fc
  .tuple(json, fc.nat(), fc.nat(2), fc.constantFrom("", ...'{}[],:"\\ 0-.eu\n\0\u00a0'))
  .map(([text, place, cut, put]) => {
    const at = place % text.length;
    return text.slice(0, at) + put + text.slice(at + cut);
  });

function* partsOf(value, path = []) {
  yield [path, value];
  if (typeof value !== "object" || value === null) return;
  for (const [key, part] of Array.isArray(value) ? value.entries() : Object.entries(value))
    yield* partsOf(part, [...path, key]);
}

function expectSpans(text, value, step) {
  const parts = [...partsOf(value)];
  const lacking = parts.map(([path]) => [...path, "no such name"]);
  const some = [...parts.map(([path]) => path), ...lacking].filter((_, at) => at % step === 0);
  const spanAt = spanFinder(text, some);
  for (const [path, part] of parts.reverse()) {
    const { start, end, nameStart } = spanAt(path);
    const written = text.slice(start, end);
    expect([JSON.parse(written), written.trim()]).toEqual([part, written]);
    if (typeof path.at(-1) !== "string") expect(nameStart).toBe(start);
    else expect(Object.keys(JSON.parse(`{${text.slice(nameStart, end)}}`))).toEqual([path.at(-1)]);
    expect(spanAt([...path, "no such name"]).start).toBe(start);
  }
}

test.each([
  ["random", json],
  ["damaged", damaged],
])("%s text is read, placed or refused as JSON.parse has it", (kind, texts) => {
  let refused = 0;
  fc.assert(
    fc.property(texts, fc.integer({ min: 1, max: 5 }), (text, step) => {
      let value;
      try {
        value = JSON.parse(text);
      } catch {
        refused++;
        for (const mode of ["value", "check"])
          expect(() => readJson(text, mode)).toThrow(JsonSyntaxError);
        return;
      }
      expect(readJson(text).value).toEqual(value);
      expect(readJson(`${text} ]`, "first").end).toBe(text.trimEnd().length);
      expectSpans(text, value, step);
    }),
  );
  expect(refused > 500).toBe(kind === "damaged");
});

test("a member that a later one replaces gives no position", () => {
  const text = '{"a": {"b": 1}, "a": {"c": 2}}';
  for (const expected of [[], [["a", "b"]]])
    expect(spanFinder(text, expected)(["a", "b"]).start).toBe(text.indexOf('{"c"'));
});

test("lines and columns are right in whatever order they are asked for", () =>
  fc.assert(
    fc.property(json, fc.array(fc.nat()), (text, places) => {
      const positionAt = positionFinder(text);
      for (const offset of places.map((place) => place % (text.length + 1))) {
        if (text[offset - 1] === "\r" && text[offset] === "\n") continue;
        const lines = text.slice(0, offset).split(/\r\n?|\n/);
        expect(positionAt(offset)).toEqual({ line: lines.length, column: lines.at(-1).length + 1 });
      }
    }),
  ));
