import fc from "fast-check";
import { compile } from "jsonvet";
import { expect, test } from "vitest";
import { fuzzRuns } from "../support/length.js";
import { ENGINES, expectVerdicts, thrownBy } from "../support/validators.js";

test.each([
  [String.raw`^\p{L}+\-\d$`, ["abc-1", "é-1"], ["p{L}-1"]],
  [String.raw`^[\p{Lu}\_\ ]+\:\u{1F600}$`, ["É_ :😀"], ["p:😀", "É:u"]],
  [String.raw`^[\w-.]\p{L}$`, ["-é", ".a"], ["+a", "-1"]],
  [String.raw`^\${{.}}]$`, ["${{😀}}]"], ["${{ab}}]"]],
  [String.raw`^\@.$`, ["@😀"], ["@ab"]],
  [String.raw`^\\p\e$`, ["\\pe"], ["pe"]],
])("lax punctuation changes nothing else in %s", (pattern, valid, invalid) => {
  expectVerdicts({ pattern }, valid, invalid);
  const objects = (names) => names.map((name) => ({ [name]: 1 }));
  const closed = { patternProperties: { [pattern]: true }, additionalProperties: false };
  expectVerdicts(closed, objects(valid), objects(invalid));
});

test.each([String.raw`^\p{L}\e`, String.raw`\p{Alnum}`, String.raw`\u{61}\e`, String.raw`[😀]\e`])(
  "%s is refused, as it would mean something else without the u flag",
  (pattern) => expect(thrownBy(() => compile({ pattern })).code).toBe("invalid-pattern"),
);

test("on ASCII text, a pattern that only compiles without the u flag means what RegExp makes of it", () => {
  const units = [
    ..."ab-.,{}[]^$(|)*1_ ",
    ...[..."-_.,{]wdsbe1 \\"].map((each) => `\\${each}`),
    "{1,2}",
    "\\x2d",
  ];
  const text = fc.string({ unit: fc.constantFrom(..."abe-.,{}[]^1_ \\"), maxLength: 3 });
  const runs = fuzzRuns(450, 3000);
  let compared = 0;
  fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(...units), maxLength: 5 }),
      fc.constantFrom(["", ""], ["^", "$"], ["^[", "]+$"], ["[^", "]"]),
      fc.array(text, { minLength: 60, maxLength: 60 }),
      fc.constantFrom(...ENGINES),
      (body, [start, end], texts, engine) => {
        const pattern = start + body + end;
        // Other languages read a class that starts with `]` in their own way.
        fc.pre(!/\[\^?\]/.test(pattern));
        let expected;
        try {
          expected = new RegExp(pattern);
        } catch {
          expect(thrownBy(() => compile({ pattern })).code).toBe("invalid-pattern");
          return;
        }
        compared++;
        expect(texts.map(compile({ pattern }, { engine }).is)).toEqual(
          texts.map((each) => expected.test(each)),
        );
      },
    ),
    { seed: 13, numRuns: runs },
  );
  expect(compared).toBeGreaterThan(runs / 3);
});
