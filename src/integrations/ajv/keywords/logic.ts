// The keywords that apply subschemas to the value itself.

import { type JsCode, join, js } from "../../../engines/generated/module.js";
import { ajvParams } from "../../ajv-params.js";
import { Computed, type Site, type WalkStep } from "../generated/site.js";
import { type KeywordUse, SELF, TRIED } from "../keyword-use.js";
import { type AjvNode, Effect } from "../node.js";
import { inOrder, withoutMarks } from "../steps.js";
import { type AjvKeyword, SCHEMA_TYPES } from "./keyword.js";

export const allOf: AjvKeyword = {
  schemaType: ["array"],
  build(use) {
    const nodes = use.subschemas(SELF);
    for (const { standard } of nodes) use.emitItem("allOf", standard);
    return inOrder(nodes.map((node) => ({ check: node.check, write: (at) => at.apply(node) })));
  },
};

/** Source that tries the branches of a union, and drops their errors if it passes. */
function writeUnion(at: Site, branches: JsCode[], passes: JsCode, error: JsCode): JsCode {
  if (at.mode.isSilent) return js`${join(branches)}if(!(${passes}))${error}`;
  const count = at.newVariable();
  return js`const ${count}=w.errors.length;${join(branches)}if(${passes})w.dropErrorsAfter(${count});else${error}`;
}

export const anyOf: AjvKeyword = {
  schemaType: ["array"],
  build(use) {
    if (!use.isSince2019 && use.value.some((schema: unknown) => use.isEmpty(schema)))
      return undefined;
    const nodes = use.subschemas(TRIED);
    use.emit(nodes.map(({ standard }) => standard));
    const message = "must match a schema in anyOf";
    // From 2019-09, Ajv tries every branch, and so makes the edits of each.
    const triesAll = (marks: unknown): boolean =>
      marks !== undefined || (use.isSince2019 && use.node.effects !== Effect.None);
    return {
      check(located, walk) {
        const count = walk.errors.length;
        let valid = false;
        for (const { check } of nodes) {
          if (walk.attempt(check, located)) valid = true;
          if (valid && !triesAll(located.marks)) break;
        }
        return valid ? walk.dropErrorsAfter(count) : walk.fail(use, located, {}, message);
      },
      write(at) {
        const [valid, passes] = [at.newVariable(), at.newVariable()];
        const guard = triesAll(at.marks) ? js`` : js`if(!${valid})`;
        const branches = nodes.map(
          (node) => js`${guard}{${at.attempt(node, passes)}if(${passes})${valid}=true;}`,
        );
        return js`let ${valid}=false;${writeUnion(at, branches, valid, at.error(use, {}, message))}`;
      },
    };
  },
};

export const oneOf: AjvKeyword = {
  schemaType: ["array"],
  build(use) {
    if (use.options.discriminator && use.schema.discriminator) return undefined;
    const nodes = use.subschemas(TRIED);
    use.emit(nodes.map(({ standard }) => standard));
    const message = "must match exactly one schema in oneOf";
    return {
      check(located, walk) {
        const count = walk.errors.length;
        const passing: number[] = [];
        for (let index = 0; index < nodes.length && passing.length < 2; index++)
          if (walk.attempt((nodes[index] as AjvNode).check, located)) passing.push(index);
        if (passing.length === 1) return walk.dropErrorsAfter(count);
        const params = ajvParams.oneOf(passing.length === 0 ? undefined : passing);
        return walk.fail(use, located, params, message);
      },
      write(at) {
        const [first, second, passes] = [at.newVariable(), at.newVariable(), at.newVariable()];
        const branches = nodes.map((node, index) => {
          const note = js`if(${first}<0)${first}=${index};else ${second}=${index};`;
          return js`if(${second}<0){${at.attempt(node, passes)}if(${passes}){${note}}}`;
        });
        const passing = new Computed(js`${first}<0?null:[${first},${second}]`);
        const error = at.error(use, ajvParams.oneOf(passing), message);
        return js`let ${first}=-1,${second}=-1;${writeUnion(at, branches, js`${first}>=0&&${second}<0`, error)}`;
      },
    };
  },
};

export const not: AjvKeyword = {
  schemaType: SCHEMA_TYPES,
  build(use) {
    const node = use.emitSubschema(TRIED);
    const message = "must NOT be valid";
    return withoutMarks({
      check: (located, walk) =>
        !walk.test(node.check, located) || walk.fail(use, located, {}, message),
      write(at) {
        const passes = at.newVariable();
        return js`${at.test(node, passes)}if(${passes})${at.error(use, {}, message)}`;
      },
    });
  },
};

/** `then` or `else`. Its failure is an error of `if` too, unless that has ended the walk. */
function consequence(use: KeywordUse, name: string): WalkStep {
  const node = use.subschema(use.schema[name], SELF, name);
  use.emit(node.standard, name);
  const [params, message] = [{ failingKeyword: name }, `must match "${name}" schema`];
  return {
    check: (located, walk) =>
      walk.marking(node.check, located) ||
      (!walk.hasEnded && walk.fail(use, located, { ...params }, message)),
    write(at) {
      const passes = at.newVariable();
      const failure = js`if(w.hasEnded){${at.fail}}else${at.error(use, params, message)}`;
      return js`${at.marking(node, passes)}if(!${passes}){${failure}}`;
    },
  };
}

export const condition: AjvKeyword = {
  schemaType: SCHEMA_TYPES,
  build(use) {
    const { schema } = use;
    if (schema.then === undefined && schema.else === undefined)
      use.reportStrict('"if" without "then" and "else" is ignored');
    const used = ["then", "else"].filter((name) => !use.isEmpty(schema[name] ?? true));
    // Alone, it still evaluates parts for the `unevaluated` keywords.
    if (used.length === 0 && !use.isSince2019) return undefined;
    const test = use.emitSubschema(TRIED);
    const [whenTrue, whenFalse] = ["then", "else"].map((name) =>
      used.includes(name) ? consequence(use, name) : inOrder([]),
    ) as [WalkStep, WalkStep];
    return {
      check(located, walk) {
        if (used.length === 0 && located.marks === undefined) return true;
        return (walk.test(test.check, located) ? whenTrue : whenFalse).check(located, walk);
      },
      write(at) {
        if (used.length === 0 && at.marks === undefined) return js``;
        const holds = at.newVariable();
        return js`${at.test(test, holds)}if(${holds}){${at.write(whenTrue)}}else{${at.write(whenFalse)}}`;
      },
    };
  },
};

/** A keyword that only its sibling reads. */
export function companionOf(sibling: string, about: AjvKeyword): AjvKeyword {
  return {
    ...about,
    build(use) {
      if (use.schema[sibling] === undefined)
        use.reportStrict(`"${use.keyword}" without "${sibling}" is ignored`);
      return undefined;
    },
  };
}
