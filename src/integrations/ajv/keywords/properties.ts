import { type JsCode, join, js } from "../../../engines/generated/module.js";
import type { JsonObject } from "../../../json/members.js";
import type { Site, WalkStep } from "../generated/site.js";
import { type KeywordUse, PART } from "../keyword-use.js";
import { isClassInstance, memberReader } from "../members.js";
import { type AjvNode, Effect } from "../node.js";
import { inOrder } from "../steps.js";
import { LocatedData } from "../walk.js";
import type { AjvKeyword } from "./keyword.js";
import { removeAdditional } from "./objects.js";

/** With more names than this, it may be quicker to look up the object's own than to try each. */
const FEW_NAMES = 12;
/** Looking up a name costs about as much as trying this many. */
const LOOKUP_COST = 3;

/** Builds a function that gives the indexes of the names that an object may have, in order. */
function presenceFinder(names: readonly string[]): (object: JsonObject) => readonly number[] {
  const indexes = new Map(names.map((name, index) => [name, index]));
  const every = [...names.keys()];
  return (object) => {
    if (isClassInstance(object)) return every;
    const found: number[] = [];
    for (const name in object) {
      const index = indexes.get(name);
      if (index === undefined) continue;
      // An insertion sort, since `sort` costs more than the rest of this together.
      let slot = found.length;
      for (; slot > 0 && (found[slot - 1] as number) > index; slot--)
        found[slot] = found[slot - 1] as number;
      found[slot] = index;
    }
    return found;
  };
}

function toNamedMembers(
  use: KeywordUse,
  names: readonly string[],
  nodes: readonly AjvNode[],
): WalkStep<JsonObject> {
  const read = memberReader(names, use.options);
  let findPresent: ReturnType<typeof presenceFinder> | undefined;
  let marked: Set<string> | undefined;
  /** How much looking up names has saved so far. Generated code looks them up only if it paid. */
  let saved = 0;
  // A user's keyword may add a member that a later name is for.
  const mayLookUp = (): boolean => names.length > FEW_NAMES && !(use.node.effects & Effect.Calls);

  function writeMember(at: Site, index: number): JsCode {
    const [name, node, value] = [names[index] as string, nodes[index] as AjvNode, at.newVariable()];
    if (node.isEmpty) return js``;
    const code = at.part({ kind: "fixed", key: name }, value).apply(node);
    return js`{let ${value}=${at.member(name)};if(${value}!==undefined)${code}}`;
  }

  return {
    check(located, walk) {
      let present: readonly number[] | undefined;
      if (mayLookUp()) {
        findPresent ??= presenceFinder(names);
        present = findPresent(located.value);
        saved += names.length - LOOKUP_COST * present.length;
      }
      if (located.marks !== undefined) {
        marked ??= new Set(names);
        located.mark(marked);
      }
      let valid = true;
      for (let count = 0; count < (present ?? names).length; count++) {
        const index = present?.[count] ?? count;
        const name = names[index] as string;
        const value = read(located.value, name);
        if (value === undefined) continue;
        if ((nodes[index] as AjvNode).check(new LocatedData(value, located, name, true), walk))
          continue;
        if (!walk.allErrors) return false;
        valid = false;
      }
      return valid;
    },
    write(at) {
      const mark = at.mark(new Set(names));
      const members = names.map((_, index) => writeMember(at, index));
      if (!mayLookUp() || saved < 0) return js`${mark}${join(members)}`;
      findPresent ??= presenceFinder(names);
      const index = at.newVariable();
      const cases = members.map((code, each) => js`case ${each}:${code}break;`);
      return js`${mark}for(const ${index} of ${at.constant(findPresent)}(${at.value}))switch(${index}){${join(cases)}}`;
    },
  };
}

export const properties: AjvKeyword = {
  type: ["object"],
  schemaType: ["object"],
  build(use) {
    const closes =
      use.options.removeAdditional === "all" && use.schema.additionalProperties === undefined;
    const removal = closes ? [removeAdditional(use)] : [];
    const names = Object.keys(use.value);
    for (const name of names) use.declared.add(name);
    const nodes = names.map((name) => use.subschema(use.value[name], PART, "properties", name));
    use.emit(Object.fromEntries(nodes.map(({ standard }, index) => [names[index], standard])));
    return inOrder([...removal, toNamedMembers(use, names, nodes)]);
  },
};
