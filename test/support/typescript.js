import ts from "typescript";

/** Parsing the standard library takes longer than checking most programs, so it is done once. */
const libraryFiles = new Map();

export function program(paths, given = {}) {
  const options = {
    strict: true,
    noEmit: true,
    skipLibCheck: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.NodeNext,
    types: [],
    ...given,
  };
  const host = ts.createCompilerHost(options);
  const { getSourceFile } = host;
  host.getSourceFile = (path, ...rest) => {
    if (!/\/node_modules\/(?:typescript|@types)\//.test(path)) return getSourceFile(path, ...rest);
    const key = JSON.stringify([path, options.target, options.module]);
    if (!libraryFiles.has(key)) libraryFiles.set(key, getSourceFile(path, ...rest));
    return libraryFiles.get(key);
  };
  return ts.createProgram(paths, options, host);
}

/** What `tsc --strict` says about these files. */
export function typeErrors(paths, options) {
  return ts.getPreEmitDiagnostics(program(paths, options)).map(({ file, start, messageText }) => {
    const place = file
      ? `${file.fileName}:${file.getLineAndCharacterOfPosition(start).line + 1}`
      : "";
    return `${place}: ${ts.flattenDiagnosticMessageText(messageText, "\n").slice(0, 600)}`;
  });
}
