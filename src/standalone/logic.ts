// The clauses, apart from references and unions, that apply subschemas to the value itself.

import { withFound } from "../errors/params.js";
import { freeze } from "../json/copy.js";
import { hasMember, isObject } from "../json/members.js";
import { Role } from "../program/role.js";
import { offence, type Prohibition } from "../report/choose/offence.js";
import { violation } from "../report/unit.js";
import { apply, type Clause, enter, explain, faultAt, type Outline, passes } from "./outline.js";

export function allOfClause(...outlines: Outline[]): Clause {
  return {
    inPlace: (roles) => (roles & Role.Conjunct ? outlines : []),
    explain(visit, faults) {
      for (const [index, outline] of outlines.entries())
        apply(visit, faults, ["allOf", index], outline);
    },
  };
}

export function ifClause(condition: Outline, whenTrue: Outline, whenFalse: Outline = []): Clause {
  return {
    inPlace: (roles) => [
      ...(roles & Role.Condition ? [condition] : []),
      ...(roles & Role.Consequence ? [whenTrue, whenFalse] : []),
    ],
    explain(visit, faults) {
      const test = { ...enter(visit, [], condition), most: 0, evaluated: visit.evaluated && [] };
      const holds = explain(test).length === 0;
      for (const key of (holds && test.evaluated) || []) visit.evaluated?.push(key);
      apply(visit, faults, [holds ? "then" : "else"], holds ? whenTrue : whenFalse);
    },
  };
}

/** What is forbidden, and for its `item` the outline of a `contains`. */
interface Forbidden extends Prohibition<Forbidden> {
  readonly outline?: Outline;
}

/** @param schema The subschema as issues show it. Without one, it takes every value. */
export function notClause(outline: Outline, schema?: unknown, forbidden: Forbidden = {}): Clause {
  return {
    keyword: "not",
    wanted: forbidden.refused?.values,
    types: schema === undefined ? [] : undefined,
    inPlace: (roles) => (roles & Role.Negation ? [outline] : []),
    explain(visit, faults) {
      const test = enter(visit, ["not"], outline);
      if (!passes(test)) return;
      const [path, params] = offence(
        forbidden,
        visit.value,
        (each) => ({ ...each, present: freeze(each.present), refused: freeze(each.refused) }),
        (each, item) => passes({ ...test, outline: each.outline ?? [], path: [] }, item),
      );
      const located = path.reduce((outer, key) => enter(outer, [], [], key), {
        ...test,
        outline: [] as Outline,
      });
      const found = withFound({ schema: freeze(schema), ...params }, located.value);
      faults.add({
        located,
        violation: schema === undefined ? violation("false", {}) : violation("not", found),
      });
    },
  };
}

/** @param demands What the presence of each member demands: the names of others, or a schema. */
export function dependenciesClause(
  keyword: string,
  ...demands: (readonly [present: string, names: readonly string[], outline?: Outline])[]
): Clause {
  return {
    inPlace: (roles) =>
      roles & Role.Dependent ? demands.flatMap(([, , outline]) => (outline ? [outline] : [])) : [],
    explain(visit, faults) {
      const has = (name: string): boolean => isObject(visit.value) && hasMember(visit.value, name);
      for (const [present, names, outline] of demands) {
        if (!has(present)) continue;
        for (const missing of names)
          if (!has(missing)) faults.add(faultAt(visit, keyword, { missing, present }));
        if (outline?.[0]?.keyword === "false") {
          const params = { schema: { required: [present] }, present: [present] };
          faults.add({
            located: enter(visit, [keyword, present], []),
            violation: violation("not", params),
          });
        } else if (outline) apply(visit, faults, [keyword, present], outline);
      }
    },
  };
}
