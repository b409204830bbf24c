// A media type on a real parser. XML has no JSON value, so there is no `parse`.
// It needs: npm install fast-xml-parser
import assert from "node:assert/strict";
import { XMLValidator } from "fast-xml-parser";
import { Compiler } from "jsonvet";

const compiler = new Compiler({ assertContent: true }).registerContentMediaType({
  name: "application/xml",
  validate(bytes) {
    const result = XMLValidator.validate(new TextDecoder().decode(bytes));
    return result === true || result.err.msg;
  },
});
const markup = compiler.compile({ contentMediaType: "application/xml" });

assert.equal(markup.is("<a><b/></a>"), true);
assert.match(markup.validate("<a><b></a>").issues[0].message, /closing tag 'b'/);
