import type { JsonObject } from "../../../json/members.js";
import { trimId } from "../document.js";
import { matcherFor } from "../engines.js";
import { isOfAClass, memberOf, namesOf } from "../members.js";
import { Effect, type Node } from "../node.js";
import { type Check, LocatedValue, type Walk } from "../walk.js";
import { PART } from "./arrays.js";
import { standardDefault } from "./defaults.js";
import { all, type Keyword, type Site, withValue } from "./keyword.js";
import { A_SCHEMA, IN_PLACE } from "./logic.js";

const type = ["object"] as const;
type ObjectCheck = Check<JsonObject>;

/** With more names than this, it is quicker to look up the object's own than to try each. */
const FEW_NAMES = 6;

function has({ value }: LocatedValue<JsonObject>, name: string, { options }: Walk): boolean {
  return memberOf(value, name, options) !== undefined;
}

function checkMember(
  node: Node,
  located: LocatedValue<JsonObject>,
  name: string,
  walk: Walk,
): boolean {
  located.marks?.add(name);
  return node.checkPart(new LocatedValue(located.value[name], located, name), walk);
}

function both(first: ObjectCheck, second: ObjectCheck): ObjectCheck {
  return (located, walk) =>
    first(located, walk) ? second(located, walk) : walk.allErrors && second(located, walk) && false;
}

export const required: Keyword = {
  type,
  schemaType: ["array"],
  $data: true,
  build(site) {
    const { schema, options, it } = site;
    if (site.fromData === undefined) {
      site.emit([...new Set(site.value)]);
      for (const name of site.value) {
        if (Object.hasOwn(schema.properties ?? {}, name)) continue;
        if (options.removeAdditional) site.node.seesEdits = true;
        if (!options.strictRequired || site.declared.has(name)) continue;
        site.complain(
          `required property "${name}" is not defined at "${trimId(it.baseId)}${it.errSchemaPath}" (strictRequired)`,
          options.strictRequired,
        );
      }
    }
    return withValue<JsonObject>(site, ["array"], ([...names]: string[]) => (located, walk) => {
      const isPresent = (name: string): boolean =>
        has(located, name, walk) ||
        walk.fail(
          site,
          located,
          { missingProperty: name },
          `must have required property '${name}'`,
        );
      return all(names, walk, isPresent);
    });
  },
};

export const properties: Keyword = {
  type,
  schemaType: ["object"],
  build(site) {
    const closes =
      site.options.removeAdditional === "all" && site.schema.additionalProperties === undefined;
    const removal = closes ? removeAdditional(site) : undefined;
    const names = Object.keys(site.value);
    for (const name of names) site.declared.add(name);
    const nodes = names.map((name) => site.subschema(site.value[name], PART, "properties", name));
    const standard = nodes.map((node, index) => {
      const name = names[index] as string;
      return [name, standardDefault(site, node, site.value[name])];
    });
    site.emit(Object.fromEntries(standard));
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
        names.length <= FEW_NAMES || site.node.effects & Effect.Calls || isOfAClass(located.value);
      return all(triesAll ? every : present(located.value), walk, (index) => {
        const name = names[index] as string;
        const value = memberOf(located.value, name, walk.options);
        if (value === undefined) return true;
        located.marks?.add(name);
        return (nodes[index] as Node).checkPart(new LocatedValue(value, located, name, true), walk);
      });
    };
    return removal ? both(removal, check) : check;
  },
};

export const patternProperties: Keyword = {
  type,
  schemaType: ["object"],
  build(site) {
    const { value, schema, options } = site;
    const sources = Object.keys(value);
    const isIdle = sources.every((source) => site.isEmpty(value[source]));
    const mayOverlap = options.allowMatchingProperties || !options.strictSchema;
    const entries = sources.map((source) => {
      const matcher = matcherFor(source, options);
      const names = mayOverlap || (isIdle && !site.isModern) ? {} : schema.properties;
      for (const name of Object.keys(names ?? {}).filter((each) => matcher.test(each)))
        site.complain(`property ${name} matches pattern ${source} (use allowMatchingProperties)`);
      return { source, matcher, node: site.subschema(value[source], PART, site.keyword, source) };
    });
    site.emit(Object.fromEntries(entries.map(({ source, node }) => [source, node.standard])));
    return (located: LocatedValue<JsonObject>, walk) =>
      all(entries, walk, ({ matcher, node }) =>
        all(
          namesOf(located.value, walk.options),
          walk,
          (name) => !matcher.test(name) || checkMember(node, located, name, walk),
        ),
      );
  },
};

/** Lists the members that neither `properties` nor `patternProperties` is for. */
function additionalNames({ schema, options }: Site): (object: JsonObject) => string[] {
  const named = new Set(Object.keys(schema.properties ?? {}));
  const matchers = Object.keys(schema.patternProperties ?? {}).map((source) =>
    matcherFor(source, options),
  );
  return (object) =>
    namesOf(object, options).filter(
      (name) => !named.has(name) && !matchers.some((each) => each.test(name)),
    );
}

/** @param keeps A schema that spares the members which pass it. */
function removeAdditional(site: Site, keeps?: Node): ObjectCheck {
  const list = additionalNames(site);
  site.cause(keeps ? Effect.Ordered : Effect.Edits);
  site.emit(false, "additionalProperties");
  return (located, walk) => {
    for (const name of list(located.value)) {
      if (keeps && walk.test(keeps.check, new LocatedValue(located.value[name], located, name)))
        located.marks?.add(name);
      else Reflect.deleteProperty(located.value, name);
    }
    return true;
  };
}

/** Applies the keyword's schema to the members that `list` gives. */
function toOtherMembers(
  site: Site,
  adjective: string,
  list: (located: LocatedValue<JsonObject>) => string[],
): ObjectCheck {
  const node = site.subschema(site.value, PART, site.keyword);
  const [param, message] = [`${adjective}Property`, `must NOT have ${adjective} properties`];
  site.emit(node.standard);
  return (located, walk) =>
    all(list(located), walk, (name) => {
      if (site.value !== false) return checkMember(node, located, name, walk);
      located.marks?.add(name);
      return walk.fail(site, located, { [param]: name }, message);
    });
}

export const additionalProperties: Keyword = {
  type,
  schemaType: ["boolean", "object"],
  build(site) {
    const { value, options } = site;
    const removes = options.removeAdditional;
    if (removes === "all" || (removes && value === false)) return removeAdditional(site);
    if (removes === "failing" && !site.isEmpty(value))
      return removeAdditional(
        site,
        site.subschema(value, { ...PART, isTrial: true }, site.keyword),
      );
    const list = additionalNames(site);
    return toOtherMembers(site, "additional", (located) => list(located.value));
  },
};

export const unevaluatedProperties: Keyword = {
  type,
  schemaType: ["boolean", "object"],
  build(site) {
    // The normaliser would strip what this refuses, and Ajv does not.
    if (site.options.removeAdditional) site.cause(Effect.Ordered);
    return toOtherMembers(site, "unevaluated", ({ value, marks }) =>
      namesOf(value, site.options).filter((name) => !marks?.has(name)),
    );
  },
};

export const propertyNames: Keyword = {
  type,
  schemaType: A_SCHEMA,
  build(site) {
    const node = site.subschema(site.value, { to: "name", isTrial: true }, site.keyword);
    site.emit(node.standard);
    return (located: LocatedValue<JsonObject>, walk) =>
      all(namesOf(located.value, walk.options), walk, (propertyName) => {
        walk.propertyName = propertyName;
        const valid = walk.attempt(node.check, new LocatedValue(propertyName, located));
        walk.propertyName = undefined;
        return valid || walk.fail(site, located, { propertyName }, "property name must be valid");
      });
  },
};

function demandNames(site: Site, property: string, names: string[]): ObjectCheck {
  const [deps, depsCount] = [names.join(", "), names.length];
  const noun = depsCount === 1 ? "property" : "properties";
  const message = `must have ${noun} ${deps} when property ${property} is present`;
  return (located, walk) =>
    all(
      names,
      walk,
      (missingProperty) =>
        has(located, missingProperty, walk) ||
        walk.fail(site, located, { property, missingProperty, depsCount, deps }, message),
    );
}

/** Also `dependentRequired` and `dependentSchemas`, which each are one half of it. */
export const dependencies: Keyword = {
  type,
  schemaType: ["object"],
  build(site) {
    // Lists of names come before schemas.
    const demands = Object.entries(site.value)
      .sort(([, a], [, b]) => +Array.isArray(b) - +Array.isArray(a))
      .map(([name, demand]) => {
        if (Array.isArray(demand))
          return { name, standard: [...demand], check: demandNames(site, name, [...demand]) };
        const node = site.subschema(demand, IN_PLACE, site.keyword, name);
        const check: Check = (located, walk) => walk.marking(node.check, located);
        return { name, standard: node.standard, check };
      });
    site.node.seesEdits = true;
    site.emit(Object.fromEntries(demands.map(({ name, standard }) => [name, standard])));
    return (located: LocatedValue<JsonObject>, walk) =>
      all(demands, walk, ({ name, check }) => !has(located, name, walk) || check(located, walk));
  },
};
