// OpenAPI's Discriminator Object, as it is written.
import { isObject } from "../../json/members.js";

export interface DiscriminatorObject {
  propertyName: string;
  mapping?: Record<string, string>;
  defaultMapping?: string;
}

/** The value that picks a schema which no mapping names: that of its component, or of its file. */
export function implicitName(reference: string): string {
  const name = reference.slice(reference.lastIndexOf("/") + 1);
  return reference.includes("#") ? name : name.replace(/\.(?:json|ya?ml)$/, "");
}

/** A malformed one is left for the metaschema check to refuse. */
export function isDiscriminator(value: unknown): value is DiscriminatorObject {
  if (!isObject(value) || !isObject(value.mapping ?? {})) return false;
  const names = [
    value.propertyName,
    value.defaultMapping ?? "",
    ...Object.values(value.mapping ?? {}),
  ];
  return names.every((name) => typeof name === "string");
}
