import { compare, isInteger, type JsonNumber } from "../json/numbers.js";

export function isInt32(value: JsonNumber): boolean {
  return isInteger(value) && compare(value, -(2 ** 31)) >= 0 && compare(value, 2 ** 31) < 0;
}

export function isInt64(value: JsonNumber): boolean {
  if (Number.isSafeInteger(value)) return true;
  return isInteger(value) && compare(value, -(2n ** 63n)) >= 0 && compare(value, 2n ** 63n) < 0;
}
