import type { FormatUse } from "../dialects/dialect.js";
import type { SchemaError, SchemaErrorCode } from "../errors/schema-error.js";
import { getMember, type JsonObject } from "../json/members.js";
import { formatPointer, type Key } from "../json/pointer.js";
import type { Keyword } from "../keywords/definition.js";
import type { Settings } from "../settings.js";
import type { Compilation } from "./compilation.js";
import type { Pattern, ReferenceRule, Rule, Schema } from "./rule.js";

/** What a keyword can ask while it turns itself into a rule. */
export class Lowering {
  readonly compilation: Compilation;
  readonly schema: Schema;
  readonly members: JsonObject;
  keyword = "";

  constructor(compilation: Compilation, schema: Schema) {
    this.compilation = compilation;
    this.schema = schema;
    this.members = schema.node.members;
  }

  get settings(): Settings {
    return this.compilation.settings;
  }

  get formats(): FormatUse {
    return this.schema.node.resource.dialect.formats;
  }

  /** The value of another keyword of this schema, if the dialect has that keyword. */
  sibling(keyword: string): unknown {
    const known = this.schema.node.resource.dialect.keywords.has(keyword);
    return known ? getMember(this.members, keyword) : undefined;
  }

  /** The schema that is the value of `keyword`, if there is one. */
  optional(keyword: string): Schema | undefined {
    const { node } = this.schema;
    const child = node.children.find(({ steps }) => steps[0] === keyword);
    if (child !== undefined) return this.compilation.reach(child);
    if (this.sibling(keyword) === undefined) return undefined;
    throw node.error(
      "invalid-keyword",
      [keyword],
      "expected a schema here: an object or a boolean",
    );
  }

  /** The schema that is this keyword's value. */
  subschema(): Schema {
    return this.optional(this.keyword) ?? this.at([]);
  }

  /** The schema at `path` inside this keyword's value. */
  at(path: readonly Key[]): Schema {
    const node = this.schema.node.child(formatPointer([this.keyword, ...path]));
    if (node !== undefined) return this.compilation.reach(node);
    const reason = "expected a schema here, at a place that the keyword declares as a subschema";
    throw this.error("invalid-keyword", reason, path);
  }

  /** The schemas in this keyword's list or map, in order. */
  subschemas(): Schema[] {
    const schemas: Schema[] = [];
    for (const node of this.schema.node.children) {
      if (node.steps[0] === this.keyword) schemas.push(this.compilation.reach(node));
    }
    return schemas;
  }

  reference(uri: unknown, dynamic: boolean): ReferenceRule {
    if (typeof uri !== "string")
      throw this.error("invalid-keyword", "a reference must be a string");
    const { keyword, schema } = this;
    return this.compilation.refer(schema, uri, dynamic, (code, reason, cause) =>
      schema.node.error(code, [keyword], reason, cause),
    );
  }

  /** @param steps Where the pattern stands in this schema. */
  pattern(source: string, ...steps: Key[]): Pattern {
    return this.compilation.pattern(source, (code, reason, cause) =>
      this.schema.node.error(code, steps, reason, cause),
    );
  }

  error(code: SchemaErrorCode, reason: string, path: readonly Key[] = []): SchemaError {
    return this.schema.node.error(code, [this.keyword, ...path], reason);
  }

  /** Adds the rule that `keyword` makes of `value`, under the current keyword's name. */
  apply(keyword: Keyword | undefined, value: unknown): void {
    // The metaschema check has given the value the type that the keyword expects.
    const rule: Rule | undefined = keyword?.lower?.(value as never, this);
    if (rule !== undefined) this.schema.steps.push({ keyword: this.keyword, rule });
  }
}

/** Fills in a schema's rules. */
export function lower(schema: Schema, compilation: Compilation): void {
  const { keywords } = schema.node.resource.dialect;
  const lowering = new Lowering(compilation, schema);
  for (const name of Object.keys(lowering.members)) {
    lowering.keyword = name;
    lowering.apply(keywords.get(name), lowering.members[name]);
  }
  // These depend on what all their siblings evaluated.
  if (schema.steps.some(({ rule }) => rule.kind === "unevaluated")) {
    schema.steps.sort(
      (a, b) => +(a.rule.kind === "unevaluated") - +(b.rule.kind === "unevaluated"),
    );
  }
}
