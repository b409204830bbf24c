import { expect, test } from "vitest";
import { seeded } from "../../bench/random.js";
import { joinUri } from "../../dist/resources/join-uri.js";
import { joinUri as joinInBrowser } from "../../dist/resources/join-uri-small.js";
import { fuzzRuns } from "../support/length.js";

const BASES = [
  "json-schema:///",
  "https://example.com/a/b.json?v=1",
  "http://me:secret@localhost:1234/",
  "file:///c:/a/b/c.yaml",
  "urn:uuid:deadbeef-1234-0000-0000-4321feebdaed",
  "tag:example.com,2020:a/b",
  "app://host",
];
const SCHEMES = ["", "", "", "http:", "HTTPS:", "file:", "urn:", "x-a+b:", "1a:", "a b:"];
const HOSTS = [
  ...["", "a.b", "A.Example", "bücher.de", "127.0.0.1", "[::1]", "[2001:DB8:0::1]", "a_b"],
  ...["a:80", "a:443", "a:", "a:0080", "a:99999", "a:x", "u:p ü@a", "a b", "[a", "a\\b"],
];
const PIECES = [
  ...["a", "B.json", "/", "/", "/", ".", "..", "../", "./", "?", ":", "@", "=&+", "~", " ", "ü"],
  ...["%7e", "%2f", "%2e", "%41", "%C3%bc", "%", "%z1", "[]", "{|}", '"<', "\\", "😀", "\ud800"],
];

function outcome(join, base, reference) {
  try {
    return join(base, reference);
  } catch {
    return "malformed";
  }
}

test("a browser's bundle resolves references as fast-uri does", () => {
  const { pick, many, next } = seeded(1);
  const counts = { resolved: 0, malformed: 0 };
  const differences = [];
  for (let run = fuzzRuns(20_000, 500_000); run > 0; run--) {
    const base = pick(BASES);
    const path = many(1, 6, () => pick(PIECES)).join("");
    const reference = pick(SCHEMES) + (next() < 0.4 ? `//${pick(HOSTS)}/` : "") + path;
    const [wanted, found] = [joinUri, joinInBrowser].map((join) => outcome(join, base, reference));
    counts[wanted === "malformed" ? wanted : "resolved"]++;
    // A browser refuses a web host with an escaped slash, which fast-uri lets through.
    if (/^https?:\/\/([^/?]*@)?[^/?]*%2F/.test(wanted)) continue;
    if (found !== wanted) differences.push({ base, reference, wanted, found });
  }
  expect(differences.slice(0, 20)).toEqual([]);
  expect(counts.resolved).toBeGreaterThan(counts.malformed / 2);
});
