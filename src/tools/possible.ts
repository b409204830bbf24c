// What a schema can accept at most, through its references and combinations. `undefined` is anything.
import { hasType, typeOf } from "../json/kinds.js";
import {
  commonTypes,
  commonValues,
  possible,
  type Types,
  type Values,
} from "../program/possible.js";
import type { ResolvedSchema } from "../validator.js";
import { constOrEnum, declaredTypes, includedBy, isFalse, unionsOf } from "./reading.js";

function ownTypes(schema: ResolvedSchema): Types {
  if (isFalse(schema)) return [];
  const listed = constOrEnum(schema)?.flatMap((value) => typeOf(value) ?? []);
  return commonTypes(declaredTypes(schema), listed && [...new Set(listed)]);
}

function ownValues(schema: ResolvedSchema): Values {
  if (isFalse(schema)) return [];
  const types = declaredTypes(schema);
  const areFew = types?.every((type) => type === "boolean" || type === "null");
  const values = constOrEnum(schema) ?? (areFew ? [true, false, null] : undefined);
  return values?.filter((value) => types === undefined || hasType(value, types));
}

const APPLYING = { parts: includedBy, unions: unionsOf };

export const possibleTypes = possible(APPLYING, ownTypes, (all) => all.reduce(commonTypes));
export const possibleValues = possible(APPLYING, ownValues, (all) => all.reduce(commonValues));
