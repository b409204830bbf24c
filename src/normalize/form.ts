// Puts the reading of a form before a normaliser's other edits.

import { writeBack } from "../json/editing.js";
import { type JsonType, typeOf } from "../json/kinds.js";
import { rethrow } from "../json/limits.js";
import { isPlainObject } from "../json/members.js";
import type { Key } from "../json/pointer.js";
import { listedBy } from "../program/assertion.js";
import { Role } from "../program/role.js";
import type { Rule, Schema } from "../program/rule.js";
import { schemasAt } from "../program/subschemas.js";
import { type FormFields, FormReader } from "./form-reader.js";
import type { NormalizeFunction } from "./options.js";

function fieldsOf(root: Schema): FormFields {
  const rulesAt = (path: readonly Key[]): Rule[] =>
    schemasAt(root, path, Role.Demand).flatMap(({ steps }) => steps.map(({ rule }) => rule));
  return {
    typesAt: (path) =>
      rulesAt(path).flatMap((rule): readonly (JsonType | undefined)[] =>
        rule.kind === "type" ? rule.types : (listedBy(rule)?.map(typeOf) ?? []),
      ),
    isTuple: (path) => rulesAt(path).some((rule) => rule.kind === "items" && rule.from > 0),
  };
}

export function withFormInput(
  normalize: NormalizeFunction,
  root: Schema,
  maxDepth: number,
  inPlace: boolean,
): NormalizeFunction {
  const fields = fieldsOf(root);
  return (data, { context, messages, refine, byField }) => {
    const reader = new FormReader(fields, maxDepth);
    let value: unknown;
    try {
      value = reader.read(data, []);
    } catch (error) {
      rethrow(error);
    }
    const isEditable = inPlace && (isPlainObject(data) || Array.isArray(data));
    const call = { context, messages, refine, byField, givenPath: reader.givenPath };
    return normalize(isEditable ? writeBack(data, value) : value, call);
  };
}
