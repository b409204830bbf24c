// The keywords that go through the members that an object has.

import { type JsCode, join, js } from "../../../engines/generated/module.js";
import type { JsonObject } from "../../../json/members.js";
import { matcherOf } from "../../../patterns/pattern.js";
import { ajvParams } from "../../ajv-params.js";
import { Computed, type Site, type WalkStep } from "../generated/site.js";
import { type KeywordUse, PART, TRIED_PART } from "../keyword-use.js";
import { ALL_PARTS } from "../marks.js";
import { memberOf } from "../members.js";
import { type AjvNode, Effect } from "../node.js";
import { patternFor } from "../options.js";
import { inOrder, markingParts } from "../steps.js";
import { LocatedData, type Walk } from "../walk.js";
import { type AjvKeyword, SCHEMA_TYPES } from "./keyword.js";

const type = ["object"] as const;
type ObjectStep = WalkStep<JsonObject>;

/** Up to this many names are compared one by one. */
const FEW_NAMES = 16;

/** Which members a keyword is for. */
interface NameFilter {
  selects(name: string, object: LocatedData): boolean;
  write(at: Site, name: JsCode): JsCode;
}

/** What a keyword does to one member. In source, `at` is the object's site. */
interface MemberAction {
  check(object: LocatedData<JsonObject>, name: string, value: unknown, walk: Walk): boolean;
  write(at: Site, name: JsCode, value: JsCode): JsCode;
}

function eachMember(filter: NameFilter, action: MemberAction): ObjectStep {
  return {
    check(located, walk) {
      const object = located.value;
      if (ArrayBuffer.isView(object)) return true;
      let valid = true;
      for (const name in object) {
        walk.steps++;
        if (!filter.selects(name, located)) continue;
        const value = memberOf(object, name, walk.options);
        if (value === undefined || action.check(located, name, value, walk)) continue;
        if (!walk.allErrors) return false;
        valid = false;
      }
      return valid;
    },
    write(at) {
      const [name, value] = [at.newVariable(), at.newVariable()];
      const visit = js`let ${value}=${at.listedMember(name)};if(${value}!==undefined){${action.write(at, name, value)}}`;
      return js`if(!ArrayBuffer.isView(${at.value}))for(const ${name} in ${at.value}){w.steps++;if(${filter.write(at, name)}){${visit}}}`;
    },
  };
}

/** Source for a test that a name is none of these. */
function writeIsOther(at: Site, name: JsCode, names: ReadonlySet<string>): JsCode {
  if (names.size > FEW_NAMES) return js`!${at.constant(new Set(names))}.has(${name})`;
  return join([js`true`, ...[...names].map((each) => js`${name}!==${at.constant(each)}`)], js`&&`);
}

const EVERY_NAME: NameFilter = { selects: () => true, write: () => js`true` };

const UNEVALUATED: NameFilter = {
  selects: (name, { marks }) => !marks?.has(name),
  write: (at, name) =>
    at.marks
      ? js`${writeIsOther(at, name, at.marks.sureNames)}&&!${at.marks.variable}.has(${name})`
      : js`true`,
};

/** The members that neither `properties` nor `patternProperties` is for. */
function additionalNames({ schema, options }: KeywordUse): NameFilter {
  const named = new Set(Object.keys(schema.properties ?? {}));
  const patterns = Object.keys(schema.patternProperties ?? {}).map((source) =>
    patternFor(source, options),
  );
  const matchers = patterns.map(matcherOf);
  return {
    selects: (name) => !named.has(name) && !matchers.some((matcher) => matcher.test(name)),
    write(at, name) {
      const misses = patterns.map((pattern) => js`&&!${at.module.pattern(pattern)}.test(${name})`);
      return js`${writeIsOther(at, name, named)}${join(misses)}`;
    },
  };
}

function applying(node: AjvNode): MemberAction {
  return {
    check: (object, name, value, walk) => node.check(new LocatedData(value, object, name), walk),
    write: (at, name, value) => at.part({ kind: "member", variable: name }, value).apply(node),
  };
}

function refusing(use: KeywordUse, adjective: "additional" | "unevaluated"): MemberAction {
  const params = ajvParams[`${adjective}Properties`];
  const message = `must NOT have ${adjective} properties`;
  return {
    check: (object, name, _, walk) => walk.fail(use, object, params(name), message),
    write: (at, name) => at.error(use, params(new Computed(name)), message),
  };
}

/** @param keeps A schema that spares the members which pass it. */
function removing(keeps: AjvNode | undefined): MemberAction {
  return {
    check(object, name, value, walk) {
      if (keeps && walk.test(keeps.check, new LocatedData(value, object, name))) return true;
      if (Reflect.deleteProperty(object.value, name)) walk.noteChange(object);
      return true;
    },
    write(at, name, value) {
      const removal = js`if(delete ${at.value}[${name}]){${at.place.noteChange()}}`;
      if (keeps === undefined) return removal;
      const passes = at.newVariable();
      const member = at.part({ kind: "member", variable: name }, value);
      return js`${member.test(keeps, passes)}if(!${passes})${removal}`;
    },
  };
}

/** The step always passes. */
export function removeAdditional(use: KeywordUse, keeps?: AjvNode): ObjectStep {
  use.addEffect(Effect.Ordered);
  return markingParts(ALL_PARTS, eachMember(additionalNames(use), removing(keeps)));
}

/** Applies the keyword's schema to the members that the other keywords have left. */
function toOtherMembers(
  use: KeywordUse,
  adjective: "additional" | "unevaluated",
  filter: NameFilter,
): ObjectStep {
  const node = use.emitSubschema(PART);
  const action = use.value === false ? refusing(use, adjective) : applying(node);
  return markingParts(ALL_PARTS, node.isEmpty ? inOrder([]) : eachMember(filter, action));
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
    return toOtherMembers(use, "additional", additionalNames(use));
  },
};

export const unevaluatedProperties: AjvKeyword = {
  type,
  schemaType: ["boolean", "object"],
  build: (use) => toOtherMembers(use, "unevaluated", UNEVALUATED),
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
      const pattern = patternFor(source, options);
      const matcher = matcherOf(pattern);
      const matches = (name: unknown): boolean => matcher.test(String(name));
      const names = mayOverlap || (areAllEmpty && !use.isSince2019) ? {} : schema.properties;
      for (const name of Object.keys(names ?? {}).filter(matches))
        use.reportStrict(
          `property ${name} matches pattern ${source} (use allowMatchingProperties)`,
        );
      const node = use.subschema(value[source], PART, use.keyword, source);
      const filter: NameFilter = {
        selects: matches,
        write: (at, name) => js`${at.module.pattern(pattern)}.test(${name})`,
      };
      const step = markingParts({ has: matches }, eachMember(filter, applying(node)));
      return { source, node, step };
    });
    use.emit(Object.fromEntries(entries.map(({ source, node }) => [source, node.standard])));
    return inOrder(entries.map(({ step }) => step));
  },
};

export const propertyNames: AjvKeyword = {
  type,
  schemaType: SCHEMA_TYPES,
  build(use) {
    const node = use.emitSubschema({ to: "name", isTrial: true });
    const message = "property name must be valid";
    return eachMember(EVERY_NAME, {
      check(object, name, _, walk) {
        walk.propertyName = name;
        const valid = walk.attempt(node.check, new LocatedData(name, object));
        walk.propertyName = undefined;
        return valid || walk.fail(use, object, ajvParams.propertyNames(name), message);
      },
      write(at, name, value) {
        const passes = at.newVariable();
        const attempt = at.part({ kind: "name", variable: name }, value).attempt(node, passes);
        const error = at.error(use, ajvParams.propertyNames(new Computed(name)), message);
        return js`w.propertyName=${value}=${name};${attempt}w.propertyName=undefined;if(!${passes})${error}`;
      },
    });
  },
};
