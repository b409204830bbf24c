// The `params` of Ajv's errors, which both `jsonvet/ajv` and Fastify's plugin give.

export const ajvParams = {
  type: (type: unknown) => ({ type }),
  enum: (allowedValues: unknown) => ({ allowedValues }),
  const: (allowedValue: unknown) => ({ allowedValue }),
  multipleOf: (multipleOf: unknown) => ({ multipleOf }),
  limit: (limit: unknown) => ({ limit }),
  uniqueItems: ([earlier, later]: readonly [number, number]) => ({ i: later, j: earlier }),
  contains: (minContains: unknown) => ({ minContains }),
  required: (missingProperty: unknown) => ({ missingProperty }),
  additionalProperties: (additionalProperty: unknown) => ({ additionalProperty }),
  unevaluatedProperties: (unevaluatedProperty: unknown) => ({ unevaluatedProperty }),
  propertyNames: (propertyName: unknown) => ({ propertyName }),
  oneOf: (matches: unknown) => ({ passingSchemas: matches ?? null }),
};

/** The `comparison` of a bound: `<=` for `maximum`, and `>` for `formatExclusiveMinimum`. */
export function comparisonOf(
  keyword: string,
  isExclusive = /exclusive/i.test(keyword),
): `${"<" | ">"}${"" | "="}` {
  return `${/maximum/i.test(keyword) ? "<" : ">"}${isExclusive ? "" : "="}`;
}
