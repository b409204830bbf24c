import { Compiler, compile } from "jsonvet";
import { expect, test } from "vitest";
import { FORMATS, nearMisses } from "../../bench/growth.js";
import { DRAFT, expectVerdicts, issueLines, thrownBy } from "../support/validators.js";

const NOON = "2024-02-29T12:00:00Z";
const on = { assertFormat: true };

const SAMPLES = {
  date: [
    ["2000-02-29", "0000-02-29", "2023-12-31"],
    ["1900-02-29", "2023-09-31", "2023-1-01", "2023-13-01", "２023-01-01"],
  ],
  time: [
    ["23:59:60Z", "15:59:60.5-08:00", "00:00:00z"],
    ["12:00:00", "12:00:00+0200", "22:59:60Z", "24:00:00Z", "12:00:00.Z"],
  ],
  "date-time": [
    [NOON, "2024-01-01t00:00:00.123+23:59"],
    ["2024-01-01 00:00:00Z", "2024-01-01", `${NOON}\n`],
  ],
  duration: [
    ["P1Y2M3DT4H5M6S", "P2W", "PT1M"],
    ["P", "PT", "P1Y3D", "P1W1D", "PT1.5S"],
  ],
  period: [
    [`${NOON}/${NOON}`, `${NOON}/P1D`, `P1D/${NOON}`],
    ["P1D/P1D", NOON, `${NOON}/`, `${NOON}/P1D/P1D`],
  ],
  "iso-time": [
    ["12:00:00", "12:00:00.5z", "12:00:00+02", "00:29:60+0030"],
    ["12:00", "12:00:00+2", "12:00:60", "12:00:00+24"],
  ],
  "iso-date-time": [
    ["2024-01-01T12:00:00", "2024-01-01 12:00:00Z"],
    ["2024-01-01", "2024-02-30T12:00:00"],
  ],
  email: [
    ["a@example", '"a b"@example.com', "a@[IPv6:::1]", "A.B+c@Example.COM", "a@b.xn--x"],
    ["a@b..c", "a.@b", `${"a".repeat(65)}@b`, "é@b", "a@-b", "a@é.b", "a@b\n"],
  ],
  "idn-email": [["é@bücher.example"], ["é", "a@b_c", "\ud800@b"]],
  hostname: [
    ["a-b.example", "xn--bcher-kva.example"],
    ["a_b", "a.", "xn--a", "bücher.example"],
  ],
  "idn-hostname": [
    ["bücher.example", "אב.example", "क्\u200dष", "faß.de"],
    ["Bücher.example", "a\u200db", "אa", "1a.אב", "☃.net", "bu\u0308cher"],
  ],
  ipv4: [["10.0.0.255"], ["10.0.0.256", "010.0.0.1"]],
  "ip-address": [["10.0.0.1"], ["::1"]],
  ipv6: [
    ["::1", "::ffff:1.2.3.4"],
    [":::", "fe80::1%eth0"],
  ],
  uri: [
    ["https://u:p@[::1]:80/a?b#c", "urn:a:b", "file:///a"],
    [
      "/a",
      "http://a/b c",
      "http://a:x/",
      "http://a/%zz",
      "http://a/?[",
      "http://a/#b#",
      "http://é",
    ],
  ],
  "uri-reference": [
    ["", "../a?b", "//a"],
    ["1a:b", "\\a"],
  ],
  uriref: [["a"], ["a b"]],
  iri: [["http://é.example/ü?\ue000"], ["é", "http://a/\ue000", "http://a/\ufffe"]],
  "iri-reference": [["é#ü"], ["é ü"]],
  "uri-template": [["/a{/b,c*}{?d:3}"], ["{", "{a b}", "{a:0}", "%"]],
  url: [
    ["https://example.com/a?b", "ftp://8.8.8.8"],
    ["http://localhost", "http://10.0.0.1", "mailto:a@b.c"],
  ],
  "json-pointer": [
    ["", "/a~0"],
    ["a", "/~2"],
  ],
  "json-pointer-uri-fragment": [["#/a%20b"], ["/a"]],
  "relative-json-pointer": [
    ["0#", "1/a"],
    ["01", "/a"],
  ],
  uuid: [
    ["2eb8aa08-AA98-11ea-b4aa-73b441d16380"],
    [
      "urn:uuid:2eb8aa08-aa98-11ea-b4aa-73b441d16380",
      "2eb8aa08-aa98-11ea-b4aa-73b441d1638g",
      "2eb8aa08-aa98-11ea-b4aa073b441d16380",
    ],
  ],
  regex: [
    ["^\\p{L}\\-$", "(?<n>a)\\k<n>", "[\\w-.]", "^{a}]$"],
    ["(", "\\a", "\\p{Nope}", "a\\Z"],
  ],
  semver: [
    ["1.0.0", "1.2.3-rc.1+007"],
    ["1.0", "01.0.0", "1.0.0-01", "1.0.0-a..b", "v1.0.0"],
  ],
  byte: [
    ["", "YQ=="],
    ["YQ", "!!!!\n", "Y==="],
  ],
  int32: [
    [2 ** 31 - 1, -(2 ** 31), 1n],
    [2 ** 31, 1.5],
  ],
  int64: [[2n ** 63n - 1n], [2n ** 63n, 1e19, 0.5]],
  float: [[1.5], []],
  double: [[1.5], []],
  password: [["x"], []],
  binary: [["x"], []],
};

test.each(FORMATS)("%s takes what its definition takes, and passes other types", (format) => {
  const [valid, invalid] = SAMPLES[format];
  expectVerdicts({ format }, [...valid, null], invalid, on);
});

test.each([
  "date-time",
  "duration",
  "email",
  "idn-email",
  "idn-hostname",
  "iri",
  "ipv6",
  "semver",
  "uri-template",
  "url",
  "json-pointer",
  "byte",
])("%s refuses every long near miss", (format) =>
  expect(nearMisses(100_000).filter(compile({ format }, on).is)).toEqual([]),
);

test("a failure says why", () => {
  expect(issueLines({ format: "date" }, "2024-04-31", on)).toEqual([
    ': expected the format "date", found "2024-04-31": day 31 does not exist in April',
  ]);
});

test("formats assert up to draft 7, later only when asked, and assertFormat overrides both", () => {
  const accepts = (draft, assertFormat) =>
    compile({ $schema: DRAFT[draft], format: "ipv4" }, { assertFormat }).is("x");
  expect([4, 6, 7, 2019, 2020].map((draft) => accepts(draft))).toEqual([
    false,
    false,
    false,
    true,
    true,
  ]);
  expect([accepts(7, false), accepts(2020, true)]).toEqual([true, false]);
});

test("a vocabulary turns formats on, and format-assertion refuses an unknown one", () => {
  const under = (draft, name, format) =>
    new Compiler()
      .addResource("urn:my:meta", {
        $schema: DRAFT[draft],
        $vocabulary: { [DRAFT[draft].replace(/schema$/, `vocab/${name}`)]: true },
      })
      .compile({ $schema: "urn:my:meta", format });
  expect([
    under(2019, "format", "ipv4").is("x"),
    under(2020, "format-assertion", "ipv4").is("x"),
  ]).toEqual([false, false]);
  expect(thrownBy(() => under(2020, "format-assertion", "nope")).code).toBe("unknown-format");
  expect(compile({ format: "constructor" }, on).is("x")).toBe(true);
});

test("a user's format replaces a built-in one, and may be for numbers", () => {
  const setup = (compiler) =>
    compiler
      .registerFormat({ name: "date", validate: (text) => text === "today" })
      .registerFormat({ name: "odd", type: "number", validate: (n) => n % 2 === 1 || "even" });
  expectVerdicts(
    { allOf: [{ format: "date" }, { format: "odd" }] },
    ["today", 1],
    ["2024-01-01", 2],
    on,
    setup,
  );
});

test("a relative JSON Pointer may step along an array in 2020-12, and not before", () => {
  const format = "relative-json-pointer";
  const stepping = ["0+1/a", "0-1", "2-10#", "0+0"];
  expectVerdicts({ format }, stepping, ["0+", "0+01", "00+1", "+1/a", "0+1+1", "0+1a"], on);
  expectVerdicts({ $schema: DRAFT[7], format }, ["0/a"], stepping);
});

test.each([
  ["hostname", "a.b.", "it has a dot at an end, or two in a row"],
  ["email", "a@b..c", "it has a dot at an end, or two in a row"],
  ["period", "P1D/P1D", "one of its parts must be a date-time"],
])("%s says why it refuses %s", (format, text, reason) => {
  const { issues } = compile({ format }, { assertFormat: true }).validate(text);
  expect(issues[0].params.reason).toBe(reason);
});
