// A slip in a file's text is named as the person typed it, with a cure that was tried.
import { join } from "node:path";
import { Compiler, compile } from "jsonvet";
import { validateFile } from "jsonvet/node";
import { expect, test } from "vitest";
import { folderWith } from "../support/files.js";
import {
  boolean,
  closed,
  integer,
  listOf,
  mapOf,
  oneName,
  open,
  string,
} from "../support/shapes.js";

/** Each issue as "line message". */
function told(schema, text, name = "a.yaml") {
  const { issues } = validateFile(compile(schema), join(folderWith({ [name]: text }), name));
  return issues.map(({ line, message }) => `${line} ${message}`);
}

const v = (schema) => open({ v: schema });
const expression = { ...string, pattern: "^.*\\$\\{\\{.+\\}\\}$" };
const environment = v({ oneOf: [{ type: "object" }, listOf(string)] });
const steps = v(
  listOf({ ...closed({ name: {}, uses: {}, run: {}, with: {} }), ...oneName("uses", "run") }),
);
const volumes = v(
  listOf({
    oneOf: [string, closed({ type: { enum: ["bind", "volume"] }, source: string }, "type")],
  }),
);
const mode = v({ ...integer, maximum: 511 });
const AS_MAPPING = "YAML reads this item as a mapping, so";
const SPLIT = "belongs to the item above it, remove its `- `, which starts a new item";
const OLD = "the file is read as YAML 1.2, in spite of its %YAML 1.1";

test.each([
  [
    v({ oneOf: [{ type: "object" }, expression] }),
    "v:\n  - CI=true\n",
    2,
    "; write `CI: true` without the dash",
  ],
  [
    v({ oneOf: [{ type: "object" }, expression] }),
    "v:\n  - A=${{ b }}\n",
    2,
    "; write `A: ${{ b }}` without the dash",
  ],
  [
    v(mapOf({ type: ["object", "null"] })),
    "v:\n  - db-data\n",
    2,
    "; write `db-data:` without the dash",
  ],
  [v(mapOf({})), "v:\n- a\n- b\n", 2, "; write `a:` without the dash, and the others likewise"],
  [v(mapOf({})), "v:\n  - a: 1\n  - b: 2\n", 2, "; remove each `- `"],
  [v(mapOf({})), "v:\n  db-data\n", 2, "; put a colon after it"],
  [
    v(mapOf(closed({ patterns: {} }))),
    "v:\n  - name: rust\n    patterns: ['*']\n",
    2,
    "found an array; the object maps each name to an object",
  ],
  [v(string), "v:\n  - a\n", 2, "; remove the `- `"],
  [
    v(string),
    "v: [a]\n",
    1,
    "; remove the brackets, or put it in quotes if they are part of the text",
  ],
  [v(listOf(string)), "v: a, b\n", 1, "; if these are several items, put them between [ and ]"],
  [v(string), "v: [a, b]\n", 1, "found an array"],
  [v(listOf(string)), "v:\n  a\n  b\n", 2, "; start each line with `- `"],
  [environment, "v:\n  - DB: example\n", 2, "; remove the `- `"],
  [
    environment,
    "v:\n  - A=1\n  - DB: example\n",
    3,
    `${AS_MAPPING} write \`DB=…\` as the other items do`,
  ],
  [
    volumes,
    "v:\n  - db-data: /var/lib/db\n",
    2,
    `2 ${AS_MAPPING} remove the space after the colon`,
  ],
  [v(listOf(string)), "v:\n  - a: b\n", 2, "colon, or put it in quotes if the space is meant"],
  [v({ oneOf: [listOf(integer), expression] }), "v: 24, 26\n", 1, "put them between [ and ]"],
  [v(string), "v: true\n", 1, 'if you mean the word, and not on or off, put it in quotes: "true"'],
  [v(listOf(string)), "v:\n  - echo done: ok\n", 2, `${AS_MAPPING} put it in quotes`],
  [v(listOf(string)), "v:\n  - db:\n", 2, `${AS_MAPPING} remove the colon`],
  [steps, "v:\n  - name: Setup\n  - uses: b\n", 2, `; if line 3 ${SPLIT}`],
  [steps, "v:\n  - run: a\n  - name: Build\n  - run: b\n", 3, `; if line 4 ${SPLIT}`],
  [steps, "v:\n  - uses: a\n  - with: {}\n  - uses: b\n", 3, `; if line 3 ${SPLIT}`],
  [
    steps,
    "v:\n  - name: a\n  - name: b\n    run: c\n",
    2,
    'missing one of the properties "uses", "run"',
  ],
  [steps, "v:\n  - uses: a\n    run: b\n", 3, "; if line 3 starts a new item, put `- ` before it"],
  [
    v(listOf(closed({ name: string, email: string }, "name"))),
    "v:\n  - A. Writer\n",
    2,
    "; write `- name: A. Writer`",
  ],
  [
    v(closed({ every: string }, "every")),
    "v: day\n",
    1,
    "; write `every: day` on the next line, indented",
  ],
  [
    v(listOf(closed({ name: string, email: string }, "name"))),
    "v:\n  - A. Writer <a@example.com>\n",
    2,
    'such as "name", "email"',
  ],
  [steps, "v:\n  - npm test\n", 2, 'such as "uses", "run", "name", "with"'],
  [
    v(string),
    "v: #/components/schemas/Pet\n",
    1,
    "; the # starts a comment; if it is part of the value, put the value in quotes",
  ],
  [v(listOf(string)), "v:\n  -\n", 2, "found null; the dash has no value"],
  [v({ uniqueItems: true }), "v:\n  - a\n  - b\n  - a\n", 4, "are equal"],
  [v(listOf(string)), "v: # none yet\n", 1, "found null; the key has no value"],
  [mode, "v: 0644\n", 1, "; 0644 is read as a decimal number; for octal, write 0o644"],
  [v(string), "v: 0644\n", 1, '; put it in quotes: "0644"'],
  [v(string), "v: 10\n", 1, '; if that is the whole text, put it in quotes: "10"'],
  [v(boolean), "%YAML 1.1\n---\nv: yes\n", 3, `; ${OLD}; write true`],
  [v(integer), "%YAML 1.1\n---\nv: 1_000\n", 3, `; ${OLD}`],
  [
    mode,
    "%YAML 1.1\n---\nv: 0644\n",
    3,
    `; ${OLD}; 0644 is read as a decimal number; for octal, write 0o644`,
  ],
  [v(integer), "%YAML 1.1\n---\nv: a\n", 3, 'found "a"'],
])("under %j, %j has one issue, on line %i, that ends with %j", (schema, text, line, end) => {
  for (const written of [text, text.replaceAll("\n", "\r\n")]) {
    const parts = told(schema, written).map((each) => [
      Number.parseInt(each, 10),
      each.slice(-end.length),
    ]);
    expect(parts).toEqual([[line, end]]);
  }
});

test("two slips of one kind are both told, and another mistake beside them", () =>
  expect(told(steps, "v:\n  - name: a\n  - uses: b\n  - name: c\n  - run: d\n  - 1\n")).toEqual([
    expect.stringMatching(/^2 .*if line 3 /),
    expect.stringMatching(/^4 .*if line 5 /),
    expect.stringMatching(/^6 expected an object/),
  ]));

const TEMPLATE = "this file is a template; check what it is rendered to, and leave it out here";

test.each([
  [
    "v:\n  - uses: a\n    name: Setup\n    uses: b\n",
    4,
    'the key "uses" comes twice (first on line 2); is a `- ` missing, here or above?',
  ],
  [
    "v: 1\nw: 2\nv: 3\n",
    3,
    'the key "v" comes twice (first on line 1); merge the two, or remove one',
  ],
  [
    "v:\n    uses: a\n  - name: Setup\n    uses: b\n",
    2,
    "this is the first item of a list; start it with `- `",
  ],
  ["a: 1\n- b\n", 2, "this line starts with `- `, but those above it are a mapping, not a list"],
  ["- a\nb: 1\n", 2, "this line has no `- `, but those above it are a list, not a mapping"],
  ["a:\n  -b: 1\n  - c: 2\n", 2, "put a space after the dash"],
  ["a: - b\n", 1, "a list cannot start on the line of its key; start the `- ` on the next line"],
  ["a: |\nb c\nd: 1\n", 2, "the text after | or > must be indented further than its key"],
  [
    "  a: 1\n  b: 1\n  c: 1\nd:\n  e: 1\nf: 1\n",
    1,
    "this line is indented, but no key stands above it; is one missing?",
  ],
  ['a: "x\nb: 1\nc: 2\n', 1, 'this " is never closed'],
  [
    "a: 'it's so'\n",
    1,
    "this ' ends the text; if it is part of it, write it twice, or put double quotes around the text",
  ],
  ['a: ["b", "say "hi" now"]\n', 1, 'this " ends the text; if it is part of it, write \\"'],
  ['a: "say "hi""\n', 1, 'this " ends the text; if it is part of it, write \\"'],
  [
    "a:\n  run: |\n    b\n  c d\ne: 1\n",
    4,
    "if this line goes on with the text above it, indent it by 4 spaces, not 2",
  ],
  ["a: 'it''s\nb: 1\n", 1, "this ' is never closed"],
  [
    'a: "C:\\dir"\n',
    1,
    "in double quotes, \\d starts an escape that does not exist; use single quotes, or double the backslash",
  ],
  [
    'a: "x" y\n',
    1,
    "nothing may follow a closing quote or bracket; if it is all one text, put quotes around the whole",
  ],
  [
    "a: >=1.0\n",
    1,
    "after | or >, the text starts on the next line; if the sign is part of it, put it in quotes",
  ],
  ["a: [${{ x }}]\n", 1, "inside brackets, a value that has { or } must be in quotes"],
  ["a: [1,\n  2\n\nb: [3]\n", 1, "this [ is not closed; it must end with a ]"],
  ["a: */5 * * * *\n", 1, "a value cannot start with *; put the value in quotes"],
  [
    "a: postgres: 18\n",
    1,
    "a colon before a space or a line's end starts a mapping; remove the space if it is a slip, or else put the value in quotes",
  ],
  ["{{- if .Values.on }}\na: 1\n{{- end }}\n", 1, TEMPLATE],
  ["a: {{ secrets.A }}\n", 1, "{{ starts a mapping, not text; if it is an expression, write ${{"],
  ["a: {{ .Values.a }}\n", 1, TEMPLATE],
  ["a: 1\n{% if b %}\nb: 1\n", 2, TEMPLATE],
  ["[".repeat(9000), 1, "the YAML is nested over 750 levels deep"],
  ["- ".repeat(9000), 1, "the YAML is nested over 750 levels deep"],
])("the syntax error of case %# is told plainly", (text, line, reason) =>
  expect(told({}, text).map((each) => each.replace("invalid YAML: ", ""))).toEqual([
    `${line} ${reason}`,
  ]),
);

test.each([
  ['{\n  "a": 1,\n}\n', "a trailing comma, which JSON does not allow; remove it"],
  ['{"a": 1\n "b": 2}', "; a comma is missing before it"],
  ["{'a': 1}", "; use double quotes"],
  ["{“a”: 1}", '; this quote is typographic; use "'],
  ['{"a": True}', "; write true"],
  ['{"a": ^1.0}', "; if it is text, put it in double quotes"],
  ['{"a": 1.2.3}', "; if it is text, such as a version, put it in double quotes"],
  ['{"a": "C:\\dir"}', "; for a backslash, write \\\\"],
  ['{"a": "say "hi" now"}', '; if the quote before it is part of the text, write \\"'],
  ['{"a": {"b": 1}\n', "; a bracket is left open above, or the file is cut short"],
  [
    '{\n  "a": {\n    "b": "}",\n  "c": 1\n}\n',
    "this { is not closed; by the indentation, it ends before line 4",
  ],
  [
    '{\n  "a": {\n    "b": 1\n}\n',
    "this { is not closed; by the indentation, it ends before line 4",
  ],
  ['{\n"a": {\n"b": 1\n}\n', "; a bracket is left open above, or the file is cut short"],
  ['{"a": 1}}', "; there is a closing bracket too many, here or above"],
  ['{"a": 1} // one', "a comment, which JSON does not allow; remove it"],
  ['{"a" = 1}', 'expected ":", found "="'],
])("the JSON %j is told: %s", (text, end) =>
  expect(told({}, text, "package.json").map((each) => each.slice(-end.length))).toEqual([end]),
);

test.each([
  ["a.json", "{", '"a": 1', "}"],
  ["a.yaml", "b: 1", "a: 1", ""],
  ["a.toml", "b = 1", "a = 1", ""],
])("a merge conflict in %s is called that", (name, first, side, last) =>
  expect(
    told({}, [first, "<<<<<<< HEAD", side, "=======", side, ">>>>>>> main", last].join("\n"), name),
  ).toEqual(["2 a merge conflict that is not resolved; keep one side, and remove the markers"]),
);

test("a user's keyword in place of uniqueItems is shown at the list", () => {
  const keywords = { uniqueItems: { compile: () => () => false } };
  const validator = new Compiler({ assertVocabularies: true })
    .registerVocabulary({ uri: "urn:my:v", keywords })
    .compile({ uniqueItems: true });
  const { issues } = validateFile(validator, join(folderWith({ "a.json": "[1, 1]" }), "a.json"));
  expect(issues).toMatchObject([{ keyword: "uniqueItems", line: 1, column: 1 }]);
});
