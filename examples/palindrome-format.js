// A format of your own. Returning a string says why the value is not of the format.
import assert from "node:assert/strict";
import { Compiler } from "jsonvet";

const compiler = new Compiler({ assertFormat: true }).registerFormat({
  name: "palindrome",
  type: "string",
  validate: (text) => [...text].reverse().join("") === text || "it reads differently backwards",
});
const word = compiler.compile({ format: "palindrome" });

assert.equal(word.is("level"), true);
assert.equal(
  word.validate("lever").issues[0].message,
  'expected the format "palindrome", found "lever": it reads differently backwards',
);
