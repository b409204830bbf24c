// The keywords that ask whether an object has a member.

import { join, js } from "../../../engines/generated/module.js";
import type { JsonObject } from "../../../json/members.js";
import { trimId } from "../../ajv-ids.js";
import { ajvParams } from "../../ajv-params.js";
import { asText } from "../data-pointer.js";
import type { WalkStep } from "../generated/site.js";
import { type KeywordUse, SELF } from "../keyword-use.js";
import { memberOf, memberReader } from "../members.js";
import type { AjvNode } from "../node.js";
import { inOrder } from "../steps.js";
import { type AjvKeyword, withValue } from "./keyword.js";

const type = ["object"] as const;
type ObjectStep = WalkStep<JsonObject>;

/** Generated code leaves a longer list to the closure's loop. */
const MANY_NAMES = 100;

/** @param errorFor The params and the message for the name at an index. */
function requireNames(
  use: KeywordUse,
  names: readonly string[],
  errorFor: (index: number) => [params: object, message: string],
): ObjectStep {
  const read = memberReader(names, use.options);
  const check: ObjectStep["check"] = (located, walk) => {
    let valid = true;
    for (let index = 0; index < names.length && (valid || walk.allErrors); index++) {
      if (read(located.value, names[index] as string) === undefined)
        valid = walk.fail(use, located, ...errorFor(index));
    }
    return valid;
  };
  const write: ObjectStep["write"] = (at) =>
    join(
      names.map(
        (name, index) => js`if(${at.member(name)}===undefined)${at.error(use, ...errorFor(index))}`,
      ),
    );
  return { check, write: names.length > MANY_NAMES ? undefined : write };
}

function checkDeclared(use: KeywordUse): void {
  const { schema, options, publicContext } = use;
  for (const name of use.value) {
    if (Object.hasOwn(schema.properties ?? {}, name) || use.declared.has(name)) continue;
    use.reportStrict(
      `required property "${name}" is not defined at "${trimId(publicContext.baseId)}${publicContext.errSchemaPath}" (strictRequired)`,
      options.strictRequired,
    );
  }
}

export const required: AjvKeyword = {
  type,
  schemaType: ["array"],
  $data: true,
  build(use) {
    if (use.fromData === undefined) {
      use.emit([...new Set(use.value)]);
      if (use.options.strictRequired) checkDeclared(use);
    }
    return withValue(use, ["array"], (listed: unknown[]) => {
      const [given, names] = [[...listed], listed.map(asText)];
      return requireNames(use, names, (index) => [
        ajvParams.required(given[index]),
        `must have required property '${names[index]}'`,
      ]);
    });
  },
};

function dependentNames(use: KeywordUse, property: string, names: string[]): ObjectStep {
  const [deps, depsCount] = [names.join(", "), names.length];
  const noun = depsCount === 1 ? "property" : "properties";
  return requireNames(use, names, (index) => [
    { property, missingProperty: names[index], depsCount, deps },
    `must have ${noun} ${deps} when property ${property} is present`,
  ]);
}

function dependentSchema(node: AjvNode): ObjectStep {
  return {
    check: (located, walk) => walk.marking(node.check, located),
    write(at) {
      const passes = at.newVariable();
      return js`${at.marking(node, passes)}if(!${passes}){${at.fail}}`;
    },
  };
}

function ifPresent(name: string, step: ObjectStep): ObjectStep {
  return {
    check: (located, walk) =>
      memberOf(located.value, name, walk.options) === undefined || step.check(located, walk),
    write: (at) => js`if(${at.member(name)}!==undefined){${at.write(step)}}`,
  };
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
        if (Array.isArray(dependency)) {
          const names = [...dependency];
          return { name, standard: names, step: dependentNames(use, name, names) };
        }
        const node = use.subschema(dependency, SELF, use.keyword, name);
        return { name, standard: node.standard, step: dependentSchema(node) };
      });
    use.emit(Object.fromEntries(entries.map(({ name, standard }) => [name, standard])));
    return inOrder(entries.map(({ name, step }) => ifPresent(name, step)));
  },
};
