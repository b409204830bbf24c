// Turns one schema's keywords into rules.

import { dialectOf } from "../dialects/dialect.js";
import type { ErrorFactory, SchemaError, SchemaErrorCode } from "../errors/schema-error.js";
import { getMember } from "../json/members.js";
import { formatPointer, type Key } from "../json/pointer.js";
import { isAnnotation } from "../keywords/annotations.js";
import type { FormatUse, Keyword, Lowering } from "../keywords/definition.js";
import type { Pattern } from "../patterns/pattern.js";
import type { Annotation, ReferenceRule, Schema, Step } from "../program/rule.js";
import type { SchemaNode } from "../resources/node.js";
import type { Settings } from "./settings.js";

/** What lowering needs from the compilation, which calls it in turn. */
interface Compiling {
  readonly settings: Settings;
  reach(node: SchemaNode): Schema;
  refer(from: Lowering, reference: string, dynamic: boolean): ReferenceRule;
  pattern(source: string, makeError: ErrorFactory): Pattern;
}

class SchemaLowering implements Lowering {
  readonly #compilation: Compiling;
  readonly node: SchemaNode;
  readonly schema: Schema;
  readonly settings: Settings;
  readonly steps: Step[] = [];
  keyword = "";

  constructor(compilation: Compiling, node: SchemaNode, schema: Schema) {
    this.node = node;
    this.#compilation = compilation;
    this.schema = schema;
    this.settings = compilation.settings;
  }

  get formats(): FormatUse {
    return dialectOf(this.node).formats;
  }

  sibling(keyword: string): unknown {
    const known = dialectOf(this.node).keywords.has(keyword);
    return known ? getMember(this.node.members, keyword) : undefined;
  }

  optional(keyword: string): Schema | undefined {
    const { node } = this;
    const child = node.children.find(({ steps }) => steps[0] === keyword);
    if (child !== undefined) return this.reach(child);
    if (this.sibling(keyword) === undefined) return undefined;
    const reason = "expected a schema here: an object or a boolean";
    throw node.error("invalid-keyword", [keyword], reason);
  }

  subschema(): Schema {
    return this.optional(this.keyword) ?? this.at([]);
  }

  at(path: readonly Key[]): Schema {
    const node = this.node.child(formatPointer([this.keyword, ...path]));
    if (node !== undefined) return this.reach(node);
    const reason = "expected a schema here, at a place that the keyword declares as a subschema";
    throw this.error("invalid-keyword", reason, path);
  }

  subschemas(): Schema[] {
    const schemas: Schema[] = [];
    for (const node of this.node.children) {
      if (node.steps[0] === this.keyword) schemas.push(this.reach(node));
    }
    return schemas;
  }

  reference(uri: unknown, dynamic: boolean): ReferenceRule {
    if (typeof uri !== "string")
      throw this.error("invalid-keyword", "a reference must be a string");
    return this.#compilation.refer(this, uri, dynamic);
  }

  reach(node: SchemaNode): Schema {
    return this.#compilation.reach(node);
  }

  pattern(source: string, ...steps: Key[]): Pattern {
    return this.#compilation.pattern(source, this.node.errorsAt(...steps));
  }

  error(code: SchemaErrorCode, reason: string, path: readonly Key[] = []): SchemaError {
    return this.node.error(code, [this.keyword, ...path], reason);
  }

  apply(keyword: Keyword | undefined, value: unknown): void {
    // The metaschema check has given the value the type that the keyword expects.
    const rule = keyword?.lower?.(value as never, this);
    if (keyword && rule) this.steps.push({ keyword: this.keyword, role: keyword.role, rule });
  }
}

/** Fills in a schema's rules and annotations. */
export function lower(node: SchemaNode, schema: Schema, compilation: Compiling): void {
  const { keywords } = dialectOf(node);
  const lowering = new SchemaLowering(compilation, node, schema);
  const { members } = node;
  const annotations: Annotation[] = [];
  for (const name of Object.keys(members)) {
    const keyword = keywords.get(name);
    lowering.keyword = name;
    if (keyword?.lower) lowering.apply(keyword, members[name]);
    if (isAnnotation(keyword, members))
      annotations.push(keyword?.type ? [name, keyword.type] : name);
  }
  // A list that was pushed to has room for 17 items, and a copy has none to spare.
  schema.annotations = annotations.slice();
  const steps = schema.steps.concat(lowering.steps);
  schema.steps = steps.some(isLast) ? steps.sort((a, b) => +isLast(a) - +isLast(b)) : steps;
}

/** An `unevaluated` rule depends on what all its siblings evaluated. */
const isLast = ({ rule }: Step): boolean => rule.kind === "unevaluated";
