import { display } from "../../errors/display.js";
import { tooDeep } from "../../json/limits.js";
import { isObject, type JsonObject, partKeys } from "../../json/members.js";
import { formatPointer, type Key } from "../../json/pointer.js";
import { listedBy } from "../../program/assertion.js";
import { deprecatingKeyword } from "../../program/deprecation.js";
import { locationOf } from "../../program/place.js";
import { acceptsAll } from "../../program/trivial.js";
import { Secrets } from "../../report/word/secrets.js";
import { Validator } from "../../validator.js";
import { type Applied, Descent, keywordLocationOf } from "./applying.js";
import { deprecationMessageOf, leadsToDeprecated } from "./deprecation.js";
import { nearMissOf } from "./near-miss.js";
import type { Warning } from "./warning.js";

/** Whether a member's schema is only the `additionalProperties: true` of an open object. */
function saysNothing({ schema }: Applied): boolean {
  return acceptsAll(schema) && schema.place.steps.length === 1;
}

/** One walk over the data, which collects its warnings. */
export class WarningSearch {
  readonly #found: Warning[] = [];
  readonly #validator: Validator;
  readonly #nearMisses: boolean;
  readonly #most: number;
  readonly #descent: Descent;

  constructor(validator: Validator, nearMisses: boolean, most: number) {
    this.#most = most;
    this.#validator = validator;
    this.#nearMisses = nearMisses;
    this.#descent = new Descent(Validator.engineOf(validator).backend);
  }

  in(data: unknown): Warning[] {
    this.#visit([this.#descent.atRoot(Validator.engineOf(this.#validator).program.root)], data);
    return this.#found;
  }

  #visit(roots: readonly Applied[], value: unknown): void {
    if (!roots.some(({ schema }) => this.#nearMisses || leadsToDeprecated(schema))) return;
    const applying = this.#descent.inPlace(roots, value);
    this.#noteDeprecation(applying, value);
    if (!Array.isArray(value) && !isObject(value)) return;

    const { path } = this.#descent;
    const { maxDepth } = Validator.settingsOf(this.#validator).limits;
    for (const step of partKeys(value)) {
      if (this.#found.length >= this.#most) return;
      const part: unknown = Reflect.get(value, step);
      path.push(step);
      const schemas = this.#descent.forPart(applying, step, part);
      if (schemas.length > 0 && path.length > maxDepth) tooDeep();
      if (this.#nearMisses && isObject(value) && schemas.every(saysNothing))
        this.#noteNearMiss(value, String(step), roots, applying);
      if (this.#found.length < this.#most) this.#visit(schemas, part);
      path.pop();
    }
  }

  #noteDeprecation(applying: readonly Applied[], value: unknown): void {
    const marked = applying.filter(({ schema }) => deprecatingKeyword(schema));
    const always = marked.filter(({ isChosen }) => !isChosen);
    const telling = always.length > 0 ? always : marked;
    const applied = telling.find(({ schema }) => deprecationMessageOf(schema)) ?? telling[0];
    if (applied === undefined) return;
    const { errorMessages } = Validator.settingsOf(this.#validator);
    const deprecationMessage = errorMessages && deprecationMessageOf(applied.schema);
    const key = this.#descent.path.at(-1);
    const name = typeof key === "string" && !applied.isChosen ? key : undefined;
    const subject = name === undefined ? this.#describe(applied, key, value) : display.value(name);
    this.#found.push({
      keyword: "deprecated",
      message: `${subject} is deprecated${deprecationMessage ? `: ${deprecationMessage}` : ""}`,
      ...this.#locations(applied, deprecatingKeyword(applied.schema) ?? "deprecated"),
      params: {
        ...(name !== undefined && { name }),
        ...(deprecationMessage && { deprecationMessage }),
      },
    });
  }

  /** What to call a deprecated value. It is quoted only if the schema lists it, and it is no secret. */
  #describe({ schema, isChosen }: Applied, key: Key | undefined, value: unknown): string {
    const { root } = Validator.engineOf(this.#validator).program;
    const isQuoted =
      schema.steps.some(({ rule }) => listedBy(rule)?.includes(value)) &&
      !Validator.settingsOf(this.#validator).omitValues &&
      !new Secrets([root]).at(this.#descent.path).isSecret;
    if (isQuoted) return `the value ${display.value(value)}`;
    const noun = key === undefined ? "document" : "item";
    if (!isChosen) return `this ${noun}`;
    return `this form of ${typeof key === "string" ? display.value(key) : `the ${noun}`}`;
  }

  #noteNearMiss(
    object: JsonObject,
    name: string,
    roots: readonly Applied[],
    applying: readonly Applied[],
  ): void {
    const [suggestion, declaring] = nearMissOf(object, name, roots, applying) ?? [];
    if (suggestion === undefined || declaring === undefined) return;
    this.#found.push({
      keyword: "nearMiss",
      message: `${display.value(name)} is not declared; did you mean ${display.value(suggestion)}?`,
      ...this.#locations(declaring, "properties"),
      params: { name, suggestion },
    });
  }

  #locations(applied: Applied, keyword: string): Omit<Warning, "keyword" | "message" | "params"> {
    const path = [...this.#descent.path];
    return {
      path,
      instanceLocation: formatPointer(path),
      keywordLocation: `${keywordLocationOf(applied)}/${keyword}`,
      absoluteKeywordLocation: `${locationOf(applied.schema.place)}/${keyword}`,
    };
  }
}
