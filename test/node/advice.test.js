// Mistakes in a file's syntax, and the cures that only its text shows.
import { expect, test } from "vitest";
import { folderWith, jv, read } from "../support/files.js";

test.each([
  ["a:\n  b: x\n   c: y\n", /yaml: line 3, .*indented too far; indent it by 2 spaces, not 3$/],
  ["a:\n   b: x\n  c: y\n", /yaml: line 2, .*indented too far; indent it by 2 spaces, not 3$/],
  ["a:\r\n  - x\r\n - y\r\n", /yaml: line 3, .*indented too little; indent it by 2 spaces, not 1$/],
  [" a: 1\nb: 2\nc: 3\n", /yaml: line 1, .*indented too far; start it at the margin$/],
  [
    "job:\n  steps:\n    - uses: a\n  with:\n        k: 0\n    - name: b\n",
    /yaml: line 4, .*indented too little; indent it by 6 spaces, not 2$/,
  ],
  ["a:\n  - b: x\n  c: y\n", /yaml: line 3, .*too little; indent it by 4 spaces, not 2$/],
  ["a:\n  b:\n    c: x\n   d: y\n", /yaml: line 4, .*too little; indent it by 4 spaces, not 3$/],
  ["a:\n  b:\n jobs:\n  c: x\n  d: x\n", /yaml: line 3, .*too far; start it at the margin$/],
  ["run: echo a: b\n", /yaml: line 1, column 6: .*put the value in quotes$/],
  ["v: {{ x }}\n", /yaml: line 1, column 4: .*put the value in quotes$/],
  ["- v: {{ x }}/bin\n", /yaml: line 1, column 6: .*put the value in quotes$/],
  ["{{ x }}: 1\n", /this key is not text/],
  ["name: @scope/a\n", /cannot start with @; put the value in quotes$/],
  ["files: *.js\n", /if it is text, put it in quotes$/],
  ["a: &base {}\nb:\n  <<: *bsae\n", /no &bsae above; did you mean \*base\?$/],
  ["a: &base {}\nb:\n  <<: base\n", /can be merged; did you mean \*base\?$/],
  ["a: &base {}\nb:\n  <<: other\n", /can be merged$/],
  ["a: 1\nb:2\nc: 3\n", /yaml: line 2, .*needs a colon and a space/],
  ["a:\n\tb: 1\n", /yaml: line 2, .*use spaces$/],
  ["a: [1,\nb: 2\n", /end with a \]$/],
])("the YAML %j is explained", (text, message) =>
  expect(() => read("a.yaml", text)).toThrow(message),
);

test.each([
  ["a=info", 'column 3: invalid TOML: text must be in quotes: "info"'],
  ["a = two words # c\r\nb = 1", 'column 5: invalid TOML: text must be in quotes: "two words"'],
  ["a = 1.2.3", 'column 5: invalid TOML: text must be in quotes: "1.2.3"'],
  ["a = [1, 10s, y]", 'column 9: invalid TOML: text must be in quotes: "10s"'],
  ["a = { b = /usr }", 'column 11: invalid TOML: text must be in quotes: "/usr"'],
  ["x = 1\na: 1", "column 2: invalid TOML: write = in place of the colon"],
  ["a = True", "column 5: invalid TOML: write true"],
  ["a = None", "column 5: invalid TOML: there is no null; leave it out"],
  ["a = 1 b = 2", "column 7: invalid TOML: must be a newline"],
  ['a = "x, y" z', "column 12: invalid TOML: must be a newline"],
  ["a = [1 2]", "column 8: invalid TOML: expected comma"],
  ["[a/b]", 'column 2: invalid TOML: text must be in quotes: "a/b"'],
  ["a = { b = 1, ? }", "column 14: invalid TOML: unexpected character"],
])("the TOML %j is explained", (text, message) =>
  expect(() => read("a.toml", text)).toThrow(message),
);

/** Each problem as "line:column message". */
async function told(schema, name, text) {
  const { stdout } = await jv(folderWith({ "s.json": schema, [name]: text }), [
    "-o",
    "pretty",
    "s.json",
    name,
  ]);
  return [...stdout.matchAll(/^\S+?:(\d+:\d+): (.*?)(?: \(at .*)?$/gm)].map(
    ([, place, message]) => `${place} ${message}`,
  );
}

const members = (properties, more) => ({ type: "object", properties, ...more });
const port = members({ port: { type: "integer" } });
const version = members({ v: { type: "string" } });

test.each([
  [
    "a mistake under an anchor",
    { additionalProperties: port },
    "a.yaml",
    "a: &x\n  port: high\nb: *x\nc:\n  <<: *x\nd:\n  port: high\n",
    ['2:9 expected an integer, found "high"', '7:9 expected an integer, found "high"'],
  ],
  [
    "a missing member, at its parent's name",
    { additionalProperties: { required: ["id"] } },
    "a.yaml",
    "a: &x\n  b: 1\nc: *x\n",
    ['1:1 missing required property "id"'],
  ],
  [
    "a mapping in place of a list",
    members({ v: { type: "array" } }),
    "a.yaml",
    "v:\n  a: 1\n",
    ["2:3 expected an array, found an object; start it with `- `"],
  ],
  [
    "a version that YAML reads as a number",
    version,
    "a.yaml",
    "v: 3.10\n",
    ['1:4 expected a string, found 3.1; put it in quotes: "3.10"'],
  ],
  [
    "one that TOML does",
    members({ v: { enum: ["3.9", "3.10"] } }),
    "a.toml",
    "v = 3.10\n",
    ['1:5 expected one of "3.9", "3.10", found 3.1; put it in quotes: "3.10"'],
  ],
  [
    "one that quotes would not mend",
    members({ v: { enum: ["x"] } }),
    "a.yaml",
    "v: 3.10\n",
    ['1:4 expected "x", found 3.1'],
  ],
  [
    "a TOML table in place of a list of them",
    members({ a: members({ b: { type: "array" } }) }),
    "a.toml",
    "[a.b]\nc = 1\n",
    ["1:2 expected an array, found an object; write [[a.b]]"],
  ],
  [
    "the reverse",
    members({ a: port }),
    "a.toml",
    "[[a]]\nport = 1\n",
    ["1:3 expected an object, found an array; write [a]"],
  ],
  [
    "a mistyped merge key",
    { additionalProperties: { ...port, required: ["port"], additionalProperties: false } },
    "a.yaml",
    "a: &x\n  port: 1\nb:\n  <: *x\n",
    ['4:3 unknown property "<"; did you mean "<<"?'],
  ],
  [
    "the same under unevaluatedProperties",
    { additionalProperties: { ...port, required: ["port"], unevaluatedProperties: false } },
    "a.yaml",
    "a: &x\n  port: 1\nb:\n  <: *x\n",
    ['4:3 unknown property "<"; did you mean "<<"?'],
  ],
  ...[
    ["a.yaml", "wait: 30\n", "1:7"],
    ["a.toml", "wait = 30\n", "1:8"],
  ].map(([name, text, place]) => [
    `what text must be like, where quotes would not mend ${name}`,
    members({ wait: { type: "string", pattern: "s$" } }),
    name,
    text,
    [
      `${place} expected a string, found 30; quotes alone will not do: expected text matching /s$/, found "30"`,
    ],
  ]),
  [
    "a password that YAML reads as a tag",
    members({ pin: { writeOnly: true, minLength: 4 } }),
    "a.yaml",
    "pin: !Hunter2\n",
    [
      expect.stringMatching(
        /found 0; the ! starts a tag, which has no value after it; if it is text, put it in quotes$/,
      ),
    ],
  ],
  [
    "JSON in quotes in TOML",
    members({ a: { type: "array" }, o: { type: "object" } }),
    "a.toml",
    "a = '[1]'\no = '{\"x\":1}'\n",
    [
      '1:5 expected an array, found "[1]"; remove the quotes',
      '2:5 expected an object, found "{\\"x\\":1}"',
    ],
  ],
  [
    "null in quotes in TOML",
    members({ n: { type: ["integer", "null"] } }),
    "a.toml",
    'n = "null"\n',
    ['1:5 expected an integer or null, found "null"; in TOML there is no null; leave it out'],
  ],
  [
    "yes where a boolean is one of the choices",
    members({ c: { anyOf: [{ type: "boolean" }, { type: "string", pattern: "^@" }] } }),
    "a.yaml",
    "c: yes\n",
    ['1:4 expected a boolean or text matching /^@/, found "yes"; write true'],
  ],
  [
    "an unknown tag",
    port,
    "a.yaml",
    "port: !Ref Port\n",
    [
      '1:12 expected an integer, found "Port"; the tag !Ref is unknown here, so only the value after it was checked',
    ],
  ],
  [
    "a member that has lost its indentation",
    members({ web: port }, { additionalProperties: false }),
    "a.yaml",
    "web:\nport: 1\n",
    ['2:1 unknown property "port"; it belongs inside "web"; indent it'],
  ],
  [
    "an array saved as JSON Lines",
    port,
    "a.jsonl",
    '[\n  {"port": 1},\n  {"port": 2}\n]\n',
    [expect.stringMatching(/^1:1 the file is one JSON array, .*jq -c/)],
  ],
  [
    "the same on one line",
    port,
    "a.jsonl",
    '[{"port": 1}]\n',
    [expect.stringMatching(/^1:1 expected an object, .*jq -c/)],
  ],
  [
    "a schema with a comment",
    "// note\n{}",
    "a.json",
    "{}",
    ["1:1 a comment, which JSON does not allow; remove it, or name the file .jsonc"],
  ],
])("jv tells %s", async (_, schema, name, text, lines) =>
  expect(await told(schema, name, text)).toEqual(lines),
);

test.each([
  ["v:\n  -80\n", "array", "found -80; if the dash starts an item, put a space after it"],
  ["v: 80\n", "array", "found 80; write [80]"],
  ["v:\n  level:info\n", "object", '"level:info"; put a space after the colon'],
  ["v: http://a\n", "object", 'found "http://a"'],
  ["v:\n  - a: 1\n    b: 2\n", "object", "found an array; remove the `- `"],
  ["v:\n  - a: 1\n  - a: 2\n", "object", "found an array"],
  ["v: yes\n", "boolean", 'found "yes"; write true'],
  ["v: Off\n", "boolean", 'found "Off"; write false'],
  ["v: yes\n", "integer", 'found "yes"'],
  ["v: 80\n  - 443\n", "integer", "indented too far, so it continues this text"],
])("in the YAML %j, for the type %s, the issue ends with %j", async (text, type, end) => {
  const lines = await told(members({ v: { type } }), "a.yaml", text);
  expect(lines.map((line) => line.slice(-end.length))).toEqual([end]);
});

const INSIDE = 'belongs inside "db"';
const OUTSIDE = 'belongs outside "db"';

test.each([
  [false, "db:\nhost: a\nport: 1\n", [`${INSIDE}; indent it`, `${INSIDE}; indent it`]],
  [false, "log: 1\nport: 1\n", [`${INSIDE}; add the key "db" above it, and indent it`]],
  [false, "db:\n  host: a\nlog: 1\nport: 1\n", [INSIDE]],
  [false, "{ db: {}, log: 1, port: 1 }\n", [INSIDE]],
  [false, "db:\n  port: 1\n  log: 1\n", [`${OUTSIDE}; indent it less`]],
  [
    false,
    "db:\n  log: 1\n  port: 1\n",
    ['known only outside "db", where it may mean something else'],
  ],
  [true, "log: 1\ndb:\n  host: a\nport: 1\n", [`${INSIDE}; indent it`]],
  [true, "db:\n  host: a\nlog: 1\nport: 1\n", [INSIDE]],
  [true, "db:\n  port: 1\n  log: 1\n", [`${OUTSIDE}; indent it less`]],
])("indenting is advised only where it mends (open: %j): %j", async (isOpen, text, ends) => {
  const rest = (name) => (isOpen ? { required: [name] } : { additionalProperties: false });
  const db = members({ host: {}, port: {} }, { type: "object", ...rest("port") });
  const lines = await told(members({ db, log: {} }, rest("log")), "a.yaml", text);
  expect(lines.map((line) => line.replace(/.*(?=belongs|known only)/, ""))).toEqual(ends);
});

test("the advice for a schema with comments works", async () => {
  const folder = folderWith({ "s.jsonc": "// note\n{}", "a.json": "{}" });
  expect((await jv(folder, "s.jsonc a.json")).code).toBe(0);
});

test("an excerpt shows a no-break space", async () => {
  const folder = folderWith({ "s.json": { enum: ["a b"] }, "a.yaml": "a\xa0b\n" });
  expect((await jv(folder, "-o pretty s.json a.yaml")).stdout).toContain(
    "1 | a\\u00a0b\n    | ^^^^^^^^\n",
  );
});
