// Random schemas and instances over a tiny alphabet, so that keywords and data keep meeting.

import { seeded } from "../../bench/random.js";
import { DRAFT } from "./drafts.js";

const NAMES = ["a", "b", "c", "kind", "ab"];
const JSON_SCALARS = [0, 1, 2, -1, 1.5, 4, "", "a", "b", "ab", "xyz", true, false, null];
/** Numbers that a schema can hold, though a double cannot, or not with that sign. */
const rareNumbers = (ExactNumber) => [
  -0,
  1n,
  2n ** 64n,
  ...["1.0", "1.50000000000000000001", "1e999"].map((text) => new ExactNumber(text)),
];
const NOT_JSON = [Infinity, -Infinity, Number.NaN, undefined];
const TYPES = ["null", "boolean", "integer", "number", "string", "array", "object", "object"];
const PATTERNS = ["^a", "b$", "^.$", "^", "^[a-c]+$", "^(a|kind)$", "^[a-z]{2}$"];

/**
 * With `rare`, there are numbers of every representation, and more `$dynamicRef`s are left to run
 * time. That needs `ExactNumber`, since the modules and the bundle each have their own class.
 */
export function randomCase(seed, { cycles = false, rare = false, ExactNumber } = {}) {
  const { next, int, pick, many } = seeded(Math.imul(seed, 0x9e3779b1) >>> 0);
  const draft = pick([4, 6, 7, 2019, 2020, 2020]);
  const container = draft >= 2019 ? "$defs" : "definitions";
  const RARE = rare ? rareNumbers(ExactNumber) : [];
  const SCALARS = [...JSON_SCALARS, ...RARE];
  const distinct = (values) => [
    ...new Map(
      values.map((each) => [typeof each === "string" || !each ? each : Number(each), each]),
    ).values(),
  ];
  const datum = () => (rare && next() < 0.2 ? pick(NOT_JSON) : pick(SCALARS));
  const limit = () => (rare && next() < 0.3 ? pick(RARE) : int(0, 3));
  const map = (keys, make) => Object.fromEntries(many(1, 3, () => [pick(keys), make()]));
  const value = (depth, scalar = datum) => {
    const choice = depth === 0 ? 1 : next();
    if (choice < 0.45)
      return Object.fromEntries(many(0, 4, () => [pick(NAMES), value(depth - 1, scalar)]));
    return choice < 0.65 ? many(0, 4, () => value(depth - 1, scalar)) : scalar();
  };

  let inRoot = false;
  /** Definitions from `first` on may be referred to; a cycle needs a step into the data. */
  function schema(depth, first) {
    if (draft > 4 && next() < 0.08) return next() < 0.7;
    const same = () => schema(depth - 1, first);
    const part = () => schema(depth - 1, 0);
    const tag = () =>
      draft > 4 && next() < 0.6
        ? { const: pick(SCALARS) }
        : { enum: distinct(many(1, 3, () => pick(SCALARS))) };
    const tagged = () => ({
      properties: {
        ...(next() < 0.6 && map(NAMES, part)),
        kind: next() < 0.15 ? { not: tag() } : tag(),
      },
      ...(next() < 0.6 && { required: ["kind"] }),
      ...(next() < 0.2 && { additionalProperties: false }),
    });
    const branches = () => (next() < 0.4 ? many(2, 4, tagged) : many(1, 3, same));
    const orFalse = () => (next() < 0.6 ? false : part());
    const leaves = [
      () => ({ type: next() < 0.7 ? pick(TYPES) : distinct(many(2, 3, () => pick(TYPES))) }),
      tag,
      () => ({ enum: [value(1, () => pick(SCALARS))] }),
      () => ({ minimum: limit(), maximum: limit() }),
      () => ({
        [pick([
          "minimum",
          "maximum",
          "minLength",
          "maxLength",
          "minItems",
          "maxItems",
          "minProperties",
          "maxProperties",
        ])]: int(0, 3),
      }),
      () =>
        draft > 4
          ? { [pick(["exclusiveMinimum", "exclusiveMaximum"])]: int(0, 2) }
          : { multipleOf: pick([2, 0.5]) },
      () => ({ pattern: pick(PATTERNS) }),
      () => ({ uniqueItems: true }),
      () => ({ required: distinct(many(1, 3, () => pick(NAMES))) }),
      () => (cycles || first < 3 ? { $ref: `urn:test:d${int(cycles ? 0 : first, 2)}` } : {}),
      () =>
        (!cycles && first > 0) || (rare && inRoot)
          ? {}
          : draft === 2020
            ? { $dynamicRef: "#node" }
            : draft === 2019
              ? { $recursiveRef: "#" }
              : {},
    ];
    const applicators = [
      () => {
        const properties = map(NAMES, part);
        return { properties, required: Object.keys(properties) };
      },
      () => ({ properties: map(NAMES, part) }),
      () => ({ properties: map(NAMES, part), additionalProperties: orFalse() }),
      () => ({
        patternProperties: map(PATTERNS, part),
        ...(next() < 0.5 && { additionalProperties: orFalse() }),
      }),
      () => ({ items: part() }),
      () =>
        draft === 2020
          ? { prefixItems: many(1, 2, part) }
          : { items: many(1, 2, part), additionalItems: orFalse() },
      () => ({ allOf: many(1, 3, same) }),
      () => ({ [pick(["anyOf", "oneOf"])]: branches() }),
      () => ({ [pick(["anyOf", "oneOf"])]: branches() }),
      () => ({ not: same() }),
      () =>
        draft >= 2019
          ? { dependentSchemas: map(NAMES, same), dependentRequired: { a: ["b"] } }
          : { dependencies: { ...map(NAMES, same), a: ["b"] } },
      () =>
        draft > 4
          ? {
              contains: part(),
              ...(draft === 2020 &&
                next() < 0.5 && { [pick(["minContains", "maxContains"])]: int(0, 2) }),
            }
          : {},
      () => (draft > 4 ? { propertyNames: part() } : {}),
      () =>
        draft >= 7
          ? {
              if: next() < 0.5 ? tagged() : same(),
              ...(next() < 0.8 && { then: same() }),
              ...(next() < 0.5 && { else: same() }),
            }
          : {},
      () => (draft >= 2019 ? { unevaluatedProperties: orFalse(), allOf: many(1, 2, same) } : {}),
      () =>
        draft >= 2019 ? { [pick(["unevaluatedItems", "unevaluatedProperties"])]: orFalse() } : {},
    ];
    const made = Object.assign(
      {},
      ...many(1, depth > 0 ? 3 : 1, () => pick(depth > 0 && next() < 0.7 ? applicators : leaves)()),
    );
    return draft < 2019 && made.$ref ? { $ref: made.$ref } : made;
  }

  const resource = (name, body, anchored) => ({
    [draft === 4 ? "id" : "$id"]: `urn:test:${name}`,
    ...(draft === 2019 && anchored && { $recursiveAnchor: true }),
    ...(draft === 2020 && anchored && { $dynamicAnchor: "node" }),
    allOf: [body],
  });
  const definitions = many(3, 3, (index) => [
    `d${index}`,
    resource(`d${index}`, schema(2, index + 1), draft === 2020 || next() < 0.7),
  ]);
  // The root's own references to "#node" need the anchor; without it the scope decides at run time.
  inRoot = true;
  const body = schema(3, cycles ? 0 : 1);
  const anchored = !rare && (next() < 0.4 || JSON.stringify(body).includes("#node"));
  const root = {
    $schema: DRAFT[draft],
    ...resource("root", body, anchored),
    [container]: Object.fromEntries(definitions),
  };

  /** A copy with one small change. */
  const mutate = (data) => {
    if (typeof data !== "object" || data === null || next() < 0.1) return value(1);
    const copy = Array.isArray(data) ? [...data] : { ...data };
    const key = Array.isArray(data) ? int(0, data.length) : pick(NAMES);
    if (!Array.isArray(data) && next() < 0.3) delete copy[key];
    else copy[key] = mutate(copy[key]);
    return copy;
  };
  /** Half are one change away from an instance that `accepts` took. */
  function* instances(count, accepts) {
    let lastValid;
    for (let index = 0; index < count; index++) {
      const data = lastValid !== undefined && index % 2 === 1 ? mutate(lastValid) : value(3);
      if (accepts(data) && (typeof data === "object" || lastValid === undefined)) lastValid = data;
      yield data;
    }
  }
  return { schema: root, instances };
}
