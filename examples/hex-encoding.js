// A content encoding. The built-in JSON media type then reads the decoded bytes.
import assert from "node:assert/strict";
import { Compiler } from "jsonvet";

const compiler = new Compiler({ assertContent: true }).registerContentEncoding({
  name: "hex",
  decode: (text) =>
    /^(?:[\da-f]{2})*$/i.test(text)
      ? Buffer.from(text, "hex")
      : "it is not pairs of hexadecimal digits",
});
const payload = compiler.compile({
  contentEncoding: "hex",
  contentMediaType: "application/json",
  contentSchema: { type: "array" },
});

assert.equal(payload.is("5b5d"), true);
assert.equal(payload.validate("5b5").issues[0].keyword, "contentEncoding");
assert.equal(payload.validate("7b7d").issues[0].keyword, "contentSchema");
