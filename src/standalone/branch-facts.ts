// What outlines say about the branches of a union. Unlike plans, they fold neither `not` nor `if`.

import type { Forms } from "../errors/issue.js";
import { canonical } from "../json/equality.js";
import { hasType, type JsonType, Kind, kindOf, typeOfKind } from "../json/kinds.js";
import type { TagFilter } from "../plans/tags.js";
import { remembered } from "../program/graph.js";
import { commonTypes, either } from "../program/possible.js";
import { Role } from "../program/role.js";
import type { BranchFacts } from "../report/choose/branches.js";
import { type ObjectSummary, summaryOf } from "../report/choose/tags.js";
import { mentionsOf, wantedBy } from "./mentions.js";
import type { Clause, Outline } from "./outline.js";

const TYPES: readonly JsonType[] = ["null", "boolean", "number", "string", "array", "object"];
const SCALARS = [Kind.String, Kind.Number, Kind.Boolean, Kind.Null];

/** The clauses that must all pass. */
const demandsOf = /* @__PURE__ */ remembered(
  [],
  (outline: Outline) => mentionsOf([outline], Role.Always).clauses,
);

function unionsIn(outline: Outline): (readonly Outline[])[] {
  return demandsOf(outline)
    .map((clause) => clause.inPlace?.(Role.Branch) ?? [])
    .filter(({ length }) => length > 0);
}

const types: (outline: Outline) => readonly JsonType[] = /* @__PURE__ */ remembered(
  TYPES,
  (outline: Outline): readonly JsonType[] => {
    const own = demandsOf(outline).map(
      (clause) =>
        clause.types ??
        (clause.values &&
          TYPES.filter((type) => clause.values?.some((value) => hasType(value, [type])))),
    );
    const all =
      [...own, ...unionsIn(outline).map((branches) => either(branches.map(types)))].reduce(
        commonTypes,
        TYPES,
      ) ?? [];
    return TYPES.flatMap((type) =>
      all.includes(type) ? type : type === "number" && all.includes("integer") ? "integer" : [],
    );
  },
);

function mayTake(outline: Outline, kind: Kind): boolean {
  if (kind === Kind.NotJson) return types(outline).length === TYPES.length;
  return types(outline).some((type) => (type === "integer" ? "number" : type) === typeOfKind(kind));
}

/** The branches of a union that may take this kind. Those that are `open` have led back to themselves. */
function within(branches: readonly Outline[], kind: Kind, open: Set<Outline>): Outline[] {
  return branches.filter((branch) => mayTake(branch, kind) && open.size < open.add(branch).size);
}

function listed(
  outline: Outline,
  kind: Kind,
  open = new Set<Outline>(),
): readonly unknown[] | undefined {
  if (!mayTake(outline, kind)) return [];
  const [first, ...others] = [
    ...demandsOf(outline).map(({ values }) =>
      values?.map(canonical).filter((value) => kindOf(value) === kind),
    ),
    ...unionsIn(outline).map((branches) =>
      either(
        within(branches, kind, new Set(open)).map((each) =>
          listed(each, kind, new Set([...open, each])),
        ),
      ),
    ),
  ].filter((list) => list !== undefined);
  const isInAll = (value: unknown): boolean =>
    kind > Kind.String || others.every((list) => list.includes(value));
  if (kind > Kind.Boolean) return first?.filter(isInAll);
  return (kind === Kind.Null ? [null] : [true, false]).filter(
    (value) => isInAll(value) && first?.includes(value) !== false,
  );
}

function forms(outline: Outline, kind: Kind, open = new Set<Outline>()): Forms[] {
  if (!mayTake(outline, kind)) return [];
  const values = kind === Kind.Null ? undefined : listed(outline, kind);
  if (values) return [{ values }];
  const type =
    kind === Kind.Number && types(outline).includes("integer")
      ? "integer"
      : (typeOfKind(kind) as JsonType);
  const demands = kind === Kind.Number || kind === Kind.String ? demandsOf(outline) : [];
  const limits = (keyword: string): number[] => wantedBy(demands, keyword) as number[];
  const [low, high] = [Math.max(...limits("minimum")), Math.min(...limits("maximum"))];
  const isRange =
    kind === Kind.Number &&
    !demands.some(({ keyword = "" }) => /^(?:exclusive|multiple|not)/.test(keyword));
  if (isRange && Number.isFinite(high - low)) return [{ ranges: [[low, high]] }];
  for (const { keyword, wanted, inPlace } of demands) {
    const branches = inPlace?.(Role.Branch) ?? [];
    if (branches.length > 0)
      return within(branches, kind, open).flatMap((each) => forms(each, kind, open));
    if (
      (keyword === "pattern" || keyword === "format") &&
      (kind === Kind.Number) === /^(?:int\d+|float|double)$/.test(wanted as string)
    )
      return [{ [`${keyword}s`]: [wanted] }];
  }
  return [{ types: [type] }];
}

function tagFilterOf(outline: Outline): TagFilter | undefined {
  const [refused] = wantedBy(demandsOf(outline), "not").filter(Array.isArray);
  if (refused?.some((value) => typeof value === "string"))
    return { values: new Set(refused), sense: "except" };
  const values = either(SCALARS.map((kind) => listed(outline, kind)));
  const isScalar = !mayTake(outline, Kind.Array) && !mayTake(outline, Kind.Object);
  return values && isScalar && values.length > 0
    ? { values: new Set(values), sense: "within" }
    : undefined;
}

const summary: (outline: Outline) => ObjectSummary = /* @__PURE__ */ remembered(
  /* @__PURE__ */ summaryOf([], [], []),
  (outline: Outline) => {
    const { names, required, at } = mentionsOf([outline], Role.Always);
    const merged = (name: string): Outline =>
      at(name).clauses.map(
        (clause): Clause => ({
          ...clause,
          inPlace: (roles) => clause.inPlace?.(roles & Role.Branch) ?? [],
        }),
      );
    return summaryOf(
      [...required],
      [...names].map((name) => [name, tagFilterOf(merged(name))]),
      unionsIn(outline).map((branches) =>
        branches.filter((each) => mayTake(each, Kind.Object)).map(summary),
      ),
    );
  },
);

export const OUTLINE_FACTS: BranchFacts<Outline> = { types, mayTake, listed, forms, summary };
