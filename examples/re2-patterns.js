// Another engine in place of the built-in one. RE2 refuses back-references, the one kind of pattern that can hang.
// It needs: npm install re2js
import assert from "node:assert/strict";
import { compile } from "jsonvet";
import { RE2JS } from "re2js";

function regExp(pattern) {
  const compiled = RE2JS.compile(RE2JS.translateRegExp(pattern));
  return { test: (text) => compiled.matcher(text).find() };
}
const risky = compile({ pattern: "^(a+)+$" }, { regExp });

assert.equal(risky.is("aaa"), true);
assert.equal(risky.is(`${"a".repeat(100)}!`), false);
assert.throws(() => compile({ pattern: "(a)\\1" }, { regExp }), { code: "invalid-pattern" });
