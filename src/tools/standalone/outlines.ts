// Writes schemas as the outlines that `standalone/` explains failures with.

import type { Settings } from "../../compilation/settings.js";
import { type JsCode, js, type Module } from "../../engines/generated/module.js";
import { type Scope, scopeWith, targetIn } from "../../engines/run.js";
import { plain } from "../../errors/params.js";
import { SchemaError } from "../../errors/schema-error.js";
import { getOrAdd } from "../../json/collections.js";
import type { JsonType } from "../../json/kinds.js";
import type { Pattern } from "../../patterns/pattern.js";
import type { Builder } from "../../plans/builder.js";
import { type KeywordAssertion, predicateOf } from "../../program/assertion.js";
import { locationOf } from "../../program/place.js";
import { isSchema, type MembersRule, type Schema, type Step } from "../../program/rule.js";
import { acceptsAll, refusesAll } from "../../program/trivial.js";
import { DEEPEST_OFFENCE } from "../../report/choose/offence.js";
import { formsOf, prohibitionOf } from "../../report/evaluate/quoting.js";
import * as runtime from "../../runtime.js";
import { call, source } from "./calls.js";
import { notesOf, quotedIn, unionNotes } from "./notes.js";

/** A subschema that is nested deeper gets a constant of its own, since parsers have limits too. */
const DEEPEST = 30;

type Source = () => JsCode;

export class OutlineWriter {
  readonly #module: Module;
  readonly #settings: Settings;
  readonly #builder: Builder;
  readonly #uriOf: (schema: Schema) => string;
  readonly #targets = new Map<Schema, Map<string, JsCode>>();
  readonly #queue: (() => void)[] = [];
  /** The dynamic scope of the schema being written. Each scope gets an outline of its own. */
  #scope: Scope | undefined;
  #depth = 0;

  constructor(
    module: Module,
    settings: Settings,
    builder: Builder,
    uriOf: (schema: Schema) => string,
  ) {
    this.#module = module;
    this.#settings = settings;
    this.#builder = builder;
    this.#uriOf = uriOf;
  }

  /** Writes all that the root leads to, and returns the source of its outline. */
  write(root: Schema): JsCode {
    this.#scope = undefined;
    const outline = root.isCostly
      ? js`${this.#target(root)}.outline()`
      : this.#module.literal(this.#clauses(root));
    for (const write of this.#queue) write();
    this.#queue.length = 0;
    return outline;
  }

  #call(helper: unknown, ...parts: unknown[]): Source {
    return source(call(this.#module, helper, ...parts));
  }

  #target(schema: Schema): JsCode {
    const scope = schema.isShared ? undefined : this.#scope;
    return getOrAdd(
      getOrAdd(this.#targets, schema, () => new Map()),
      String(scope),
      () => {
        const name = this.#module.newName();
        this.#queue.push(() => {
          this.#scope = scope;
          const build = source(js`()=>${this.#module.literal(this.#clauses(schema))}`);
          const uri = this.#uriOf(schema);
          const target = schema.isCostly
            ? this.#call(runtime.costlyReferenceClause, uri, build, this.#settings.limits.maxDepth)
            : this.#call(runtime.referenceClause, uri, build);
          this.#module.declare(name, target());
        });
        return name;
      },
    );
  }

  readonly #outline = (schema: Schema): Source[] | Source => {
    const own = locationOf(schema.place).endsWith("#")
      ? [this.#call(runtime.resourceClause, this.#uriOf(schema))]
      : [];
    if (this.#depth < DEEPEST) return [...own, ...this.#clauses(schema)];
    return source(js`[...${this.#module.literal(own)},...${this.#target(schema)}.outline()]`);
  };

  /** The outline for members or items. Where it takes none, the issue names the part. */
  #part(schema: Schema, keyword: string, param: "name" | "index"): Source[] | Source {
    return refusesAll(schema)
      ? [this.#call(runtime.falseClause, keyword, param)]
      : this.#outline(schema);
  }

  #clauses(schema: Schema): Source[] {
    if (schema.value === false) return [this.#call(runtime.falseClause)];
    const outer = this.#scope;
    this.#scope = schema.binds ? scopeWith(outer, schema.binds) : outer;
    this.#depth++;
    const clauses = schema.steps.flatMap((step) => {
      try {
        return this.#clause(step, schema) ?? [];
      } catch (error) {
        // It needs a user's function. The verdict was written without that, so it decides nothing.
        if (error instanceof SchemaError) return [];
        throw error;
      }
    });
    this.#depth--;
    this.#scope = outer;
    if (schema.steps.at(-1)?.rule.kind === "unevaluated")
      clauses.unshift(this.#call(runtime.trackingClause));
    return [
      ...clauses,
      ...notesOf(schema, this.#settings).map((note) => this.#call(runtime.noteClause, ...note)),
    ];
  }

  #clause({ keyword, rule }: Step, owner: Schema): Source | undefined {
    switch (rule.kind) {
      case "type":
        return this.#call(runtime.typeClause, ...rule.types);
      case "assert":
        return this.#assertion(keyword, rule.assertion, rule.type);
      case "required":
        return this.#call(runtime.requiredClause, ...rule.names);
      case "members":
        return this.#members(keyword, rule);
      case "names":
        return this.#call(runtime.propertyNamesClause, this.#outline(rule.schema));
      case "items": {
        const part = (schema: Schema): unknown =>
          this.#part(schema, keyword === "prefixItems" ? "items" : keyword, "index");
        if (rule.rest === undefined)
          return this.#call(runtime.tupleClause, keyword, ...rule.prefix.map(part));
        const isUsual = keyword === "items" && rule.from === 0;
        return this.#call(
          runtime.itemsClause,
          part(rule.rest),
          ...(isUsual ? [] : [keyword, rule.from]),
        );
      }
      case "contains": {
        const { schema, min, max, evaluates } = rule;
        const accepted = formsOf(schema);
        const quote = { schema: quotedIn(schema, this.#settings), ...(accepted && { accepted }) };
        return this.#call(runtime.containsClause, this.#outline(schema), quote, {
          min,
          max,
          evaluates,
        });
      }
      case "unevaluated": {
        const outline = this.#part(rule.schema, keyword, rule.type === "array" ? "index" : "name");
        return this.#call(runtime.unevaluatedClause, keyword, rule.type, outline);
      }
      case "reference": {
        const target = source(this.#target(targetIn(this.#scope, rule)));
        if (keyword === "$ref" && !rule.mayCycle) return target;
        return this.#call(runtime.otherReferenceClause, keyword, target, rule.mayCycle);
      }
      case "all":
        return this.#call(runtime.allOfClause, ...rule.schemas.map(this.#outline));
      case "any":
      case "one":
        return this.#call(
          runtime.unionClause,
          keyword,
          rule.schemas.map(this.#outline),
          unionNotes(rule, owner, this.#builder, this.#settings),
        );
      case "not":
        if (acceptsAll(rule.schema)) return this.#call(runtime.notClause, []);
        return this.#call(
          runtime.notClause,
          this.#outline(rule.schema),
          quotedIn(rule.schema, this.#settings),
          this.#forbidden(rule.schema, []),
        );
      case "conditional": {
        const { condition, whenTrue, whenFalse } = rule;
        return this.#call(
          runtime.ifClause,
          this.#outline(condition),
          whenTrue ? this.#outline(whenTrue) : [],
          whenFalse && this.#outline(whenFalse),
        );
      }
      case "dependent": {
        const demands = rule.demands.map(([name, demand]) =>
          isSchema(demand) ? [name, [], this.#outline(demand)] : [name, demand],
        );
        return this.#call(runtime.dependenciesClause, keyword, ...demands);
      }
      case "custom":
        return undefined;
    }
  }

  #assertion(
    keyword: string,
    assertion: KeywordAssertion,
    type: JsonType | undefined,
  ): Source | undefined {
    switch (assertion.test) {
      case "values": {
        const { values } = assertion;
        const isSimple = values.every(
          (each) => each === null || typeof each === "string" || typeof each === "boolean",
        );
        return this.#call(
          isSimple ? runtime.valuesClause : runtime.equalValuesClause,
          plain(values),
          keyword === "enum" ? undefined : keyword,
        );
      }
      case "range":
        return this.#call(
          runtime.boundClause,
          keyword,
          plain(assertion.written),
          assertion.operator.length === 1 || undefined,
        );
      case "multiple":
        return this.#call(runtime.multipleOfClause, plain(assertion.written));
      case "size":
        return this.#call(
          runtime.sizeClause,
          keyword,
          keyword.startsWith("min") ? assertion.min : assertion.max,
        );
      case "pattern":
        return this.#call(runtime.patternClause, ...this.#pattern(assertion.pattern));
      case "unique":
        return this.#call(runtime.uniqueItemsClause);
      case "format":
        return this.#call(
          runtime.formatClause,
          assertion.name,
          source(this.#module.use(predicateOf(assertion))),
          type === "number" || undefined,
        );
      default:
        return undefined;
    }
  }

  #pattern(pattern: Pattern): [string, Source] {
    return [pattern.source, source(this.#module.pattern(pattern))];
  }

  #members(keyword: string, { named, patterns, rest }: MembersRule): Source {
    if (rest && refusesAll(rest)) return this.#call(runtime.closedClause);
    if (rest) return this.#call(runtime.additionalPropertiesClause, this.#outline(rest));
    // A rule without a `rest` has a schema for each name and pattern.
    const part = (schema: Schema | undefined): unknown =>
      this.#part(schema as Schema, "false", "name");
    return keyword === "properties"
      ? this.#call(
          runtime.propertiesClause,
          Object.fromEntries([...named].map(([name, schema]) => [name, part(schema)])),
        )
      : this.#call(
          runtime.patternPropertiesClause,
          ...patterns.map(([pattern, schema]) => [part(schema), ...this.#pattern(pattern)]),
        );
  }

  /** @param outer The forbidden schemas on the way to this one. */
  #forbidden(schema: Schema, outer: readonly Schema[]): object {
    const { present = [], refused, item, members = [] } = prohibitionOf(schema);
    if (refused) return { refused };
    if (item) return { item: [{ outline: this.#outline(item[0]) }, item[1]] };
    if (present.length > 0) return { present };
    const goesOn = outer.length < DEEPEST_OFFENCE && !outer.includes(schema);
    const inner = (goesOn ? members : []).map(([name, each]) =>
      each ? [name, this.#forbidden(each, [...outer, schema])] : [name],
    );
    return inner.length > 0 ? { members: inner } : {};
  }
}
