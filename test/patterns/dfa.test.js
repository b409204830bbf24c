import { linearPattern } from "jsonvet/runtime";
import { RE2JS } from "re2js";
import { expect, test } from "vitest";
import { seeded } from "../../bench/random.js";
import { attempt, expectAgreement } from "../support/pattern-agreement.js";
import { SYNTAXES } from "../support/random-patterns.js";

const withRegExp = (mode) => (random) => {
  const [source, flags] = [random.pattern(), random.flags() + mode];
  const theirs = attempt(() => new RegExp(source, flags));
  return theirs && [String(theirs), theirs, linearPattern(source, flags)];
};

test("the linear matcher agrees with RegExp under the u flag", () =>
  expectAgreement(SYNTAXES.unicode, withRegExp("u")));

test("it agrees without that flag too", () => expectAgreement(SYNTAXES.legacy, withRegExp("")));

test("it agrees on counts within counts, over longer texts", () => {
  const syntax = {
    sets: ["a", "a", "b", "[ab]", "a{2,5}", "[ab]{3}", "b{0,3}"].map((set) => `(?:${set})`),
    anchors: ["$", "b"],
    groups: ["(?:"],
    characters: [..."aab"],
  };
  // RegExp would not end on some of these.
  const withRe2 = (random) => {
    const source = random.pattern();
    const theirs = attempt(() => RE2JS.compile(source));
    return theirs && [source, theirs, linearPattern(source, "u")];
  };
  expectAgreement(syntax, withRe2, 40);
});

test("a count is exact at both of its bounds, however large", () => {
  for (const [source, least, most] of [
    ["^a{1,5000}$", 1, 5000],
    ["^(?!$)a{0,600}$", 1, 600],
    ["^a{4999,5001}$", 4999, 5001],
    ["^(?:a{70}){70}$", 4900, 4900],
    ["^(?:a{2,70}){3,70}$", 6, 4900],
    ["^(?=a{300}$)", 300, 300],
  ]) {
    const matcher = linearPattern(source, "u");
    const verdicts = [least - 1, least, most, most + 1, least, most + 1].map((n) =>
      matcher.test("a".repeat(n)),
    );
    expect([source, ...verdicts]).toEqual([source, false, true, true, false, true, false]);
  }
});

test("verdicts stay right while states are dropped and built again", () => {
  const source = "(?<=a.{18})b(?=.{18}a$)";
  const [ours, theirs] = [linearPattern(source, "u"), new RegExp(source, "u")];
  const { text } = seeded(1);
  const texts = Array.from({ length: 200 }, () => text("ab", 600));
  const wanted = texts.map((each) => theirs.test(each));
  expect(new Set(wanted).size).toBe(2);
  expect(texts.map((each) => ours.test(each))).toEqual(wanted);
});

test("states that were built for a text too short to use up a count are not used for a longer one", () => {
  const matcher = linearPattern("^a{0,600}$", "u");
  const lengths = [600, 600, 601, 600, 601];
  expect(lengths.map((n) => matcher.test("a".repeat(n)))).toEqual(lengths.map((n) => n === 600));
});
