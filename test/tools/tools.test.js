import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Compiler } from "jsonvet";
import * as runtime from "jsonvet/runtime";
import { standalone } from "jsonvet/tools";
import { describe, expect, test } from "vitest";
import * as forVerdicts from "../../dist/engines/generated/runtime.js";
import { folderWith, jv, node } from "../support/files.js";
import { typeErrors } from "../support/typescript.js";
import { thrownBy } from "../support/validators.js";

import { ORDER } from "./schemas.js";

describe("standalone modules", () => {
  test("jv compile writes a module and its declarations", async () => {
    const use =
      'import { is } from "./order.mjs";\nconst data = JSON.parse(\'{"id":1,"status":"paid","lines":[{"sku":"ABC-0001","price":0.07}]}\');\n';
    const folder = folderWith({
      "use.mjs": `${use}console.log(is(data), is({}));`,
      "use.mts": `${use}const x: unknown = data;\nif (is(x)) x.lines[0].price.toFixed();`,
    });
    expect((await jv(folder, ["compile", ORDER, "--out", "order.mjs"])).code).toBe(0);
    expect(
      (await node(["--disallow-code-generation-from-strings", "use.mjs"], { cwd: folder })).stdout,
    ).toBe("true false\n");
    expect(typeErrors([join(folder, "use.mts")])).toEqual([]);
    expect((await jv(folder, ["compile", ORDER])).code).toBe(2);
  });

  test("a schema that needs a user's function is refused with the reason", () => {
    const compiler = new Compiler({
      assertFormat: true,
      assertVocabularies: true,
      regExp: (source) => new RegExp(source),
    })
      .registerFormat({ name: "mine", validate: () => true })
      .registerVocabulary({ uri: "urn:my:v", keywords: { k: { compile: () => () => true } } });
    const reasons = [{ format: "mine" }, { k: 1 }, { pattern: "a" }].map(
      (schema) => thrownBy(() => standalone(compiler.compile(schema))).message,
    );
    expect(reasons).toEqual(
      ['the format "mine"', "a custom keyword", "a custom regExp engine"].map((what) =>
        expect.stringContaining(what),
      ),
    );
  });

  // The file is never regenerated: it stands for the modules that users have stored.
  test("a module of format 1 still runs on today's runtime", async () => {
    const { is } = await import("./stored/format-1.js");
    const { valid, invalid } = await import("./stored/cases.js");
    expect([valid.map(is), invalid.map(is)]).toEqual([
      valid.map(() => true),
      invalid.map(() => false),
    ]);
  });

  test("so does one that imports the linear matcher", async () => {
    const { is } = await import("./stored/format-1-patterns.js");
    const texts = ["id-xX😀", "ID-x", "id-", `id-${"x".repeat(99)}!`, "id-xxx"];
    expect(texts.map(is)).toEqual([true, false, false, false, false]);
  });

  test("so do those of format 2, with their issues and edits", async () => {
    const { modules, said } = await import("./stored/cases-2.js");
    const recorded = readFileSync(new URL("stored/format-2.json", import.meta.url), "utf8");
    const loaded = await Promise.all(
      Object.keys(modules).map((name) => import(`./stored/format-2-${name}.js`)),
    );
    expect(JSON.parse(said(loaded))).toEqual(JSON.parse(recorded));
  });

  test("between them, the stored modules import all that format 2 added to the runtime", () => {
    const imported = readdirSync(new URL("stored", import.meta.url))
      .filter((name) => /^format-2.*js$/.test(name))
      .flatMap((name) =>
        /import \{(.*)\}/
          .exec(readFileSync(new URL(`stored/${name}`, import.meta.url), "utf8"))[1]
          .split(","),
      );
    const unused = Object.keys(runtime).filter(
      (name) => !(name in forVerdicts) && !imported.includes(name),
    );
    expect(unused).toEqual(["ValidationError"]);
  });
});
