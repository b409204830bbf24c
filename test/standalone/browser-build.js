import { buildSync } from "esbuild";
import { ROOT } from "../support/files.js";

const { outputFiles } = buildSync({
  stdin: {
    contents: `export { compile, ExactNumber } from "jsonvet";
      export { standalone } from "jsonvet/tools";
      export * as runtime from "jsonvet/runtime";`,
    resolveDir: ROOT,
  },
  bundle: true,
  platform: "browser",
  globalName: "jsonvet",
  write: false,
});

/** The package as a browser gets it. Its validators leave out the same searches as a module does. */
export const browser = new Function(`${outputFiles[0].text}; return jsonvet;`)();
