// Schemas that refer to each other: from files, and from strings.
import assert from "node:assert/strict";
import { Compiler, parseJson } from "jsonvet";
import { compileFile, readDocument } from "jsonvet/node";

// order.json refers to line.json beside it.
const order = compileFile(new URL("data/schemas/order.json", import.meta.url));
assert.equal(order.is(readDocument(new URL("data/order.json", import.meta.url))), true);
assert.equal(order.is(readDocument(new URL("data/bad-order.yaml", import.meta.url))), false);

const folder = new Compiler()
  .addResource("folder.json", parseJson('{"type": "array", "items": {"$ref": "entry.json"}}'))
  .addResource("entry.json", parseJson('{"anyOf": [{"type": "string"}, {"$ref": "folder.json"}]}'))
  .compile("folder.json");
assert.equal(folder.is(["a", ["b", []]]), true);
assert.deepEqual(folder.validate(["a", ["b", 3]]).issues[0].path, [1, 1]);
