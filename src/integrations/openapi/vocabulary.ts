// What OpenAPI adds to JSON Schema. It registers through the public interface, as a user's
// vocabulary would.

import type { KeywordDefinition, Vocabulary } from "../../index.js";
import { valueAt } from "../../json/pointer.js";
import { nullableType } from "../nullable.js";
import { type DiscriminatorObject, implicitName } from "./discriminator.js";
import { kindOfField, type ObjectKind, SECTIONS, schemaPaths } from "./structure.js";

/**
 * A mapped component is also picked by its own name. Errors list only the keys, since its tag may
 * have a `const` that refuses that name.
 */
class Branches extends Map<unknown, number> {
  readonly unlisted = new Map<unknown, number>();

  override get(value: unknown): number | undefined {
    return super.get(value) ?? this.unlisted.get(value);
  }
}

/** A direction may have wrapped the branch, to make it give way to others. */
function referenceOf(branch: unknown): unknown {
  const isWrapped = valueAt(branch, ["not"]) !== undefined;
  return valueAt(branch, ["$ref"]) ?? (isWrapped && valueAt(branch, ["allOf", 0, "$ref"]));
}

const discriminator: KeywordDefinition<DiscriminatorObject> = {
  compile({ propertyName, mapping = {}, defaultMapping }, context) {
    const union = context.schema.oneOf ?? context.schema.anyOf;
    const references: unknown[] = Array.isArray(union) ? union.map(referenceOf) : [];
    // An inline branch has no name to be picked by, and a default takes any value or none. There
    // the branches' own tags must tell.
    if (defaultMapping !== undefined || references.length === 0) return;
    if (!references.every((uri) => typeof uri === "string")) return;
    const names = references.map(implicitName);
    const branches = new Branches();
    for (const [value, target] of Object.entries(mapping)) {
      const exact = references.indexOf(target);
      const index = exact >= 0 ? exact : names.indexOf(implicitName(target));
      if (index >= 0) branches.set(value, index);
    }
    const mapped = new Set(branches.values());
    for (const [index, name] of names.entries()) {
      if (!mapped.has(index) && !branches.has(name)) branches.set(name, index);
      else if (references[index]?.includes("#/components/schemas/"))
        branches.unlisted.set(name, index);
    }
    context.discriminate({ member: propertyName, branches });
  },
};

/**
 * 3.0 only advises against a repeated value or an empty list, which draft 4's metaschema refuses.
 * Declaring `subschemas` takes the keyword out of that metaschema's check.
 */
const enumeration: KeywordDefinition<unknown[]> = {
  subschemas: () => [],
  compile: (values, context) => context.inherit([...new Set(values)]),
};

function section(name: string): KeywordDefinition {
  const kind = kindOfField("document", name) as ObjectKind;
  return { subschemas: (value) => schemaPaths(value, kind), compile() {} };
}

export function vocabularyFor(isVersion30: boolean): Vocabulary {
  const text = { type: "string" };
  return {
    uri: "https://spec.openapis.org/oas/3.1/vocab/base",
    metaschema: {
      $schema: "https://json-schema.org/draft/2020-12/schema",
      properties: {
        ...(isVersion30 && { nullable: { type: "boolean" }, enum: { type: "array" } }),
        discriminator: {
          type: "object",
          required: ["propertyName"],
          properties: {
            propertyName: text,
            mapping: { type: "object", additionalProperties: text },
            defaultMapping: text,
          },
        },
      },
    },
    keywords: {
      ...Object.fromEntries(SECTIONS.map((name) => [name, section(name)])),
      discriminator,
      // `type` does the work of `nullable`; being a keyword tells the tools that it takes effect.
      ...(isVersion30 && { enum: enumeration, type: nullableType, nullable: { compile() {} } }),
    },
  };
}
