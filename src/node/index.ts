export { DocumentError, type Syntax } from "../parsers/document.js";
export { compileFile, fileLoader, type ReadOptions, readDocument } from "./files.js";
export { httpLoader } from "./http.js";
export { type FormatOptions, formatIssues } from "./pretty.js";
export type { FileIssue } from "./problem.js";
export type { HttpOptions } from "./request.js";
export { type FileOptions, type FileResult, validateFile } from "./validate-file.js";
export { type LineResult, validateLines } from "./validate-lines.js";
