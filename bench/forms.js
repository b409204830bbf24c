/** The form whose module is measured, by the benchmark and by the browser test. */
export const TEN_FIELDS = {
  $schema: "http://json-schema.org/draft-07/schema#",
  type: "object",
  properties: {
    name: { type: "string", minLength: 1, maxLength: 80 },
    email: { type: "string", format: "email" },
    password: { type: "string", minLength: 8 },
    age: { type: "integer", minimum: 18, maximum: 120 },
    country: { enum: ["DE", "FR", "GB", "US"] },
    zip: { type: "string", pattern: "^[0-9]{5}$" },
    plan: { enum: ["free", "team", "enterprise"] },
    topics: { type: "array", items: { type: "string" }, maxItems: 5 },
    newsletter: { type: "boolean" },
    terms: { const: true },
  },
  required: ["name", "email", "password", "terms"],
  additionalProperties: false,
};
