/** A schema in the strict subset. A member that is `undefined` is left out in the end. */
export type Output = Record<string, unknown>;

/** The schema, also taking `null`: the only way to let a model leave a member out. */
export function nullable(schema: Output): Output {
  const { description, anyOf, ...rest } = schema;
  if ([rest.type].flat().includes("null")) return schema;
  if (rest.type !== undefined) {
    const values = Array.isArray(rest.enum) ? [...rest.enum, null] : undefined;
    return { ...schema, type: [rest.type, "null"].flat(), enum: values };
  }
  const branches = Array.isArray(anyOf) ? anyOf : [rest];
  return {
    description,
    anyOf: branches.some(({ type }) => [type].flat().includes("null"))
      ? branches
      : [...branches, { type: "null" }],
  };
}
