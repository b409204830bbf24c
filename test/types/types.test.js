import { cpSync } from "node:fs";
import { join } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { ENTRIES } from "../../scripts/entries.js";
import { folderWith, ROOT } from "../support/files.js";
import { program, typeErrors } from "../support/typescript.js";

test("the cases of inference compile, and what must not compile does not", () => {
  expect(
    typeErrors(
      ["cases", "normalizers", "typebox"].map((name) => join(ROOT, `test/types/${name}.ts`)),
      { types: ["node"] },
    ),
  ).toEqual([]);
});

test("a mistake under satisfies is one line, at its place", () => {
  const source = `import type { JsonSchema } from "jsonvet";
    export const schema = { type: "array", items: { type: "object", properties: {
      a: { type: "strng" },
      b: { type: "array", items: { type: "string",
        minLength: "3" } } } } } as const satisfies JsonSchema;`;
  expect(typeErrors([join(folderWith({ "main.mts": source }), "main.mts")])).toEqual([
    expect.stringMatching(/:3: Type '"strng"' .* Did you mean '"string"'\?$/),
    expect.stringMatching(/:5: Type 'string' is not assignable to type 'number'\.$/),
  ]);
});

test("a hover is a plain object type, and 200 properties take few instantiations", () => {
  const properties = Object.fromEntries(
    Array.from({ length: 200 }, (_, index) => [
      `p${index}`,
      { type: "array", items: { type: "string" } },
    ]),
  );
  const source = `import { compile } from "jsonvet";
    export const small = compile({ type: "object", properties: { a: { type: "string" }, b: { type: "object", properties: { c: { enum: [1] } } } }, required: ["a"] }).assert(0);
    export const last: string[] | undefined = compile(${JSON.stringify({ type: "object", properties })}).assert(0).p199;`;
  const path = join(folderWith({ "main.mts": source }), "main.mts");
  const checked = program([path]);
  const checker = checked.getTypeChecker();
  expect(ts.getPreEmitDiagnostics(checked)).toEqual([]);
  const [small] = checker.getExportsOfModule(
    checker.getSymbolAtLocation(checked.getSourceFile(path)),
  );
  expect(checker.typeToString(checker.getTypeOfSymbol(small))).toBe(
    "{ a: string; b?: { c?: 1 | undefined; } | undefined; }",
  );
  expect(checked.getInstantiationCount()).toBeLessThan(100_000);
});

test("a user's declarations can hold the parts of issues, schemas and ~standard", () => {
  const folder = folderWith({
    "app/main.mts": `import { compile, type Issue, type JsonSchema } from "jsonvet";
      declare const issue: Issue, schema: JsonSchema;
      export const standard = compile({ type: "string" })["~standard"];
      export const { input } = standard.jsonSchema;
      const user = compile({ type: "object", properties: { age: { type: "integer" } } });
      export const { normalize, normalizer } = user;
      export const form = normalizer({ coerce: "form", numbers: "exact", refine: async () => [] });
      export const formStandard = form["~standard"];
      export const { params, path } = issue;
      export const narrowed = issue.keyword === "type" ? issue : undefined;
      export const accepted = narrowed?.params.accepted;
      export const keywords = typeof schema === "object" ? schema : undefined;`,
  });
  // Through a link, TypeScript could name any file of the package by a relative path.
  for (const part of ["package.json", "dist/types", "dist/bundle/index.d.mts"])
    cpSync(join(ROOT, part), join(folder, "app/node_modules/jsonvet", part), { recursive: true });
  const options = { declaration: true, noEmit: false };
  expect(typeErrors([join(folder, "app/main.mts")], options)).toEqual([]);
});

/** Every exported name with its type and members, in an order that moving code does not change. */
function describeEntry(checker, file) {
  const text = (type) =>
    checker.typeToString(
      type,
      undefined,
      ts.TypeFormatFlags.NoTruncation |
        ts.TypeFormatFlags.InTypeAlias |
        ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope,
    );
  const isOwn = (symbol) =>
    symbol.declarations?.every((node) => node.getSourceFile().fileName.includes("/dist/")) &&
    !/^(?:#|__)/.test(symbol.name);
  // The checker writes out the aliases in these members. Their names stay on record beside that.
  const describeMember = (member) => {
    const whole = text(checker.getTypeOfSymbol(member));
    const node = member.valueDeclaration?.type;
    const isAliased =
      member.name === "~standard" || node?.parent.parent.name?.text === "StandardParams";
    if (!isAliased) return `${member.name}: ${whole}`;
    const named = (ts.isIntersectionTypeNode(node) ? node.types : [node])
      .map((part) =>
        ts.isTypeReferenceNode(part) ? part.getText() : text(checker.getTypeFromTypeNode(part)),
      )
      .join(" & ");
    return `${member.name}: ${named}${named === whole ? "" : `\n    = ${whole}`}`;
  };
  return checker.getExportsOfModule(checker.getSymbolAtLocation(file)).map((exported) => {
    const symbol =
      exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported;
    if (!(symbol.flags & ts.SymbolFlags.Type))
      return `${exported.name}: ${text(checker.getTypeOfSymbol(symbol))}`;
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    if (symbol.flags & ts.SymbolFlags.TypeAlias)
      return `type ${exported.name} = ${symbol.declarations[0].type
        .getText()
        .replace(/\/\*.*?\*\//gs, "")
        .replace(/\s+/g, " ")}`;
    const constructors =
      symbol.flags & ts.SymbolFlags.Class
        ? checker
            .getTypeOfSymbol(symbol)
            .getConstructSignatures()
            .map((each) => `new ${checker.signatureToString(each)}`)
        : [];
    const members = type.getProperties().filter(isOwn).map(describeMember);
    return [
      `${constructors.length > 0 ? "class" : "interface"} ${exported.name}`,
      ...constructors,
      ...members.sort(),
    ].join("\n  ");
  });
}

const entries = ENTRIES.map(({ subpath, module }) => [
  subpath,
  { default: module, types: module.replace("./dist/", "./dist/types/").replace(/js$/, "d.ts") },
]);
const published = () =>
  program(
    entries.map(([, { types }]) => join(ROOT, types)),
    { types: ["node"] },
  );

test("every public name has a TSDoc, apart from those that only generated modules call", () => {
  const checked = published();
  const checker = checked.getTypeChecker();
  const symbols = entries
    .filter(([name]) => name !== "./runtime")
    .map(([, { types }]) => checked.getSourceFile(join(ROOT, types)))
    .flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(file)))
    .map((each) => (each.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(each) : each));
  const bare = symbols.filter((symbol) => symbol.getDocumentationComment(checker).length === 0);
  expect(symbols.length).toBeGreaterThan(50);
  expect(bare.map(({ name }) => name)).toEqual([]);
});

// A released name keeps working. Update this file, with `vitest -u`, only to add to it.
test("the public API is the one on record", async () => {
  const checked = published();
  const sections = [];
  for (const [name, { types, default: code }] of entries) {
    const lines = describeEntry(
      checked.getTypeChecker(),
      checked.getSourceFile(join(ROOT, types)),
    ).sort();
    sections.push(
      `# jsonvet${name.slice(1)}\nat run time: ${Object.keys(await import(join(ROOT, code)))
        .sort()
        .join(", ")}\n${lines.join("\n")}\n`,
    );
  }
  await expect(sections.join("\n").replace(/import\("[^"]*"\)\./g, "")).toMatchFileSnapshot(
    "public-api.txt",
  );
});
