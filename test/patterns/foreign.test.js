import { compile } from "jsonvet";
import Ajv from "jsonvet/ajv";
import { RE2JS } from "re2js";
import { expect, test } from "vitest";
import { attempt, expectAgreement } from "../support/pattern-agreement.js";
import { SYNTAXES } from "../support/random-patterns.js";
import { ENGINES, expectVerdicts, thrownBy } from "../support/validators.js";

const { raw } = String;

test.each([
  [raw`^[a-z]+\Z`, ["abc"], ["abcZ!", "abc\n"]],
  [raw`\A[a-z]+\z`, ["abc"], ["!Aabcz!", "a\nb"]],
  [raw`(?m)\Aa$\nb\z`, ["a\nb"], ["\na\nb", "a\nb\n"]],
  ["^[[:alpha:]]{2}$", ["en"], ["e1", "a]]"]],
  ["^[+-[:digit:]]+$", ["+-1"], [","]],
  ["(?i)^[[:^upper:]]$", ["1"], ["k", "K"]],
  ["(?i)^(abort|warn)$", ["WARN"], ["warns"]],
  ["^(?i)[a-z]+$", ["aB"], ["a1"]],
  ["^((?i)sun|mon)day$", ["SUNday", "MONday"], ["sunDAY"]],
  ["^P(?i:t)$", ["PT", "Pt"], ["pt"]],
  ["(?s)^.$", ["\n", "😀"], ["ab"]],
  ["^(?m)a$", ["a\nb"], ["b\na"]],
  [raw`^(?P<year>\d{4})-(?P=year)$`, ["2020-2020"], ["2020-2021"]],
  [raw`^\Qa.[b]\E+$`, ["a.[b]]"], ["ax[b]"]],
  [raw`^\pL\PL\p{Greek}\x{1F600}$`, ["é1α😀"], ["é1a😀"]],
  [raw`^\[[^]]+\]$`, ["[ab]"], ["[a]]"]],
  ["^[^]+]+$", ["abc"], ["a+"]],
  ["(?s)^[^](b)[c]$", ["abc"], ["a"]],
  ["(?i)^[^][ ]$", ["a"], ["[", "]", "a "]],
  ["^(?i-mx:a)(?-mix:b)$", ["Ab"], ["AB"]],
  [raw`^[^]?\-[a-z]$`, ["a-a"], ["a"]],
  [raw`^[^]*\-[a-z]$`, ["\n-a"], ["a"]],
])("%s is read as its own language reads it", (pattern, valid, invalid) => {
  expectVerdicts({ pattern }, valid, invalid);
  const objects = (names) => names.map((name) => ({ [name]: 1 }));
  const closed = { patternProperties: { [pattern]: true }, additionalProperties: false };
  expectVerdicts(closed, objects(valid), objects(invalid));
  expect(compile({ pattern }).validate(invalid[0]).issues[0].params.pattern).toBe(pattern);
});

test.each([
  ["^[:alpha:]$", [":"], ["b"]],
  ["^[^][a]$", ["]a"], ["b"]],
  [raw`^\\A\\z$`, [raw`\A\z`], [""]],
  [raw`^\(?i\)$`, ["i)"], ["I)"]],
])("%s is valid with the u flag, so it keeps its meaning", (pattern, valid, invalid) =>
  expectVerdicts({ pattern }, valid, invalid),
);

test.each([
  [raw`^\h$`, ["h"], ["a", " "]],
  ["^a{,5}$", ["a{,5}"], ["aa"]],
  [raw`\A\h\z`, ["h"], ["Ahz"]],
])("in %s, what the languages disagree on is read as JavaScript does", (pattern, valid, invalid) =>
  expectVerdicts({ pattern }, valid, invalid),
);

test.each([
  [raw`(?i)\h`, raw`in place of \h, write [0-9A-Fa-f] for a hex digit, or [ \t] for a blank`],
  [raw`\pL{,5}`, "in place of {,5}, write {0,5}"],
  ["a++", "in place of ++, write +"],
  ["a{2}+", "in place of {2}+, write {2}"],
  ["(?>a)", "in place of (?>, write (?:"],
  ["(?x) a", "only the flags i, m and s"],
  [raw`\p{Alnum}`, "write the class"],
  ["(?i)[[:letter:]]", "in place of [:letter:]"],
  [raw`(a)(?i)\1`, "with a back-reference, flags must come first"],
  ["(?i)(", "Unterminated group"],
  ["a(?i)*", "Nothing to repeat"],
])("%s is refused, with what to write", (pattern, advice) =>
  expect(thrownBy(() => compile({ pattern }))).toMatchObject({
    code: "invalid-pattern",
    message: expect.stringContaining(advice),
  }),
);

test.each(["(?i)a", raw`\Aa`, "(?P<n>a)", raw`\pL`])(
  "the regex format and jsonvet/ajv do not take %s, and a user's engine gets it as it is",
  (pattern) => {
    expect(compile({ format: "regex" }, { assertFormat: true }).is(pattern)).toBe(false);
    expect(() => new Ajv().compile({ type: "string", pattern })).toThrow(SyntaxError);
    const regExp = (source) => ({ test: (text) => text === source });
    expectVerdicts({ pattern }, [pattern], ["a"], { regExp });
  },
);

test("a validator agrees with RegExp, with the flags written inline", () =>
  expectAgreement(SYNTAXES.unicode, (random, seed) => {
    const [source, flags] = [random.pattern(), random.flags()];
    const theirs = attempt(() => new RegExp(source, `${flags}u`));
    const pattern = flags ? `(?${flags})${source}` : source;
    // RE2 reads `[]` and `[^]` as the start of a class.
    if (!theirs || (flags && /\[\^?\]/.test(source))) return undefined;
    return [pattern, theirs, { test: compile({ pattern }, { engine: ENGINES[seed % 2] }).is }];
  }));

test("a validator reads RE2's syntax as re2js does", () =>
  expectAgreement(SYNTAXES.re2, (random) => {
    const pattern = random.pattern();
    // What is valid in JavaScript keeps JavaScript's meaning.
    if (attempt(() => new RegExp(pattern, "u"))) return undefined;
    const theirs = attempt(() => RE2JS.compile(pattern));
    return theirs && [pattern, theirs, { test: compile({ pattern }).is }];
  }));
