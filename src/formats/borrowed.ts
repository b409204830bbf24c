// The formats that `ajv-formats` gets right in linear time. This module of it loads no Ajv.
import ajvFormats from "ajv-formats/dist/formats.js";

type Test = (text: string) => boolean;

/** The look-up waits for the first value, so that the command need not load the package to start. */
function borrow(name: keyof typeof ajvFormats.fullFormats): Test {
  // Those taken here are each a regular expression, or an object with a function.
  let format: RegExp | { validate: Test } | undefined;
  return (text) => {
    format ??= ajvFormats.fullFormats[name] as RegExp | { validate: Test };
    return format instanceof RegExp ? format.test(text) : format.validate(text);
  };
}

export const isIpv4 = /* @__PURE__ */ borrow("ipv4");
export const isIpv6 = /* @__PURE__ */ borrow("ipv6");
export const isJsonPointer = /* @__PURE__ */ borrow("json-pointer");
export const isJsonPointerFragment = /* @__PURE__ */ borrow("json-pointer-uri-fragment");
export const isRelativeJsonPointer = /* @__PURE__ */ borrow("relative-json-pointer");
export const isIsoTime = /* @__PURE__ */ borrow("iso-time");
export const isIsoDateTime = /* @__PURE__ */ borrow("iso-date-time");
