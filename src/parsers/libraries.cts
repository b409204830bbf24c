// CommonJS, since `require` is the one way to load a module later that bundlers can follow.

const libraries: Readonly<Record<string, () => unknown>> = {
  // The package's main file hides its own imports from them.
  "jsonc-parser/lib/umd/impl/scanner.js": () => require("jsonc-parser/lib/umd/impl/scanner.js"),
  // Its `module` build has only a default export.
  json5: () => require("json5/lib/index.js"),
  "toml-eslint-parser": () => require("toml-eslint-parser"),
  yaml: () => require("yaml"),
};

export = libraries;
