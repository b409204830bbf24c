import { DEFAULT_BASE } from "../errors/locations.js";
import { resolveUri } from "../resources/uri.js";
import type { ResolvedSchema } from "../validator.js";
import { writtenMember } from "./reading.js";

/** A title longer than this is a sentence, and makes a poor name. */
const LONGEST_TITLE = 60;

/** The words of a name in any script, and of one for readers that take only ASCII. */
export const ANY_SCRIPT = /(?:\p{ID_Start}|\d)(?:(?!\p{Pc}|\p{Cf}|\p{Po})\p{ID_Continue})*/gu;
const ASCII = /[A-Za-z\d]+/g;

function pascalCase(text: string, word: RegExp): string {
  const plain = text
    .normalize("NFKD")
    .replace(/(?<=[a-z])\p{M}+/giu, "")
    .normalize("NFC");
  return (plain.match(word) ?? [])
    .map((each) => each.charAt(0).toUpperCase() + each.slice(1))
    .join("")
    .replace(/^\d/, "_$&");
}

function preferredName(schema: ResolvedSchema, word: RegExp): string {
  const title = writtenMember(schema, "title");
  const escaped = /([^/:]*?)(?:\.schema)?(?:\.\w+)?$/.exec(schema.document)?.[1];
  const file = resolveUri(DEFAULT_BASE, `#${escaped ?? ""}`)?.fragment ?? "";
  const step = schema.path.findLast(
    (key) =>
      typeof key === "string" &&
      !["items", "anyOf", "oneOf", "allOf", "additionalProperties"].includes(key),
  );
  const fromTitle =
    typeof title === "string" && title.length <= LONGEST_TITLE ? pascalCase(title, word) : "";
  return fromTitle || pascalCase(String(step ?? file), word) || "Schema";
}

/** Gives schemas identifiers that do not clash. */
export class Names {
  readonly #byKey = new Map<unknown, string>();
  readonly #counts = new Map<string, number>();
  readonly #word: RegExp;

  constructor(reserved: readonly string[] = [], word = ASCII) {
    this.#word = word;
    for (const name of reserved) this.#counts.set(name, 1);
  }

  has(schema: ResolvedSchema): boolean {
    return this.#byKey.has(keyOf(schema));
  }

  of(schema: ResolvedSchema, key = keyOf(schema)): string {
    const known = this.#byKey.get(key);
    if (known !== undefined) return known;
    const preferred = preferredName(schema, this.#word);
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
