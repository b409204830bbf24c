export { DocumentError, type Syntax } from "../parsers/document.js";
export { compileFile, fileLoader, type ReadOptions, readDocument } from "./files.js";
export { httpLoader } from "./http.js";
export type { HttpOptions } from "./request.js";
