import { execFileSync } from "node:child_process";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { XMLValidator } from "fast-xml-parser";
import { describe, expect, test } from "vitest";
import { folderWith, jv } from "../support/files.js";

const user = (age, rest) => ({
  type: "object",
  properties: { name: { type: "string" }, age },
  ...rest,
});
const FILES = {
  "old.json": user({ type: "integer", maximum: 99 }),
  "new.json": JSON.stringify(user({ type: "integer", maximum: 150, minimum: 0 }), null, 2),
  "wide.json": user({ type: "integer" }),
};

describe("jv diff", () => {
  test("shows both directions", async () => {
    expect(await jv(folderWith(FILES), "diff old.json new.json")).toEqual({
      code: 1,
      stderr: "",
      stdout: `narrowed: yes, some data that was valid is now invalid
- at '/age': must now be at least 0
  example: {"age":-1}
widened: yes, some data that was invalid is now valid
- at '/age': may now be more than 99
  example: {"age":100}
`,
    });
  });

  test.each([
    ["old.json wide.json", 0],
    ["old.json wide.json --direction widening", 1],
    ["old.json wide.json --direction both", 1],
    ["wide.json old.json --direction widening", 0],
    ["old.json old.json --direction both", 0],
    ["old.json", 2],
    ["old.json new.json --direction up", 2],
    ["none.json new.json", 2],
    ["old.json none.json", 1],
    ["old.json wide.json none.json", 1],
  ])("%s exits with %i", async (args, code) => {
    expect((await jv(folderWith(FILES), `diff ${args}`)).code).toBe(code);
  });

  test("an unknown fails, and says what could not be decided", async () => {
    const folder = folderWith({
      "a.json": { pattern: "^(a+)b\\1$" },
      "b.json": { pattern: "^(a+)b\\1$|^$" },
    });
    const { code, stdout } = await jv(folder, "diff a.json b.json");
    expect(stdout).toMatch(
      /^narrowed: unknown\n- at '': could not be decided: no string was found/,
    );
    expect(code).toBe(1);
  });

  test("the user's documents count, whatever is assumed", async () => {
    const folder = folderWith({
      "old.json": user({}),
      "new.json": user({}, { additionalProperties: false }),
      "data/a.yaml": "name: Ada\nteam: x\n",
      "data/b.jsonl": '{"name":"Bo"}\n{"name":7}\n',
    });
    expect((await jv(folder, "diff old.json new.json")).code).toBe(0);
    expect((await jv(folder, "diff old.json new.json --undeclared possible")).code).toBe(1);
    const { code, stdout, stderr } = await jv(folder, "diff old.json new.json data");
    expect(stderr).toContain("3 documents tried, of which 1 failed both schemas");
    expect(stdout.split("\n").slice(1, 3)).toEqual([
      expect.stringMatching(/^- data.a\.yaml:2:1: at '\/team': unknown property "team"/),
      expect.stringMatching(/^widened: no/),
    ]);
    expect(code).toBe(1);
  });

  test("output styles", async () => {
    const folder = folderWith(FILES);
    const output = async (style) => (await jv(folder, `diff old.json new.json -o ${style}`)).stdout;
    expect(JSON.parse(await output("json"))).toMatchObject({
      valid: false,
      narrowed: { verdict: "breaking", changes: [{ location: "/age", example: { age: -1 } }] },
      widened: { verdict: "breaking" },
    });
    expect((await output("github")).split("\n").slice(1, 3)).toEqual([
      `::error file=new.json,line=7,col=5::at '/age': narrowed: must now be at least 0; for example, {"age":-1}`,
      `::warning file=new.json,line=7,col=5::at '/age': widened: may now be more than 99; for example, {"age":100}`,
    ]);
    const { results } = JSON.parse(await output("sarif")).runs[0];
    expect(results.map(({ ruleId, level }) => `${ruleId} ${level}`)).toEqual([
      "diff error",
      "diff warning",
    ]);
    const junit = await output("junit");
    expect([XMLValidator.validate(junit), junit.includes("<failure")]).toEqual([true, true]);
    expect((await output("simple -q")).split("\n")).toHaveLength(3);
  });

  test("a change in one of several branches is placed at their union", async () => {
    const union = (tag) =>
      `properties:\n  pay:\n    oneOf:\n${["card", tag].map((each) => `      - { required: [k], type: object, properties: { k: { const: ${each} } } }\n`).join("")}`;
    const folder = folderWith({ "a.yaml": union("bank"), "b.yaml": union("sepa") });
    expect((await jv(folder, "diff a.yaml b.yaml -o github")).stdout).toContain(
      "::error file=b.yaml,line=2,col=3::at '/pay/k'",
    );
  });

  test("a whole OpenAPI description is refused, and a schema in it compared", async () => {
    const api = (type) => ({ openapi: "3.1.0", components: { schemas: { Id: { type } } } });
    const folder = folderWith({ "a.json": api("number"), "b.json": api("integer") });
    expect(await jv(folder, "diff a.json b.json")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining("name one schema in it"),
    });
    expect(
      (await jv(folder, "diff a.json#/components/schemas/Id b.json#/components/schemas/Id")).stdout,
    ).toContain("must now be an integer");
  });

  test("a plugin's format is the same on both sides", async () => {
    const folder = folderWith({
      "plugin.mjs":
        'export default (compiler) => { compiler.registerFormat({ name: "x", validate: (text) => text !== "x" }); }',
      "a.json": { format: "x", maxLength: 5 },
      "b.json": { format: "x" },
    });
    expect((await jv(folder, "diff a.json b.json -f --plugin ./plugin.mjs")).code).toBe(0);
  });
});

describe("a Git revision", () => {
  const env = { PATH: process.env.PATH };
  const order = (line) => ({
    $id: "https://example.invalid/order.json",
    type: "array",
    items: { $ref: line },
  });
  const line = (name, type) => ({ $id: `https://example.invalid/${name}`, type });

  function repository() {
    const folder = folderWith({
      "schemas/order.json": order("line.json"),
      "schemas/line.json": line("line.json", "number"),
    });
    const git = (...args) =>
      execFileSync("git", ["-c", "user.name=t", "-c", "user.email=t@example.invalid", ...args], {
        cwd: folder,
        env,
      });
    git("init", "-q");
    git("add", "schemas");
    git("commit", "-qm", "first");
    rmSync(join(folder, "schemas/line.json"));
    writeFileSync(join(folder, "schemas/item.json"), JSON.stringify(line("item.json", "integer")));
    writeFileSync(join(folder, "schemas/order.json"), JSON.stringify(order("item.json")));
    return folder;
  }

  test.each([
    [".", "HEAD schemas/order.json"],
    [".", "HEAD:schemas/order.json schemas/order.json"],
    ["schemas", "HEAD order.json"],
    ["schemas", "HEAD:./order.json order.json"],
    ["schemas", "HEAD:schemas/order.json order.json"],
    [".", "HEAD schemas/order.json --resolve schemas"],
  ])("gives the schema and the files that it refers to: in %s, %s", async (inside, args) => {
    const { code, stdout } = await jv(join(repository(), inside), `diff --offline ${args}`, {
      env,
    });
    expect([code, stdout.split("\n")[1]]).toEqual([1, "- at '/0': must now be an integer"]);
  });

  test("AFTER may be in one too", async () => {
    const { stdout } = await jv(
      repository(),
      "diff --offline schemas/order.json HEAD:schemas/order.json",
      { env },
    );
    expect(stdout).toMatch(/^narrowed: no, .*, if it has no undeclared members\nwidened: yes/);
  });

  test("one that is not there, or lacks the file, is named", async () => {
    const folder = repository();
    expect((await jv(folder, "diff v9 schemas/order.json", { env })).stderr).toContain(
      "v9 is neither a file nor a Git revision",
    );
    expect((await jv(folder, "diff HEAD schemas/item.json", { env })).stdout).toContain(
      "HEAD has no such file",
    );
  });
});

describe("jv sample", () => {
  test("writes JSON Lines that are valid, each with its own seed", async () => {
    const folder = folderWith(FILES);
    const { code, stdout } = await jv(folder, "sample new.json --count 5");
    const lines = stdout.trimEnd().split("\n");
    expect([code, new Set(lines).size]).toEqual([0, 5]);
    expect((await jv(folder, "sample new.json --seed 3")).stdout).toBe(`${lines[3]}\n`);
    await jv(folder, "sample new.json --count 5 --out all.jsonl");
    expect(readFileSync(join(folder, "all.jsonl"), "utf8")).toBe(stdout);
    expect((await jv(folder, "new.json all.jsonl")).code).toBe(0);
  });

  test("says where a schema admits nothing", async () => {
    const folder = folderWith({
      "a.json": user({ type: "integer", minimum: 2, maximum: 1 }, { required: ["age"] }),
    });
    expect(await jv(folder, "sample a.json")).toMatchObject({
      code: 1,
      stdout: "",
      stderr: expect.stringContaining(
        "- at '/properties/age': the schema admits no value: at '/age', no number can",
      ),
    });
  });
});
