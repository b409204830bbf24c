// CommonJS, since `require` is the one way to load a module later that bundlers can follow.

const libraries: Readonly<Record<string, () => unknown>> = {
  // Its main file hides its own imports from them.
  "jsonc-parser": () => require("jsonc-parser/lib/umd/impl/scanner.js"),
  json5: () => require("json5"),
  "toml-eslint-parser": () => require("toml-eslint-parser"),
  yaml: () => require("yaml"),
};

export = libraries;
