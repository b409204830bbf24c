// Takes from `ajv-formats` the patterns that it gets right in linear time. Importing them would
// bring all its other formats into every bundle.
import { fullFormats } from "ajv-formats/dist/formats.js";

const TAKEN = {
  IPV4: "ipv4",
  IPV6: "ipv6",
  JSON_POINTER: "json-pointer",
  JSON_POINTER_FRAGMENT: "json-pointer-uri-fragment",
  RELATIVE_JSON_POINTER: "relative-json-pointer",
};

/** @returns {string} the source of a module that exports each pattern */
export function formatsModule() {
  const lines = Object.entries(TAKEN).map(([constant, name]) => {
    if (!(fullFormats[name] instanceof RegExp)) throw new Error(`${name} is no longer a pattern`);
    return `export const ${constant}: RegExp = ${fullFormats[name]};\n`;
  });
  return `// From ajv-formats, copyright Evgeny Poberezkin, under the MIT licence.\n${lines.join("")}`;
}
