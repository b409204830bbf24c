import { DEFAULT_BASE } from "../errors/locations.js";
import type { ResolvedSchema } from "../validator.js";
import { note } from "./reading.js";

/** A title longer than this is a sentence, and makes a poor name. */
const LONGEST_TITLE = 60;

function pascalCase(text: string): string {
  const words =
    text
      .normalize("NFKD")
      .replace(/\p{M}/gu, "")
      .match(/[A-Za-z\d]+/g) ?? [];
  return words
    .map((word) => word.charAt(0).toUpperCase() + word.slice(1))
    .join("")
    .replace(/^\d/, "_$&");
}

function preferredName(schema: ResolvedSchema): string {
  const title = note(schema, "title");
  const file =
    /([^/:]*?)(?:\.schema)?(?:\.\w+)?$/.exec(schema.document)?.[1]?.replace(/%[\dA-F]{2}/g, " ") ??
    "";
  const step = schema.path.findLast(
    (key) =>
      typeof key === "string" &&
      !["items", "anyOf", "oneOf", "allOf", "additionalProperties"].includes(key),
  );
  const fromTitle =
    typeof title === "string" && title.length <= LONGEST_TITLE ? pascalCase(title) : "";
  return fromTitle || pascalCase(String(step ?? file)) || "Schema";
}

/** Gives schemas identifiers that are plain ASCII, and that do not clash. */
export class Names {
  readonly #byKey = new Map<unknown, string>();
  readonly #counts = new Map<string, number>();

  constructor(reserved: readonly string[] = []) {
    for (const name of reserved) this.#counts.set(name, 1);
  }

  has(schema: ResolvedSchema): boolean {
    return this.#byKey.has(keyOf(schema));
  }

  of(schema: ResolvedSchema, key = keyOf(schema)): string {
    const known = this.#byKey.get(key);
    if (known !== undefined) return known;
    const preferred = preferredName(schema);
    let count = this.#counts.get(preferred) ?? 0;
    let name = preferred;
    while (this.#counts.has(name)) name = `${preferred}${++count}`;
    this.#counts.set(name, 1).set(preferred, Math.max(count, 1));
    this.#byKey.set(key, name);
    return name;
  }
}

/** The same for one place, even when two validators each have an object for it. */
export function keyOf(schema: ResolvedSchema): unknown {
  // Inline schemas all have the same location, so only their identity tells them apart.
  return schema.document === DEFAULT_BASE ? schema : `${schema.document} ${schema.location}`;
}

/** One schema for each place. */
export function distinct(schemas: readonly ResolvedSchema[]): ResolvedSchema[] {
  return [...new Map(schemas.map((schema) => [keyOf(schema), schema])).values()];
}
