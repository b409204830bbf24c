import type { JsonObject } from "../../../json/members.js";
import { trimId } from "../../ajv-ids.js";
import { ajvParams } from "../../ajv-params.js";
import { asText } from "../data-pointer.js";
import { type KeywordUse, PART, SELF, TRIED_PART } from "../keyword-use.js";
import { isClassInstance, memberOf, readableNames } from "../members.js";
import { type AjvNode, Effect } from "../node.js";
import { matcherFor } from "../options.js";
import { LocatedData, type Walk, type WalkCheck } from "../walk.js";
import { standardDefault } from "./defaults.js";
import { type AjvKeyword, all, SCHEMA_TYPES, withValue } from "./keyword.js";

const type = ["object"] as const;
type ObjectCheck = WalkCheck<JsonObject>;

/** With more names than this, it is quicker to look up the object's own than to try each. */
const FEW_NAMES = 6;

function has({ value }: LocatedData<JsonObject>, name: string, { options }: Walk): boolean {
  return memberOf(value, name, options) !== undefined;
}

export const required: AjvKeyword = {
  type,
  schemaType: ["array"],
  $data: true,
  build(use) {
    const { schema, options, publicContext } = use;
    if (use.fromData === undefined) {
      use.emit([...new Set(use.value)]);
      for (const name of use.value) {
        if (Object.hasOwn(schema.properties ?? {}, name)) continue;
        if (options.removeAdditional) use.node.dependsOnEditOrder = true;
        if (!options.strictRequired || use.declared.has(name)) continue;
        use.reportStrict(
          `required property "${name}" is not defined at "${trimId(publicContext.baseId)}${publicContext.errSchemaPath}" (strictRequired)`,
          options.strictRequired,
        );
      }
    }
    return withValue<JsonObject>(use, ["array"], (listed: unknown[]) => {
      const [given, names] = [[...listed], listed.map(asText)];
      return (located, walk) =>
        all(names, walk, (name, index) => {
          if (has(located, name, walk)) return true;
          const params = ajvParams.required(given[index]);
          return walk.fail(use, located, params, `must have required property '${name}'`);
        });
    });
  },
};

export const properties: AjvKeyword = {
  type,
  schemaType: ["object"],
  build(use) {
    const closes =
      use.options.removeAdditional === "all" && use.schema.additionalProperties === undefined;
    const removal = closes ? removeAdditional(use) : undefined;
    const names = Object.keys(use.value);
    for (const name of names) use.declared.add(name);
    const nodes = names.map((name) => use.subschema(use.value[name], PART, "properties", name));
    const standard = nodes.map((node, index) => {
      const name = names[index] as string;
      return [name, standardDefault(use, node, use.value[name])];
    });
    use.emit(Object.fromEntries(standard));
    const every = [...names.keys()];
    let indexes: Map<string, number> | undefined;
    const present = (object: JsonObject): number[] => {
      indexes ??= new Map(names.map((name, index) => [name, index]));
      const found: number[] = [];
      for (const name in object) {
        const index = indexes.get(name);
        if (index !== undefined) found.push(index);
      }
      return found.sort((a, b) => a - b);
    };
    const check: ObjectCheck = (located, walk) => {
      // A user's keyword may add a member that a later name is for.
      const triesAll =
        names.length <= FEW_NAMES ||
        use.node.effects & Effect.Calls ||
        isClassInstance(located.value);
      return all(triesAll ? every : present(located.value), walk, (index) => {
        const name = names[index] as string;
        const value = memberOf(located.value, name, walk.options);
        if (value === undefined) return true;
        located.marks?.add(name);
        return (nodes[index] as AjvNode).checkPart(
          new LocatedData(value, located, name, true),
          walk,
        );
      });
    };
    return removal ? (located, walk) => removal(located, walk) && check(located, walk) : check;
  },
};

export const patternProperties: AjvKeyword = {
  type,
  schemaType: ["object"],
  build(use) {
    const { value, schema, options } = use;
    const sources = Object.keys(value);
    const areAllEmpty = sources.every((source) => use.isEmpty(value[source]));
    const mayOverlap = options.allowMatchingProperties || !options.strictSchema;
    const entries = sources.map((source) => {
      const matcher = matcherFor(source, options);
      const names = mayOverlap || (areAllEmpty && !use.isSince2019) ? {} : schema.properties;
      for (const name of Object.keys(names ?? {}).filter((each) => matcher.test(each)))
        use.reportStrict(
          `property ${name} matches pattern ${source} (use allowMatchingProperties)`,
        );
      return { source, matcher, node: use.subschema(value[source], PART, use.keyword, source) };
    });
    use.emit(Object.fromEntries(entries.map(({ source, node }) => [source, node.standard])));
    return (located: LocatedData<JsonObject>, walk) =>
      all(entries, walk, ({ matcher, node }) =>
        all(
          readableNames(located.value, walk.options),
          walk,
          (name) => !matcher.test(name) || node.checkPartAt(located, name, walk),
        ),
      );
  },
};

/** Lists the members that neither `properties` nor `patternProperties` is for. */
function additionalNames({ schema, options }: KeywordUse): (object: JsonObject) => string[] {
  const named = new Set(Object.keys(schema.properties ?? {}));
  const matchers = Object.keys(schema.patternProperties ?? {}).map((source) =>
    matcherFor(source, options),
  );
  return (object) =>
    readableNames(object, options).filter(
      (name) => !named.has(name) && !matchers.some((each) => each.test(name)),
    );
}

/**
 * The check always passes.
 *
 * @param keeps A schema that spares the members which pass it.
 */
function removeAdditional(use: KeywordUse, keeps?: AjvNode): ObjectCheck {
  const list = additionalNames(use);
  use.addEffect(keeps ? Effect.Ordered : Effect.Edits);
  use.emit(false, "additionalProperties");
  return (located, walk) => {
    for (const name of list(located.value)) {
      if (keeps && walk.test(keeps.check, new LocatedData(located.value[name], located, name)))
        located.marks?.add(name);
      else if (Reflect.deleteProperty(located.value, name)) walk.noteChange(located);
    }
    return true;
  };
}

/** Applies the keyword's schema to the members that `list` gives. */
function toOtherMembers(
  use: KeywordUse,
  adjective: "additional" | "unevaluated",
  list: (located: LocatedData<JsonObject>) => string[],
): ObjectCheck {
  const node = use.emitSubschema(PART);
  const params = ajvParams[`${adjective}Properties`];
  const message = `must NOT have ${adjective} properties`;
  return (located, walk) =>
    all(list(located), walk, (name) => {
      if (use.value !== false) return node.checkPartAt(located, name, walk);
      located.marks?.add(name);
      return walk.fail(use, located, params(name), message);
    });
}

export const additionalProperties: AjvKeyword = {
  type,
  schemaType: ["boolean", "object"],
  build(use) {
    const { value, options } = use;
    const removes = options.removeAdditional;
    if (removes === "all" || (removes && value === false)) return removeAdditional(use);
    if (removes === "failing" && !use.isEmpty(value))
      return removeAdditional(use, use.subschema(value, TRIED_PART, use.keyword));
    const list = additionalNames(use);
    return toOtherMembers(use, "additional", (located) => list(located.value));
  },
};

export const unevaluatedProperties: AjvKeyword = {
  type,
  schemaType: ["boolean", "object"],
  build(use) {
    // The normaliser would strip what this refuses, and Ajv does not.
    if (use.options.removeAdditional) use.addEffect(Effect.Ordered);
    return toOtherMembers(use, "unevaluated", ({ value, marks }) =>
      readableNames(value, use.options).filter((name) => !marks?.has(name)),
    );
  },
};

export const propertyNames: AjvKeyword = {
  type,
  schemaType: SCHEMA_TYPES,
  build(use) {
    const node = use.emitSubschema({ to: "name", isTrial: true });
    return (located: LocatedData<JsonObject>, walk) =>
      all(readableNames(located.value, walk.options), walk, (propertyName) => {
        walk.propertyName = propertyName;
        const valid = walk.attempt(node.check, new LocatedData(propertyName, located));
        walk.propertyName = undefined;
        return (
          valid ||
          walk.fail(
            use,
            located,
            ajvParams.propertyNames(propertyName),
            "property name must be valid",
          )
        );
      });
  },
};

function requireNames(use: KeywordUse, property: string, names: string[]): ObjectCheck {
  const [deps, depsCount] = [names.join(", "), names.length];
  const noun = depsCount === 1 ? "property" : "properties";
  const message = `must have ${noun} ${deps} when property ${property} is present`;
  return (located, walk) =>
    all(
      names,
      walk,
      (missingProperty) =>
        has(located, missingProperty, walk) ||
        walk.fail(use, located, { property, missingProperty, depsCount, deps }, message),
    );
}

/** Also `dependentRequired` and `dependentSchemas`, which each are one half of it. */
export const dependencies: AjvKeyword = {
  type,
  schemaType: ["object"],
  build(use) {
    // Lists of names come before schemas.
    const entries = Object.entries(use.value)
      .sort(([, a], [, b]) => +Array.isArray(b) - +Array.isArray(a))
      .map(([name, dependency]) => {
        if (Array.isArray(dependency))
          return {
            name,
            standard: [...dependency],
            check: requireNames(use, name, [...dependency]),
          };
        const node = use.subschema(dependency, SELF, use.keyword, name);
        const check: WalkCheck = (located, walk) => walk.marking(node.check, located);
        return { name, standard: node.standard, check };
      });
    use.node.dependsOnEditOrder = true;
    use.emit(Object.fromEntries(entries.map(({ name, standard }) => [name, standard])));
    return (located: LocatedData<JsonObject>, walk) =>
      all(entries, walk, ({ name, check }) => !has(located, name, walk) || check(located, walk));
  },
};
