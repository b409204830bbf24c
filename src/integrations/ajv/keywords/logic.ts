// The keywords that apply subschemas to the value itself.

import { ajvParams } from "../../ajv-params.js";
import { SELF, TRIED } from "../keyword-use.js";
import { type AjvNode, Effect } from "../node.js";
import type { WalkCheck } from "../walk.js";
import { type AjvKeyword, all, SCHEMA_TYPES, withoutMarks } from "./keyword.js";

export const allOf: AjvKeyword = {
  schemaType: ["array"],
  build(use) {
    const nodes = use.subschemas(SELF);
    for (const { standard } of nodes) use.emitItem("allOf", standard);
    return (located, walk) => all(nodes, walk, (node) => node.check(located, walk));
  },
};

export const anyOf: AjvKeyword = {
  schemaType: ["array"],
  build(use) {
    if (!use.isSince2019 && use.value.some((schema: unknown) => use.isEmpty(schema)))
      return undefined;
    const nodes = use.subschemas(TRIED);
    use.emit(nodes.map(({ standard }) => standard));
    return (located, walk) => {
      const count = walk.errors.length;
      // From 2019-09, Ajv tries every branch, and so makes the edits of each.
      const triesAll = located.marks || (use.isSince2019 && use.node.effects !== Effect.None);
      let valid = false;
      for (const { check } of nodes) {
        if (walk.attempt(check, located)) valid = true;
        if (valid && !triesAll) break;
      }
      return valid
        ? walk.dropErrorsAfter(count)
        : walk.fail(use, located, {}, "must match a schema in anyOf");
    };
  },
};

export const oneOf: AjvKeyword = {
  schemaType: ["array"],
  build(use) {
    if (use.options.discriminator && use.schema.discriminator) return undefined;
    const nodes = use.subschemas(TRIED);
    use.emit(nodes.map(({ standard }) => standard));
    return (located, walk) => {
      const count = walk.errors.length;
      const passing: number[] = [];
      for (let index = 0; index < nodes.length && passing.length < 2; index++)
        if (walk.attempt((nodes[index] as AjvNode).check, located)) passing.push(index);
      if (passing.length === 1) return walk.dropErrorsAfter(count);
      const params = ajvParams.oneOf(passing.length === 0 ? undefined : passing);
      return walk.fail(use, located, params, "must match exactly one schema in oneOf");
    };
  },
};

export const not: AjvKeyword = {
  schemaType: SCHEMA_TYPES,
  build(use) {
    const node = use.emitSubschema(TRIED);
    return withoutMarks(
      (located, walk) =>
        !walk.test(node.check, located) || walk.fail(use, located, {}, "must NOT be valid"),
    );
  },
};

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
    const [whenTrue, whenFalse] = ["then", "else"].map((name): WalkCheck | undefined => {
      if (!used.includes(name)) return undefined;
      const node = use.subschema(schema[name], SELF, name);
      use.emit(node.standard, name);
      const message = `must match "${name}" schema`;
      return (located, walk) =>
        walk.marking(node.check, located) ||
        (!walk.hasEnded && walk.fail(use, located, { failingKeyword: name }, message));
    });
    return (located, walk) => {
      if (used.length === 0 && located.marks === undefined) return true;
      return (walk.test(test.check, located) ? whenTrue : whenFalse)?.(located, walk) ?? true;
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
