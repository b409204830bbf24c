export { DocumentError, type Syntax } from "./document.js";
export { compileFile, fileLoader, type ReadOptions, readDocument } from "./files.js";
export { type HttpOptions, httpLoader } from "./http.js";
