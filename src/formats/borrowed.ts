// The formats whose patterns come from `ajv-formats`; see scripts/formats.js.
import * as patterns from "./patterns.generated.js";

export const isIpv4 = (text: string): boolean => patterns.IPV4.test(text);
export const isIpv6 = (text: string): boolean => patterns.IPV6.test(text);
export const isJsonPointer = (text: string): boolean => patterns.JSON_POINTER.test(text);
export const isJsonPointerFragment = (text: string): boolean =>
  patterns.JSON_POINTER_FRAGMENT.test(text);
export const isRelativeJsonPointer = (text: string): boolean =>
  patterns.RELATIVE_JSON_POINTER.test(text);
