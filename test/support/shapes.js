// Short ways to write the schemas of tests about reports.

export const [string, integer, boolean] = ["string", "integer", "boolean"].map((type) => ({
  type,
}));
export const open = (properties, ...required) => ({ type: "object", properties, required });
export const closed = (...parts) => ({ ...open(...parts), additionalProperties: false });
export const mapOf = (additionalProperties) => ({ type: "object", additionalProperties });
export const listOf = (items) => ({ type: "array", items });
export const oneName = (...names) => ({ oneOf: names.map((name) => ({ required: [name] })) });
export const when = (kind, then) => ({ if: { properties: { kind: { const: kind } } }, then });
