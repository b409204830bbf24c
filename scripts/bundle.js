// Bundles the compiled modules into a few CommonJS files, because Node.js takes far longer to load
// two hundred modules than to run them. `import` and `require` get these same files, and so the
// same classes. Rollup does it since it keeps `const`, which V8 folds into hot code.
import { chmodSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, isAbsolute, posix, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { transform } from "esbuild";
import { rollup } from "rollup";
import { ENTRIES } from "./entries.js";

const { imports } = JSON.parse(readFileSync(new URL("../package.json", import.meta.url), "utf8"));

/** @param {string} specifier @param {string} name */
const deferred = (specifier, name) =>
  `export const ${name} = (...given) => require("${specifier}").${name}(...given);`;

/**
 * The same for the generator. Jest 27 reads neither `imports` nor `exports`, so it is given a path,
 * in a form that bundlers do not follow.
 *
 * @param {string[]} names
 */
const fromGenerator = (...names) =>
  `function load() {
    try { return require("#bundle/generator"); }
    catch (error) {
      if (error.code !== "MODULE_NOT_FOUND") throw error;
      return Reflect.get(module, "require")("jsonvet/dist/bundle/generator.cjs");
    }
  }
  ${names.map((name) => `export const ${name} = (...given) => load().${name}(...given);`).join("")}`;

/** @param {string} specifier */
const onFirstUse = (specifier) =>
  `let loaded; export default new Proxy({}, { get: (_, name) => (loaded ??= require("${specifier}"))[name] });`;

/** @param {string[]} modules */
const allOf = (...modules) =>
  modules.map((module) => `export * from ${JSON.stringify(resolve("dist", module))};`).join("");

/** Makes `require` give a default export itself, with the other exports on it. */
const defaultAsModule = (exports) =>
  `module.exports = Object.defineProperty(Object.assign(${exports}.default, ${exports}), "__esModule", { value: true });`;

/** Each draft's metaschema as a standalone module, and a module that loads one when it is asked for. */
async function precompiledMetaschemas() {
  const built = (module) => import(pathToFileURL(`dist/${module}`).href);
  const { compile } = await built("index.js");
  const { standalone } = await built("tools/index.js");
  const { STANDARD_DIALECTS } = await built("dialects/drafts.js");
  const options = { assertFormat: false, limits: { maxDepth: 2 ** 30 - 1 } };
  const [modules, whole] = [{}, {}];
  let cases = "";
  for (const { name, metaschema } of STANDARD_DIALECTS.map(({ draft }) => draft)) {
    modules[name] = `export { is } from "${name} in full";`;
    whole[`${name} in full`] = standalone(compile(metaschema, options)).code;
    cases += `case "${metaschema}": return (known["${name}"] ??= require("./${name}.cjs").is);`;
  }
  const loader = `const known = {}; export function precompiled(uri) { switch (uri) { ${cases} } }`;
  return { modules, whole, loader };
}

/**
 * Replacements for some of the core's imports, which put off loading what a first verdict does not
 * need. A key is a package's specifier, or the absolute path of a compiled module.
 */
const standIns = (precompiled) => ({
  "#generator": fromGenerator("generate", "generateWith", "evaluate", "watching"),
  "#edits": fromGenerator("generateEdit"),
  [resolve("dist/normalize/normalizer.js")]: deferred("./normalizer.cjs", "prepareNormalizer"),
  [resolve("dist/report/reporter.js")]:
    'export function Reporter(...given) { return new (require("./reporter.cjs").Reporter)(...given); }',
  "fast-uri": onFirstUse("fast-uri"),
  [resolve("dist/formats/punycode.generated.js")]:
    deferred("punycode.js", "decode") + deferred("punycode.js", "encode"),
  [resolve("dist/compilation/precompiled.js")]: precompiled,
});

/**
 * @param {Record<string, string>} sources The source of each module that is not read from a file.
 * @returns {import("rollup").Plugin}
 */
function forNode(sources) {
  const unused = new Set(Object.keys(sources));
  return {
    name: "for-node",
    resolveId(id, importer) {
      // An on-demand entry imports the real module, and is alone in using an absolute path.
      if (isAbsolute(id)) return null;
      const key = importer && id.startsWith(".") ? resolve(dirname(importer), id) : id;
      if (Object.hasOwn(sources, key)) {
        unused.delete(key);
        return `\0${key}`;
      }
      if (id === "jsonvet/runtime") return resolve("dist/runtime.js");
      if (
        [
          "#explainer",
          "#from-types",
          "#join-uri",
          "#long-numbers",
          "#proof",
          "#searches",
          "#warm-up",
        ].includes(id)
      )
        return resolve(imports[id].default);
      if (id.endsWith("/libraries.cjs")) return { id: key, external: "relative" };
      return id.startsWith(".") ? null : { id, external: true };
    },
    buildEnd(error) {
      if (!error && unused.size > 0)
        this.error(
          `nothing imports these, so their stand-ins are unused: ${[...unused].join(", ")}`,
        );
    },
    load: (id) => (id.startsWith("\0") ? sources[id.slice(1)] : null),
    resolveImportMeta: (name) =>
      name === "url" ? 'require("node:url").pathToFileURL(__filename).href' : null,
    async renderChunk(code, { exports, isEntry, name }) {
      const footer = isEntry && exports.includes("default") ? defaultAsModule("exports") : "";
      // Less text parses sooner; names stay, for stack traces. As calls, patterns with
      // property escapes are built when they run, and not while the file is parsed.
      const supported = { "regexp-unicode-property-escapes": false };
      const options = { minifyWhitespace: true, minifySyntax: true, lineLimit: 100, supported };
      // The command shows no stack traces, so it needs no names.
      const minifyIdentifiers = name === "jv";
      return (await transform(code + footer, { ...options, minifyIdentifiers, format: "cjs" }))
        .code;
    },
  };
}

/** Writes the ES module that stands for an entry's bundle, and its declarations. */
async function wrap({ module, name }) {
  const { default: main, ...named } = await import(pathToFileURL(module).href);
  const names = Object.keys(named);
  const types = module.replace("./dist/", "../types/");
  let code = `import $ from "./${name}.cjs";\nexport const { ${names.join(", ")} } = $;\n`;
  let declarations = `export * from "${types}";\n`;
  if (main !== undefined) {
    const alias = names.find((each) => named[each] === main);
    if (alias === undefined) throw new Error(`${module} must export its default by a name too`);
    code += "export default $;\n";
    declarations += `export { ${alias} as default } from "${types}";\n`;
  }
  writeFileSync(`dist/bundle/${name}.mjs`, code);
  writeFileSync(`dist/bundle/${name}.d.mts`, declarations);
}

/**
 * Writes what `require` gets for an entry of `jsonvet/ajv`, which must be the class itself. Through
 * `#bundle/`, a bundler is led to the modules that `import` gets, so a program that does both holds
 * one copy. The last two lines are for Node.js and TypeScript, which find exports by reading the text.
 */
function wrapForRequire(name) {
  const load = `require("#bundle/${name}")`;
  writeFileSync(
    `dist/bundle/${name}.required.cjs`,
    `const entry = ${load};
if (entry !== entry.default) ${defaultAsModule("entry")}
else module.exports = ${load};
module.exports.default = entry.default;
`,
  );
}

/** Writes a folder for an entry of `jsonvet/ajv`, by which Jest 27 finds it under the override. */
function writeFolderFor({ subpath, module, name }) {
  const main = posix.relative(subpath, `dist/bundle/${name}.cjs`);
  const types = posix.relative(subpath, module.replace(/^.\/dist(.*)js$/, "dist/types$1d.ts"));
  mkdirSync(subpath, { recursive: true });
  writeFileSync(`${subpath}/package.json`, `${JSON.stringify({ main, types })}\n`);
}

/** With private members, `AjvCore` would not accept the instance that a plugin for Ajv returns. */
function declareAjvCoreByItsMembers() {
  const path = "dist/types/integrations/ajv/core.d.ts";
  writeFileSync(path, readFileSync(path, "utf8").replace(/^ *#private;\r?\n/m, ""));
}

export async function bundle() {
  const { modules, whole, loader } = await precompiledMetaschemas();
  const onDemand = Object.entries({
    ...modules,
    normalizer: allOf("normalize/normalizer.js"),
    reporter: allOf("report/reporter.js"),
    generator: allOf("engines/generated/index.js", "normalize/generated.js"),
    absent: allOf("engines/generated/absent.js", "normalize/absent.js"),
  }).map(([name, source]) => [`bundle/${name}`, source]);
  const build = await rollup({
    input: Object.fromEntries([
      ...ENTRIES.map(({ name, module }) => [`bundle/${name}`, module]),
      ...onDemand.map(([name]) => [name, name]),
      ["jv", "./dist/cli/bin.js"],
    ]),
    plugins: [forNode({ ...standIns(loader), ...whole, ...Object.fromEntries(onDemand) })],
    preserveEntrySignatures: "exports-only",
    onwarn({ message }) {
      throw new Error(message);
    },
  });
  await build.write({
    dir: "dist",
    format: "cjs",
    exports: "named",
    generatedCode: { preset: "es2015", symbols: false },
    entryFileNames: "[name].cjs",
    chunkFileNames: ({ name }) =>
      name === "compiling" ? "bundle/core.cjs" : "bundle/parts/[name].cjs",
    manualChunks: { compiling: ["./dist/compiler.js", "./dist/engines/generated/runtime.js"] },
    hoistTransitiveImports: false,
    banner: ({ name }) => (name === "jv" ? "#!/usr/bin/env node" : ""),
  });
  chmodSync("dist/jv.cjs", 0o755);
  for (const entry of ENTRIES) await wrap(entry);
  for (const entry of ENTRIES.filter(({ name }) => name.startsWith("ajv"))) {
    wrapForRequire(entry.name);
    writeFolderFor(entry);
  }
  declareAjvCoreByItsMembers();
}
