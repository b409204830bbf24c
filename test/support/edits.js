// Small seeded edits of a schema, such as its owner might make between two releases.
import { seeded } from "../../bench/random.js";

const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
const MAPS = ["properties", "patternProperties", "dependentSchemas", "$defs", "definitions"];
const HOLDERS = `allOf anyOf oneOf not if then else items prefixItems additionalItems contains
  additionalProperties propertyNames unevaluatedItems unevaluatedProperties`.split(/\s+/);
const RENAMED = { anyOf: "oneOf", oneOf: "anyOf", allOf: "anyOf", then: "else", else: "then" };

function schemasIn(schema) {
  if (!isObject(schema)) return [];
  const inner = [
    ...MAPS.flatMap((keyword) => Object.values(schema[keyword] ?? {})),
    ...HOLDERS.flatMap((keyword) => schema[keyword] ?? []),
  ];
  return [schema, ...inner.flatMap(schemasIn)];
}

/** A copy with one keyword removed, changed, renamed or copied from elsewhere. It may be malformed. */
export function edited(schema, seed) {
  const { next, int, pick } = seeded(Math.imul(seed, 0x85ebca6b) >>> 0);
  const copy = structuredClone(schema);
  // Many definitions are not used, so most edits leave them alone.
  const keywords = schemasIn(copy.allOf && next() < 0.8 ? { allOf: copy.allOf } : copy).flatMap(
    (each) =>
      Object.keys(each)
        .filter((name) => !/^(id|\$(id|schema|defs|\w+Anchor)|definitions)$/.test(name))
        .map((name) => [each, name]),
  );
  const [owner, name] = pick(keywords.slice(1)) ?? keywords[0];
  const [value, choice] = [owner[name], next()];
  if (choice < 0.25) delete owner[name];
  else if (choice < 0.5) pick(keywords)[0][name] = structuredClone(value);
  else if (name in RENAMED && choice < 0.7) {
    delete owner[name];
    owner[RENAMED[name]] = value;
  } else if (typeof value === "number") owner[name] += pick([1, -1]);
  else if (typeof value === "boolean") owner[name] = !value;
  else if (Array.isArray(value) && choice < 0.8) value.reverse();
  else if (Array.isArray(value)) value.splice(int(0, value.length - 1), 1);
  else if (isObject(value)) delete value[pick(Object.keys(value))];
  else owner[name] = pick(keywords.filter(([, each]) => each === name))[0][name];
  return copy;
}
