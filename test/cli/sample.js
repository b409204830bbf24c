// One schema, a good file and a bad one, and the command run beside them.
import { folderWith, jv } from "../support/files.js";

export const FILES = {
  "s.json": {
    properties: { a: { type: "integer", maximum: 9007199254740992 } },
    additionalProperties: false,
    $defs: { text: { type: "string" } },
  },
  "good.json": { a: 1 },
  "bad.json": '{\n  "a": "x"\n}',
};
export const WRONG = "- at '/a': expected an integer, found \"x\"";
export const run = (args, files, options) => jv(folderWith({ ...FILES, ...files }), args, options);
export const lines = async (...args) => (await run(...args)).stdout.trimEnd().split("\n");
export const code = async (...args) => (await run(...args)).code;
